//===- Recovery.h - Read predicates as functions --------------------------===//
// Any model will do, so this guesses one: `len(l, n)` is to mean `n =
// len.fn(l)`, for a function that is built from the predicate's clauses.
//   - Every relation gets a meaning, if only `true`.
//   - The meanings are a model if no rule's violation can hold. That is tested
//     here and proved later, and it is all the determinism that is needed.
//   - A function is total. It recurses structurally, or it lists the conditions
//     that remain to be proved for its termination.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_RECOVERY_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_RECOVERY_H

#include "ClauseSet.h"
#include "Engines/Induct/Simplify/Simplify.h"
#include "Folds.h"

namespace catalia::induct {

struct RecoveryOptions {
  /// Whether results are taken to be first arguments, where there is a choice.
  bool ResultsFirst = false;
  /// Whether each partial function keeps its domain. If not, it is completed
  /// wherever its clauses allow that.
  bool ExactDomains = false;
};

/// Clauses in which each relation has a meaning. The meanings have passed
/// tests against their own rules; nothing is proved yet.
struct CandidateModel {
  /// Tries results in both places, and keeps the better reading.
  static Expected<std::unique_ptr<CandidateModel>>
  from(const Module &Mod, bool ExactDomains, unsigned Seed);

  CandidateModel(std::unique_ptr<ClauseSet> Imported, unsigned Seed)
      : Clauses(std::move(Imported)), Tests(Clauses->P, Seed),
        Folds(Clauses->P, Tests), Given(Clauses->P) {}

  std::unique_ptr<ClauseSet> Clauses;
  Tester Tests;
  FoldFactory Folds;
  /// What is known before the search. Its first lemmas stand for the axioms.
  Theory Given;
  /// The positions there of the lemmas that are asserted and define nothing.
  SmallVector<unsigned> Asserted;
  /// Why the rules say what the clauses do.
  Steps FirstSteps;
  /// The relations that are no functions, and have at most a summary.
  SmallVector<unsigned> NonFunctions;
  /// Whether some meaning is larger than exact domains would make it.
  bool IsCompleted = false;
  /// How far the relations are from total functions with results in one place.
  unsigned Cost = 0;
};

/// Literals that hold together only where the meanings violate \p R. Summaries
/// are taken at the elements that the rule names, or that tell its lists apart.
Exprs findViolation(CandidateModel &Reading, const ExprClause &R);

/// Tests \p Literals once the variables that they define are gone.
bool hasCounterexample(ExprPool &P, Tester &Tests, ArrayRef<Expr> Literals);
inline bool isViolatedInTests(CandidateModel &Reading, const ExprClause &R) {
  return hasCounterexample(Reading.Clauses->P, Reading.Tests,
                           findViolation(Reading, R));
}

/// Makes each relation that is no function mean just what the goals demand of
/// it, and what it meant before if that is needed. Returns whether all rules
/// then pass the tests.
bool assumeGoalsAsHypotheses(CandidateModel &Reading);

/// A line for the meaning of each relation, and one for each function.
std::vector<std::string> describeReading(CandidateModel &Reading);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_RECOVERY_H
