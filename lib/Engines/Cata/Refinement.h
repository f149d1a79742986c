//===- Refinement.h - Counterexample-guided synthesis ---------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_REFINEMENT_H
#define CATALIA_LIB_ENGINES_CATA_REFINEMENT_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Procedures 1 and 2 of the paper, with its sequence of templates.
Outcome solveAsInPaper(const Module &Input, Search &S);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_REFINEMENT_H
