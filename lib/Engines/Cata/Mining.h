//===- Mining.h - Folds that the clauses already define -------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_MINING_H
#define CATALIA_LIB_ENGINES_CATA_MINING_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// A fold for each predicate that computes one. They may use those of \p Base.
Catamorphism mineFolds(const Module &Mod, const Catamorphism &Base, Search &S);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_MINING_H
