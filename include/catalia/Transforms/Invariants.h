//===- Invariants.h - Forwards to the analysis ----------------------------===//

#ifndef CATALIA_TRANSFORMS_INVARIANTS_H
#define CATALIA_TRANSFORMS_INVARIANTS_H

#include "catalia/Analysis/Invariants.h"

#endif // CATALIA_TRANSFORMS_INVARIANTS_H
