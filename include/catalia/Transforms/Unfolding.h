//===- Unfolding.h - The formula of a derivation's shape ------------------===//

#ifndef CATALIA_TRANSFORMS_UNFOLDING_H
#define CATALIA_TRANSFORMS_UNFOLDING_H

#include "catalia/Witness/Oracle.h"

namespace catalia {

/// Takes only the clauses from a derivation, as a tree, and forgets its values.
/// Admissibility atoms hold for all data and are left out.
class Unfolding {
public:
  /// \p Mod must outlive the result. Fails if the tree is too large.
  static Expected<Unfolding> of(const Module &Mod, const Derivation &Shape);

  /// Satisfiable just if some values make the tree a derivation.
  Term formula() const { return Formula; }
  /// That derivation. \p Solver must just have satisfied the formula.
  Expected<Derivation> read(Oracle &Solver) const;
  /// The terms that stand for the variables of its steps.
  SmallVector<Term> unknowns() const;
  /// The derivation in which each has the value that \p ValueOf gives.
  Expected<Derivation> read(function_ref<Term(Term)> ValueOf) const;

private:
  struct Node {
    unsigned ClauseIndex;
    SmallVector<Term> Values;
  };

  explicit Unfolding(const Module &Mod) : Mod(&Mod) {}

  const Module *Mod;
  Term Formula;
  /// Each comes before its premises.
  std::vector<Node> Nodes;
};

} // namespace catalia

#endif // CATALIA_TRANSFORMS_UNFOLDING_H
