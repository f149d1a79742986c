//===- Skolem.cpp - Read a function off a formula -------------------------===//
// Each model of the formula gives one case: the literals that make it true are
// solved for the unknowns, and those that remain are the case's guard.
//===----------------------------------------------------------------------===//

#include "Skolem.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::cata;

/// Literals that hold in the solver's model and imply \p Formula.
static SmallVector<Term> findImplicant(Context &Ctx, Term Formula,
                                       Oracle &Solver) {
  SmallVector<Term> Literals;
  SmallVector<Term> Work{Formula};
  DenseSet<Term> Seen;
  auto Holds = [&](Term T) { return Solver.valueOf(T) == Ctx.getTrue(); };
  while (!Work.empty()) {
    Term T = Work.pop_back_val();
    if (!Seen.insert(T).second)
      continue;
    Term Atom = T.is(Op::Not) ? T[0] : T;
    SmallVector<Term> Parts;
    for (Term Arg : Atom.args())
      if (Arg.sort().isBool())
        Parts.push_back(T == Atom ? Arg : Ctx.makeNot(Arg));
    if (!Atom.is(Op::And) && !Atom.is(Op::Or))
      Literals.push_back(T);
    else if (Atom.is(Op::And) == (T == Atom))
      llvm::append_range(Work, Parts);
    else if (const Term *Chosen = llvm::find_if(Parts, Holds);
             Chosen != Parts.end())
      Work.push_back(*Chosen);
  }
  return Literals;
}

/// Reads \p Literal as the definition of a variable that is no input.
static std::pair<Term, Term> findDefinition(Context &Ctx, Term Literal,
                                            ArrayRef<Term> Inputs) {
  for (auto [Var, Value] : findSolutions(Ctx, Literal))
    if (!llvm::is_contained(Inputs, Var) && !contains(Value, Var))
      return {Var, Value};
  return {};
}

/// Substitutes away the unknowns of \p Literals and of \p Value, where it can.
static void eliminateUnknowns(Context &Ctx, SmallVector<Term> &Literals,
                              Term &Value, ArrayRef<Term> Inputs) {
  for (size_t Next = 0; Next < Literals.size();) {
    auto [Var, Meaning] = findDefinition(Ctx, Literals[Next++], Inputs);
    if (!Var)
      continue;
    Simplifier Replace(Ctx);
    Replace.bind(Var, Meaning);
    Literals = getConjuncts(Replace(Ctx.makeAnd(Literals)));
    Value = Replace(Value);
    Next = 0;
  }
}

/// The last case needs no guard.
static Term joinCases(Context &Ctx, const Bindings &Cases) {
  Term Result = Cases.back().second;
  for (auto [Guard, Value] : llvm::reverse(Cases))
    Result = Ctx.makeIte(Guard, Value, Result);
  return Result;
}

Term cata::solveForOutput(Context &Ctx, Term Formula, ArrayRef<Term> Inputs,
                          Term Output, Oracle &Solver) {
  constexpr size_t MaxCases = 8;
  auto HasUnknown = [&](Term T) {
    return llvm::any_of(findFreeVariables(T),
                        [&](Term V) { return !llvm::is_contained(Inputs, V); });
  };
  Formula = simplify(Ctx, Formula);
  Bindings Cases;
  SmallVector<Term> Remaining{Formula};
  for (Verdict More;
       (More = Solver.checkWith(Ctx.makeAnd(Remaining))) != Verdict::Unsat;) {
    if (More == Verdict::Unknown || Cases.size() == MaxCases)
      return {};
    SmallVector<Term> Guard = findImplicant(Ctx, Formula, Solver);
    Term Value = Output ? Output : Ctx.getTrue();
    eliminateUnknowns(Ctx, Guard, Value, Inputs);
    llvm::erase_if(Guard, HasUnknown);
    if (Output) {
      if (HasUnknown(Value) && !(Value = Solver.valueOf(Output)))
        return {};
      Solver.push();
      Solver.add(
          Ctx.makeAnd({Formula, Ctx.makeNot(Ctx.makeEq(Output, Value))}));
      bool IsFunction = Solver.check(Guard) == Verdict::Unsat;
      Guard = Solver.findCore();
      Solver.pop();
      if (!IsFunction)
        return {};
    }
    Cases.push_back({Ctx.makeAnd(Guard), Value});
    Remaining.push_back(Ctx.makeNot(Cases.back().first));
  }
  if (!Output)
    return simplify(Ctx,
                    Ctx.makeOr(llvm::to_vector(llvm::make_first_range(Cases))));
  if (Cases.empty())
    return Ctx.getDefault(Output.sort());
  // The first models are often special cases of later ones.
  for (size_t Next = 0; Next < Cases.size() && Cases.size() > 1;) {
    Bindings Fewer = Cases;
    Fewer.erase(Fewer.begin() + Next);
    Term Differs = Ctx.makeNot(Ctx.makeEq(Output, joinCases(Ctx, Fewer)));
    if (Solver.checkWith(Ctx.makeAnd({Formula, Differs})) == Verdict::Unsat)
      Cases = Fewer;
    else
      ++Next;
  }
  return simplify(Ctx, joinCases(Ctx, Cases));
}
