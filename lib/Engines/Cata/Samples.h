//===- Samples.h - Derivable atoms, to start guesses from -----------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_SAMPLES_H
#define CATALIA_LIB_ENGINES_CATA_SAMPLES_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Runs each predicate of \p Mod on small random arguments.
std::vector<Term> collectSamples(const Module &Mod, const Search &S);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_SAMPLES_H
