//===- SpacerProof.h - Derivations from Spacer's proofs -------------------===//

#ifndef CATALIA_LIB_BACKEND_SPACERPROOF_H
#define CATALIA_LIB_BACKEND_SPACERPROOF_H

#include "Z3Bridge.h"
#include "catalia/Witness/Oracle.h"

namespace catalia {

/// Reads the facts of \p Proof, and finds an instance of a clause for each.
/// \p Goal is the relation that stands for `false`.
Expected<Derivation> readSpacerProof(const Module &Mod, Z3Bridge &Bridge,
                                     Z3_ast Proof, Symbol Goal, Oracle &Solver);

} // namespace catalia

#endif // CATALIA_LIB_BACKEND_SPACERPROOF_H
