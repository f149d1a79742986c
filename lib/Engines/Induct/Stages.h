//===- Stages.h - From a candidate model to a witness ---------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_STAGES_H
#define CATALIA_LIB_ENGINES_INDUCT_STAGES_H

#include "Engines/Induct/Lemmas/Lemmas.h"

namespace catalia::induct {

/// Alternates between the rules that are still open and the search for lemmas,
/// with more effort in each round, until all are proved or time is up.
/// The rules may rest on \p Assumed.
Outcome proveRules(const Module &Mod, CandidateModel &Reading, Search &S,
                   const BorrowedInvariants &Assumed = {});

/// Whether the tests find values that violate some goal.
bool failsTests(CandidateModel &Reading);

/// Has the refuter run the clauses on such values. It may find no derivation,
/// since a function can hold more than its predicate does.
Outcome refuteByFailedTests(const Module &Mod, CandidateModel &Reading,
                            const Search &S);

/// \p ClauseSteps prove the violations of all rules. Only as the last argument
/// of a lemma do they have `ClauseSet::AnyElement`.
Model buildModel(const Module &Mod, ClauseSet &Clauses, const Theory &Known,
                 ArrayRef<Expr> ClauseSteps, const BorrowedInvariants &Assumed);

/// \p Given as a term. An array has the elements that \p Eval remembers.
Term spellValue(Context &Ctx, const ExprEvaluator &Eval, Value Given,
                Sort Wanted);

/// The strategies for a theorem.
Outcome proveTheorem(const Module &Mod, Search &S);
Outcome refuteTheorem(const Module &Mod, Search &S);
Outcome refuteByShapes(const Module &Mod, Search &S);
Outcome inductOnIntegers(const Module &Mod, Search &S);

void registerFunctionPasses(Registry &Known);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_STAGES_H
