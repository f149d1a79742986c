//===- Explorer.h - Discover lemmas by enumerating terms ------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_EXPLORER_H
#define CATALIA_LIB_ENGINES_INDUCT_EXPLORER_H

#include "Prover.h"

namespace catalia::induct {

/// Enumerates the terms over \p Callees of up to \p MaxSize symbols,
/// conjectures the relations between them that the tests suggest, and tries to
/// prove those. It stops after about \p Work units of the prover's work.
void explore(Theory &Known, Prover &Proofs, ArrayRef<unsigned> Callees,
             unsigned MaxSize, uint64_t Work, unsigned Seed);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_EXPLORER_H
