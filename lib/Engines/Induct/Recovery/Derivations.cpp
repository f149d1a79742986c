//===- Derivations.cpp - Induction on derivations -------------------------===//
// A goal `R(x) & bad(x) => false` says that all derivations of R avoid `bad`.
// If R is made to mean `!bad`, its own clauses become the cases of an induction
// on derivations, with their body atoms as the hypotheses (Unno, Torii and
// Sakamoto, "Automating Induction for Solving Horn Clauses", CAV 2017). A
// clause of R is in turn a goal for a relation that it uses.
//===----------------------------------------------------------------------===//

#include "Group.h"

namespace catalia::induct {

/// A formula over the parameters of the relation of \p Subject that keeps \p R
/// from being violated, or null.
static Expr findDemand(ClauseSet &Clauses, const ExprClause &R,
                       const Atom &Subject) {
  ExprPool &P = Clauses.P;
  Exprs Known = Clauses.Relations[Subject.Relation].Params, Violation;
  for (auto [Param, Arg] : llvm::zip_equal(Known, Subject.Args))
    Violation.push_back(P.equal(Param, Arg));
  llvm::append_range(Violation, R.Constraints);
  for (const Atom &Other : R.Body)
    if (&Other != &Subject)
      llvm::append_range(Violation, Clauses.meaningOf(Other));
  if (R.Head)
    Violation.push_back(P.negate(P.all(Clauses.meaningOf(*R.Head))));

  // One variable that the arguments leave open may stand for any element.
  std::vector<Exprs> Tries{Violation};
  if (Expr Any = Clauses.AnyElement) {
    Known.push_back(Any);
    for (Expr Var : variablesOf(Violation))
      if (Var->Ty == Any->Ty && !llvm::is_contained(Known, Var))
        Tries.push_back(Binding(Var, Any).apply(P, Violation));
  }
  for (const Exprs &Literals : Tries)
    if (std::optional<Case> Solved =
            solveCase(P, Literals, Known, P.boolean(true)))
      return P.negate(P.all(Solved->Conditions));
  return nullptr;
}

/// Returns whether any rule made a demand.
static bool addDemands(CandidateModel &Reading) {
  ClauseSet &Clauses = *Reading.Clauses;
  bool Added = false;
  // Relations and their rules are numbered outwards from the goals.
  for (const ExprClause &R : Clauses.Rules) {
    SmallVector<const Atom *> Open;
    for (const Atom &A : R.Body)
      if (llvm::is_contained(Reading.NonFunctions, A.Relation) &&
          (!R.Head || R.Head->Args.empty() || A.Relation > R.Head->Relation))
        Open.push_back(&A);
    if (Expr Demand =
            Open.size() == 1 ? findDemand(Clauses, R, *Open[0]) : nullptr) {
      Expr &Meaning = Clauses.Relations[Open[0]->Relation].Graph;
      Meaning = Clauses.P.both(Meaning, Demand);
      Added = true;
    }
  }
  return Added;
}

bool assumeGoalsAsHypotheses(CandidateModel &Reading) {
  ClauseSet &Clauses = *Reading.Clauses;
  std::vector<Relation> Summarized = Clauses.Relations;
  for (bool KeepsSummaries : {false, true}) {
    for (unsigned Index : Reading.NonFunctions)
      Clauses.Relations[Index].Graph =
          KeepsSummaries ? Summarized[Index].Graph : Clauses.P.boolean(true);
    if (addDemands(Reading) &&
        llvm::none_of(Clauses.Rules, [&](const ExprClause &R) {
          return isViolatedInTests(Reading, R);
        }))
      return true;
  }
  return false;
}

} // namespace catalia::induct
