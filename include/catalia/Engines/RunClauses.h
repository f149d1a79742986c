//===- RunClauses.h - The refuter, for other engines ----------------------===//

#ifndef CATALIA_ENGINES_RUNCLAUSES_H
#define CATALIA_ENGINES_RUNCLAUSES_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Searches normal clauses for a derivation until \p End.
Outcome runClauses(const Module &Mod, const Search &S, Deadline End);

} // namespace catalia

#endif // CATALIA_ENGINES_RUNCLAUSES_H
