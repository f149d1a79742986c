//===- Testing.cpp - Test a catamorphism on a counterexample --------------===//
// The paper gives the solver recursive functions here, on which Z3 can run far
// past its timeout. Values of bounded depth, with a choice of constructor at
// each node, ask the same without them.
//===----------------------------------------------------------------------===//

#include "Testing.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Transforms/Image.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;
using namespace catalia::cata;

Term cata::abstractFormula(const Module &Mod, Term Formula,
                           const Catamorphism &Cata) {
  Context &Ctx = Mod.context();
  return simplify(
      Ctx, ImageTranslator(Ctx, Cata, findConcreteDatatypes(Mod))(Formula)[0]);
}

namespace {
/// Makes terms that stand for all values up to a depth.
class BoundedValues {
public:
  explicit BoundedValues(const Module &Mod)
      : Ctx(Mod.context()), Concrete(findConcreteDatatypes(Mod)) {}

  Term make(Sort Type, unsigned Depth) {
    if (!Type.isDatatype() || Concrete.contains(Type) || isFull())
      return Ctx.makeVariable("leaf", Type);
    ++NumNodes;
    // Only one constructor is chosen, so all can share their children.
    DenseMap<Sort, SmallVector<Term>> Children;
    Term Value;
    for (const Constructor &Ctor : Type.datatype().Constructors) {
      auto IsRecursive = [&](Sort S) {
        return llvm::is_contained(Type.datatype().Group, S);
      };
      if (Depth == 0 && llvm::any_of(Ctor.Make.domain(), IsRecursive))
        continue;
      DenseMap<Sort, unsigned> Used;
      SmallVector<Term> Args;
      for (Sort Field : Ctor.Make.domain()) {
        if (Used[Field] == Children[Field].size())
          Children[Field].push_back(make(Field, Depth - IsRecursive(Field)));
        Args.push_back(Children[Field][Used[Field]++]);
      }
      Term Built = Ctx.apply(Ctor.Make, Args);
      Value = Value ? Ctx.makeIte(Ctx.makeVariable("choice", Ctx.boolSort()),
                                  Built, Value)
                    : Built;
    }
    return Value ? Value : Ctx.getDefault(Type);
  }

  bool isFull() const {
    constexpr size_t MaxNodes = 5000;
    return NumNodes > MaxNodes;
  }

private:
  Context &Ctx;
  DenseSet<Sort> Concrete;
  size_t NumNodes = 0;
};
} // namespace

static void bindToModel(Context &Ctx, Evaluator &Eval, ArrayRef<Term> Roots,
                        Oracle &Solver) {
  for (Term Var : findFreeVariables(Roots)) {
    Term Value = Solver.valueOf(Var);
    Eval.bind(Var, Value ? Value : Ctx.getDefault(Var.sort()));
  }
}

static Confusion readConfusion(const Module &Mod, Term Instance,
                               const Catamorphism &Cata, Oracle &Solver) {
  Context &Ctx = Mod.context();
  Evaluator Eval(Ctx, {});
  bindToModel(Ctx, Eval, Instance, Solver);
  Confusion Result{Instance, {}};
  ImageTranslator Translate(Ctx, Cata, findConcreteDatatypes(Mod));
  walk(Instance, [&](Term T) {
    if (!T.is(Op::Eq) || !T[0].sort().isDatatype())
      return T.has(Feature::Data);
    Term Left = Eval(T[0]);
    Term Right = Eval(T[1]);
    if (Left != Right && Left.isValue() && Right.isValue() &&
        Translate(Left) == Translate(Right))
      Result.Pairs.push_back({Left, Right});
    return false;
  });
  return Result;
}

std::optional<Confusion>
cata::findSatisfyingData(const Module &Mod, Term Formula,
                         const Catamorphism &Cata, const Search &S,
                         Seconds Budget, unsigned MaxDepth) {
  Context &Ctx = Mod.context();
  Deadline End = S.deadline().within(Budget);
  std::unique_ptr<Oracle> Solver = S.oracles()();
  Solver->setTimeLimit(End.remaining());
  if (Solver->checkWith(abstractFormula(Mod, Formula, Cata)) == Verdict::Unsat)
    return {};
  SmallVector<Term> Vars = findFreeVariables(Formula);
  for (unsigned Depth = 0; Depth <= MaxDepth && !End.expired();
       Depth += 1 + Depth / 3) {
    BoundedValues Maker(Mod);
    SmallVector<Term> Values;
    for (Term Var : Vars)
      Values.push_back(Maker.make(Var.sort(), Depth));
    if (Maker.isFull())
      break;
    Term Bounded = Substitution(Ctx, Vars, Values)(Formula);
    Solver->setTimeLimit(End.remaining());
    if (Solver->checkWith(abstractFormula(Mod, Bounded, Cata)) != Verdict::Sat)
      continue;
    Evaluator Eval(Ctx, {});
    bindToModel(Ctx, Eval, Values, *Solver);
    for (Term &Value : Values)
      Value = Eval(Value);
    return readConfusion(Mod, Substitution(Ctx, Vars, Values)(Formula), Cata,
                         *Solver);
  }
  return {};
}
