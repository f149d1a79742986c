//===- Summaries.h - Invariants of relations that are no functions --------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SUMMARIES_H
#define CATALIA_LIB_ENGINES_INDUCT_SUMMARIES_H

#include "Folds.h"
#include "Problem.h"

namespace catalia::induct {

/// Formulas over the parameters of \p R and the problem's `AnyElement` that may
/// hold of each of its tuples: that its result holds an element as often as its
/// other arguments do, and that it is sorted. To prove the clauses for one is
/// an induction on derivations, which needs neither determinism nor
/// termination.
Exprs proposeSummaries(Problem &Clauses, Folds &Make, const Relation &R);

/// Literals that hold together only where the meanings violate \p R. Summaries
/// are taken at the elements that the rule names, or that tell its lists apart.
Exprs findViolation(Problem &Clauses, Folds &Make, const Rule &R);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SUMMARIES_H
