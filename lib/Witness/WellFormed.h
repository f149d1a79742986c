//===- WellFormed.h - The shape that a model must have --------------------===//

#ifndef CATALIA_LIB_WITNESS_WELLFORMED_H
#define CATALIA_LIB_WITNESS_WELLFORMED_H

#include "catalia/Support/Graph.h"
#include "catalia/Witness/Witness.h"

namespace catalia {

/// Checks that \p M defines every predicate once, that its terms are closed and
/// well sorted, and that its functions and proofs terminate. Returns the groups
/// of lemmas that cite one another, each after those that it cites.
Expected<std::vector<Component>> checkWellFormed(const Module &Mod,
                                                 const Model &M);

/// The steps of \p M that serve each clause of \p Mod.
std::vector<std::vector<ProofStep>> assignClauseSteps(const Module &Mod,
                                                      const Model &M);

/// The variables that the steps for \p C may mention.
SmallVector<Term> findAllVariables(const Clause &C);

} // namespace catalia

#endif // CATALIA_LIB_WITNESS_WELLFORMED_H
