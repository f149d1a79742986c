//===- Passes.h - The passes that come with Catalia -----------------------===//

#ifndef CATALIA_TRANSFORMS_PASSES_H
#define CATALIA_TRANSFORMS_PASSES_H

#include "catalia/Pass/Registry.h"

namespace catalia {

/// Registers every built-in pass and named pipeline.
void registerTransforms(Registry &Known);

} // namespace catalia

#endif // CATALIA_TRANSFORMS_PASSES_H
