//===- SpacerProof.cpp - Derivations from Spacer's proofs -----------------===//
// A proof names no clause, and its rules are Spacer's own rewriting of ours. So
// only its facts are taken, and a small SMT query finds the clause behind each.
//===----------------------------------------------------------------------===//

#include "SpacerProof.h"
#include "catalia/IR/Printer.h"
#include "catalia/Pass/PredicateGraph.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/DerivationBuilder.h"

using namespace catalia;

namespace {
class ProofReader {
public:
  ProofReader(const Module &Mod, Z3Bridge &Bridge, Symbol Goal, Oracle &Solver)
      : Mod(Mod), Ctx(Mod.context()), Bridge(Bridge), Z3(Bridge.z3()),
        Goal(Goal), Solver(Solver), Uses(Mod), Builder(Mod) {}

  Expected<Derivation> run(Z3_ast Proof) {
    SmallVector<Z3_ast> Stack{Proof};
    while (!Stack.empty() && !Builder.hasDerived(Ctx.getFalse())) {
      Z3_ast Top = Stack.back();
      SmallVector<Z3_ast> Parts = argumentsOf(Top);
      size_t Height = Stack.size();
      SmallVector<Term> Premises;
      for (Z3_ast Part : ArrayRef(Parts).drop_back(!Parts.empty())) {
        if (auto Known = FactsOf.find(Part); Known != FactsOf.end())
          llvm::append_range(Premises, Known->second);
        else
          Stack.push_back(Part);
      }
      if (Stack.size() > Height)
        continue;
      Stack.pop_back();
      if (FactsOf.contains(Top))
        continue;
      if (Term Pattern = Parts.empty() ? Term() : liftFact(Parts.back())) {
        CATALIA_ASSIGN(Term Fact, derive(Pattern, Premises));
        Premises = {Fact};
      }
      FactsOf[Top] = std::move(Premises);
    }
    if (!Builder.hasDerived(Ctx.getFalse()))
      CATALIA_TRY(derive(Ctx.getFalse(), FactsOf[Proof]).takeError());
    return Builder.finish();
  }

private:
  SmallVector<Z3_ast> argumentsOf(Z3_ast E) const {
    SmallVector<Z3_ast> Args;
    if (Z3_get_ast_kind(Z3, E) == Z3_APP_AST)
      for (unsigned I : llvm::seq(Z3_get_app_num_args(Z3, Z3_to_app(Z3, E))))
        Args.push_back(Z3_get_app_arg(Z3, Z3_to_app(Z3, E), I));
    return Args;
  }

  /// An argument that is no value becomes a variable.
  Term liftFact(Z3_ast E) {
    if (Z3_get_ast_kind(Z3, E) != Z3_APP_AST)
      return {};
    Symbol Predicate = Bridge.lift(Z3_get_app_decl(Z3, Z3_to_app(Z3, E)));
    if (!Predicate || Predicate.kind() != Op::Predicate)
      return {};
    if (Predicate == Goal)
      return Ctx.getFalse();
    SmallVector<Term> Args;
    for (auto [Arg, Type] :
         llvm::zip_equal(argumentsOf(E), Predicate.domain())) {
      Term Value = Bridge.lift(Arg);
      Args.push_back(Value && Value.isValue() ? Value
                                              : Ctx.makeVariable("any", Type));
    }
    return Ctx.apply(Predicate, Args);
  }

  /// Whether \p C can derive \p Pattern from \p Premises. If so, its instance
  /// is in the solver's model.
  bool fits(const Clause &C, Term Pattern, ArrayRef<Term> Premises) {
    SmallVector<Term> Conditions{C.Constraint,
                                 Ctx.makeAllEq(C.Head.args(), Pattern.args())};
    for (Term Atom : C.Body) {
      SmallVector<Term> Choices;
      for (Term Fact : Premises)
        if (Fact.symbol() == Atom.symbol())
          Choices.push_back(Ctx.makeAllEq(Atom.args(), Fact.args()));
      if (Choices.empty())
        return false;
      Conditions.push_back(Ctx.makeOr(Choices));
    }
    return Solver.checkWith(Ctx.makeAnd(Conditions)) == Verdict::Sat;
  }

  Expected<Term> derive(Term Pattern, ArrayRef<Term> Premises) {
    if (Builder.hasDerived(Pattern))
      return Pattern;
    ArrayRef<unsigned> Candidates = Pattern.isFalse()
                                        ? Uses.queries()
                                        : Uses.definitionsOf(Pattern.symbol());
    for (ArrayRef<Term> Known : {Premises, ArrayRef<Term>(Derived)}) {
      for (unsigned Index : Candidates) {
        if (!fits(Mod.Clauses[Index], Pattern, Known))
          continue;
        SmallVector<Term> Values;
        for (Term Var : Mod.Clauses[Index].Vars)
          if (!Values.emplace_back(Solver.valueOf(Var)))
            return failure("Spacer's proof has a value that cannot be written");
        CATALIA_ASSIGN(unsigned Position, Builder.add(Index, Values));
        return Derived.emplace_back(Builder.factOf(Position));
      }
    }
    return failure("no clause gives " + describe(Pattern) +
                   " in Spacer's proof");
  }

  const Module &Mod;
  Context &Ctx;
  Z3Bridge &Bridge;
  Z3_context Z3;
  Symbol Goal;
  Oracle &Solver;
  PredicateGraph Uses;
  DerivationBuilder Builder;
  /// What each part of the proof gives: its fact, or else its premises'.
  DenseMap<Z3_ast, SmallVector<Term>> FactsOf;
  std::vector<Term> Derived;
};
} // namespace

Expected<Derivation> catalia::readSpacerProof(const Module &Mod,
                                              Z3Bridge &Bridge, Z3_ast Proof,
                                              Symbol Goal, Oracle &Solver) {
  if (!Proof)
    return failure("Spacer gave no proof");
  return ProofReader(Mod, Bridge, Goal, Solver).run(Proof);
}
