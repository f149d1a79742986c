//===- Campaign.h - Prove all that a reading of the clauses claims --------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_CAMPAIGN_H
#define CATALIA_LIB_ENGINES_INDUCT_CAMPAIGN_H

#include "Borrowing.h"

namespace catalia::induct {

/// Alternates between the rules that are still open and the search for lemmas,
/// with more effort in each round, until all are proved or time is up.
/// The rules may rest on \p Assumed.
Outcome proveRules(const Module &Mod, Recovered &Reading, Search &S,
                   const BorrowedInvariants &Assumed = {});

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_CAMPAIGN_H
