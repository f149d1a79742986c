//===- FailedTests.h - Goals that random values violate -------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_FAILEDTESTS_H
#define CATALIA_LIB_ENGINES_INDUCT_FAILEDTESTS_H

#include "Recovery.h"
#include "catalia/Engines/Engine.h"

namespace catalia::induct {

/// Whether the tests find values that violate some goal.
bool failsTests(Recovered &Reading);

/// Has the refuter run the clauses on such values. It may find no derivation,
/// since a function can hold more than its predicate does.
Outcome refuteByFailedTests(const Module &Mod, Recovered &Reading,
                            const Search &S);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_FAILEDTESTS_H
