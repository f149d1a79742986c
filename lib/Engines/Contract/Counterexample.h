//===- Counterexample.h - Find values that falsify a conjecture -----------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_COUNTEREXAMPLE_H
#define CATALIA_LIB_ENGINES_CONTRACT_COUNTEREXAMPLE_H

#include "catalia/Engines/Engine.h"

namespace catalia::contract {

/// Takes turns between tests on data that meets the premises and Z3's models.
Outcome findCounterexample(const Module &Mod, Search &S);

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_COUNTEREXAMPLE_H
