//===- RunClauses.h - The refuter, for other engines ----------------------===//

#ifndef CATALIA_ENGINES_RUNCLAUSES_H
#define CATALIA_ENGINES_RUNCLAUSES_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Searches normal clauses for a derivation until \p End, or for \p MaxRounds.
/// The first round is a few thousand inferences, and the next ones double.
Outcome runClauses(const Module &Mod, const Search &S, Deadline End,
                   uint64_t MaxRounds = UINT64_MAX);

} // namespace catalia

#endif // CATALIA_ENGINES_RUNCLAUSES_H
