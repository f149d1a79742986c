//===- InductEngine.h - Models from proofs by induction -------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_INDUCTENGINE_H
#define CATALIA_LIB_ENGINES_INDUCT_INDUCTENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Registers the engine, and the pass that shows the functions it recovers.
void registerInductEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_INDUCT_INDUCTENGINE_H
