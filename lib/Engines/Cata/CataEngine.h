//===- CataEngine.h - Prove by abstracting data to integers ---------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_CATAENGINE_H
#define CATALIA_LIB_ENGINES_CATA_CATAENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerCataEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_CATAENGINE_H
