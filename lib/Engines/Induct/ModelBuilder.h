//===- ModelBuilder.h - Write a proof as the checker reads it -------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_MODELBUILDER_H
#define CATALIA_LIB_ENGINES_INDUCT_MODELBUILDER_H

#include "Borrowing.h"
#include "Theory.h"
#include "catalia/Witness/Witness.h"

namespace catalia::induct {

/// \p ClauseSteps refute the violations of all rules. Only as the last argument
/// of a lemma do they have the problem's `AnyElement`.
Model buildModel(const Module &Mod, Problem &Clauses, const Theory &Known,
                 ArrayRef<Expr> ClauseSteps, const BorrowedInvariants &Assumed);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_MODELBUILDER_H
