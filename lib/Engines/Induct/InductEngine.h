//===- InductEngine.h - Models from proofs by induction -------------------===//
// Reads the predicates as the graphs of recursive functions. That is a model if
// each clause is then a theorem, which an inductive prover sets out to show.
// Nothing here is trusted: the model carries its proof to the checker.
// Each folder has a header of its name, and uses only folders on earlier lines:
//   Core/               expressions, functions, matching
//   Testing/ Simplify/  random tests; rewriting and arithmetic
//   Prover/             proof by induction
//   Recovery/           from predicates or axioms to functions
//   Lemmas/             the sources of conjectures, listed in Sources.def
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_INDUCTENGINE_H
#define CATALIA_LIB_ENGINES_INDUCT_INDUCTENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Registers the engine, and the passes that show the functions it recovers.
void registerInductEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_INDUCT_INDUCTENGINE_H
