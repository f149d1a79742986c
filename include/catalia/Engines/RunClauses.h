//===- RunClauses.h - Forwards to Services.h ------------------------------===//

#ifndef CATALIA_ENGINES_RUNCLAUSES_H
#define CATALIA_ENGINES_RUNCLAUSES_H

#include "Engines/Shared/Services.h"

#endif // CATALIA_ENGINES_RUNCLAUSES_H
