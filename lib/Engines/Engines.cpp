//===- Engines.cpp - Register the built-in engines ------------------------===//

#include "Cata/CataEngine.h"
#include "Contract/ContractEngine.h"
#include "Induct/InductEngine.h"
#include "Learn/LearnEngine.h"
#include "Refute/RefuteEngine.h"
#include "Spacer/SpacerEngine.h"
#include "Summarize/SummarizeEngine.h"

using namespace catalia;

void catalia::registerEngines(Registry &Known) {
  registerCataEngine(Known);
  registerContractEngine(Known);
  registerInductEngine(Known);
  registerLearnEngine(Known);
  registerRefuteEngine(Known);
  registerSpacerEngine(Known);
  registerSummarizeEngine(Known);
}
