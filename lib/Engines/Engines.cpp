//===- Engines.cpp - Register the built-in engines ------------------------===//

#include "Cata/CataEngine.h"
#include "Induct/InductEngine.h"
#include "Refute/RefuteEngine.h"
#include "Spacer/SpacerEngine.h"
#include "Summarize/SummarizeEngine.h"

using namespace catalia;

void catalia::registerEngines(Registry &Known) {
  registerCataEngine(Known);
  registerInductEngine(Known);
  registerRefuteEngine(Known);
  registerSpacerEngine(Known);
  registerSummarizeEngine(Known);
}
