//===- Tournament.h - Share the time among catamorphisms ------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_TOURNAMENT_H
#define CATALIA_LIB_ENGINES_CATA_TOURNAMENT_H

#include "catalia/Engines/Engine.h"

namespace catalia {

enum class Emphasis : uint8_t {
  /// Our own invariants at all levels, and only brief calls of the back end.
  Inference,
  /// Long calls of the back end, and synthesis from its counterexamples.
  Refinement,
};

Outcome runTournament(const Module &Prepared, Search &S, Emphasis Style);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_TOURNAMENT_H
