//===- RefuteEngine.h - Find counterexamples by running the clauses -------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_REFUTEENGINE_H
#define CATALIA_LIB_ENGINES_REFUTE_REFUTEENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerRefuteEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_REFUTE_REFUTEENGINE_H
