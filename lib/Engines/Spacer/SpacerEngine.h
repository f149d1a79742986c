//===- SpacerEngine.h - Spacer on the simplified input --------------------===//

#ifndef CATALIA_LIB_ENGINES_SPACER_SPACERENGINE_H
#define CATALIA_LIB_ENGINES_SPACER_SPACERENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerSpacerEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SPACER_SPACERENGINE_H
