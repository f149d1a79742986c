//===- Engines.cpp - Register the built-in engines ------------------------===//

#include "Cata/CataEngine.h"
#include "Spacer/SpacerEngine.h"

using namespace catalia;

void catalia::registerEngines(Registry &Known) {
  registerCataEngine(Known);
  registerSpacerEngine(Known);
}
