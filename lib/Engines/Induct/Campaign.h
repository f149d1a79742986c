//===- Campaign.h - Prove all that a reading of the clauses claims --------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_CAMPAIGN_H
#define CATALIA_LIB_ENGINES_INDUCT_CAMPAIGN_H

#include "Recovery.h"
#include "catalia/Engines/Engine.h"

namespace catalia::induct {

/// Whether the tests find values that violate some rule.
bool failsTests(Recovered &Reading);

/// Alternates between the rules that are still open and the search for lemmas,
/// with more effort in each round, until all are proved or time is up.
Outcome proveRules(const Module &Mod, Recovered &Reading, Search &S);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_CAMPAIGN_H
