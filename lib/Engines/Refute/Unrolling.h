//===- Unrolling.h - Ask the solver for a derivation of bounded height ----===//
// Bounded model checking (Biere, Cimatti, Clarke and Zhu, 1999), for clauses
// whose constraints are too tangled to run. Each level holds at most one fact
// of each predicate. A clause with one body atom takes it from the level below,
// and a clause with more takes each from any earlier level. So `P(0)` and `P(x)
// => P(x + 1)` give `p0 => x0 = 0` and `p1 => p0 and x1 = x0 + 1`.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_UNROLLING_H
#define CATALIA_LIB_ENGINES_REFUTE_UNROLLING_H

#include "catalia/Engines/Engine.h"

namespace catalia::refute {

/// A derivation of `false` from normal clauses that call no function, or why
/// none was found.
Outcome unrollClauses(const Module &Mod, const Search &S);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_UNROLLING_H
