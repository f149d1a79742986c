//===- CataEngine.h - Prove by abstracting data to integers ---------------===//
// Propose a catamorphism, abstract the clauses by it, solve them, and learn
// from a spurious counterexample. The other folders use only the first:
//
//   Core/        one try with one catamorphism     Abstraction.h
//   Paper/       the published loop                Refinement.h
//   Proposers/   the sources of catamorphisms      Proposers.h
//
// Tournament.cpp shares the time among the proposals.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_CATAENGINE_H
#define CATALIA_LIB_ENGINES_CATA_CATAENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerCataEngine(Registry &Known);

namespace cata {
enum class Emphasis : uint8_t {
  /// Our own invariants at all levels, and only brief calls of the back end.
  Inference,
  /// Long calls of the back end, and synthesis from its counterexamples.
  Refinement,
};

Outcome runTournament(const Module &Prepared, Search &S, Emphasis Style);
} // namespace cata

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_CATAENGINE_H
