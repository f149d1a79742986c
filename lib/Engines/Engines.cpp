//===- Engines.cpp - Register the built-in engines ------------------------===//

#include "Cata/CataEngine.h"
#include "Spacer/SpacerEngine.h"
#if __has_include("Induct/InductEngine.h")
#include "Induct/InductEngine.h"
#endif
#if __has_include("Refute/RefuteEngine.h")
#include "Refute/RefuteEngine.h"
#endif

using namespace catalia;

void catalia::registerEngines(Registry &Known) {
  registerCataEngine(Known);
#if __has_include("Induct/InductEngine.h")
  registerInductEngine(Known);
#endif
#if __has_include("Refute/RefuteEngine.h")
  registerRefuteEngine(Known);
#endif
  registerSpacerEngine(Known);
}
