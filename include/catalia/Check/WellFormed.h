//===- WellFormed.h - The shape that a model must have --------------------===//

#ifndef CATALIA_CHECK_WELLFORMED_H
#define CATALIA_CHECK_WELLFORMED_H

#include "catalia/Support/Graph.h"
#include "catalia/Witness/Checker.h"

namespace catalia {

/// What a model serves as; see Theorem.h.
enum class ModelRole : uint8_t {
  Solution,
  /// It defines no predicate, and may speak of them all.
  Proof,
  /// It may tell the values of an uninterpreted sort apart.
  Counterexample,
};

/// Checks that \p M defines every predicate once, that its terms are closed and
/// well sorted, and that its functions and proofs terminate. Returns the groups
/// of lemmas that cite one another, each after those that it cites.
Expected<std::vector<Component>>
checkWellFormed(const Module &Mod, const Model &M,
                ModelRole Role = ModelRole::Solution);

/// What each lemma may assume.
using Premises = DenseMap<Symbol, Term>;

/// Proves the lemmas of a well-formed model, each from its entry in \p Given
/// if it has one, and then the clauses.
CheckResult proveObligations(const Module &Mod, const Model &M,
                             ArrayRef<Component> LemmaGroups, ModelRole Role,
                             const Premises &Given,
                             const OracleFactory &MakeOracle, Seconds Limit,
                             CheckShare Share);

/// For each lemma, a function that calls those that its proof cites.
std::vector<Definition> readProofsAsFunctions(Context &Ctx, const Model &M);

/// The steps of \p M that serve each clause of \p Mod.
std::vector<std::vector<ProofStep>> assignClauseSteps(const Module &Mod,
                                                      const Model &M);

/// The variables that the steps for \p C may mention.
SmallVector<Term> findAllVariables(const Clause &C);

} // namespace catalia

#endif // CATALIA_CHECK_WELLFORMED_H
