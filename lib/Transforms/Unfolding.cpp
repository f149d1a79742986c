//===- Unfolding.cpp - The formula of a derivation's shape ----------------===//

#include "catalia/Transforms/Unfolding.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/DerivationBuilder.h"

using namespace catalia;

Expected<Unfolding> Unfolding::of(const Module &Mod, const Derivation &Shape) {
  constexpr size_t MaxNodes = 50'000;
  Context &Ctx = Mod.context();
  Unfolding Result(Mod);
  SmallVector<Term> Conditions;
  SmallVector<std::pair<size_t, Term>> Work{
      {Shape.Steps.size() - 1, Ctx.getFalse()}};
  while (!Work.empty()) {
    auto [Position, Goal] = Work.pop_back_val();
    if (Result.Nodes.size() == MaxNodes)
      return failure("the counterexample is too large to unfold");
    const Step *S =
        Position < Shape.Steps.size() ? &Shape.Steps[Position] : nullptr;
    const Clause *C = S && S->ClauseIndex < Mod.Clauses.size()
                          ? &Mod.Clauses[S->ClauseIndex]
                          : nullptr;
    if (!C || C->Head.symbol() != Goal.symbol())
      return failure("the counterexample is malformed");
    // A variable in the head can take the goal's argument at once.
    TermMap Matched;
    for (auto [Arg, Value] : llvm::zip_equal(C->Head.args(), Goal.args()))
      Matched.try_emplace(Arg, Value);
    SmallVector<Term> Values;
    for (Term Var : C->Vars)
      Values.push_back(Matched.contains(Var) ? Matched[Var]
                                             : Ctx.cloneVariable(Var));
    Substitution Rename(Ctx, C->Vars, Values);
    for (Term Var : findBoundVariables(C->Constraint))
      Rename.bind(Var, Ctx.cloneVariable(Var));
    Conditions.push_back(Ctx.makeAllEq(Rename(C->Head.args()), Goal.args()));
    Conditions.push_back(Rename(C->Constraint));
    // Admissibility atoms come last, so the shape may have no premises for
    // them.
    for (auto [Index, Atom] : llvm::enumerate(C->Body))
      if (!isAdmissibility(Atom.symbol()))
        Work.push_back(
            {Index < S->From.size() ? S->From[Index] : SIZE_MAX, Rename(Atom)});
    Result.Nodes.push_back({S->ClauseIndex, std::move(Values)});
  }
  Result.Formula = Ctx.makeAnd(getConjuncts(Ctx.makeAnd(Conditions)));
  return Result;
}

/// Derives that the data in \p Values is admissible.
static Error admit(const Module &Mod, ArrayRef<Term> Values,
                   const DenseMap<Symbol, unsigned> &ClauseOf,
                   DenseSet<Term> &Admitted, DerivationBuilder &Builder) {
  SmallVector<Term> Parts;
  walkPostOrder(
      Values, [&](Term T) { Parts.push_back(T); },
      [&](Term T) {
        return !ClauseOf.contains(T.symbol()) || Admitted.contains(T);
      });
  for (Term Part : Parts) {
    unsigned Index = ClauseOf.lookup(Part.symbol());
    const Clause &C = Mod.Clauses[Index];
    Substitution Fields(Mod.context(), C.Head[0].args(), Part.args());
    CATALIA_TRY(Builder.add(Index, Fields(C.Vars)).takeError());
    Admitted.insert(Part);
  }
  return Error::success();
}

SmallVector<Term> Unfolding::unknowns() const {
  SmallVector<Term> All;
  for (const Node &N : llvm::reverse(Nodes))
    llvm::append_range(All, N.Values);
  return All;
}

Expected<Derivation> Unfolding::read(Oracle &Solver) const {
  return read([&](Term T) { return Solver.valueOf(T); });
}

Expected<Derivation> Unfolding::read(function_ref<Term(Term)> ValueOf) const {
  DenseMap<Symbol, unsigned> ClauseOf;
  for (auto [Index, C] : llvm::enumerate(Mod->Clauses))
    if (C.headPredicate() && isAdmissibility(C.headPredicate()) &&
        C.Head.args().size() == 1 && C.Head[0].is(Op::Constructor) &&
        C.Head[0].args() == ArrayRef<Term>(C.Vars))
      ClauseOf[C.Head[0].symbol()] = Index;
  DerivationBuilder Builder(*Mod);
  DenseSet<Term> Admitted;
  for (const Node &N : llvm::reverse(Nodes)) {
    SmallVector<Term> Values;
    for (Term T : N.Values)
      if (!Values.emplace_back(ValueOf(T)))
        return failure("the counterexample has a value that cannot be written");
    CATALIA_TRY(admit(*Mod, Values, ClauseOf, Admitted, Builder));
    CATALIA_TRY(Builder.add(N.ClauseIndex, Values).takeError());
  }
  return Builder.finish();
}
