//===- Summaries.h - Invariants of relations that are no functions --------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SUMMARIES_H
#define CATALIA_LIB_ENGINES_INDUCT_SUMMARIES_H

#include "Folds.h"
#include "Problem.h"

namespace catalia::induct {

/// Formulas over the parameters of \p R and the problem's `AnyElement` that may
/// hold of each of its tuples: that its result holds an element as often as its
/// other arguments do. To prove the clauses for one is an induction on
/// derivations, which needs neither determinism nor termination.
Exprs proposeSummaries(Problem &Clauses, Folds &Make, const Relation &R);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SUMMARIES_H
