//===- SatSolver.h - A SAT solver that explains its refutation ------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_SATSOLVER_H
#define CATALIA_LIB_TARGET_COQ_PROVER_SATSOLVER_H

#include "catalia/Support/LLVM.h"
#include <queue>

namespace catalia::coq {

/// Twice a variable, plus one if it is negated.
using Literal = unsigned;

/// The clause `Because` has only false literals but `Implied`.
struct Propagation {
  unsigned Because;
  Literal Implied;
};

/// Why a clause holds: if all its literals are false, the `Steps` propagate
/// until all those of `Conflict` are false too. They may use what the
/// refutation has propagated before it needs the clause.
struct Explanation {
  std::vector<Propagation> Steps;
  unsigned Conflict = 0;
};

/// Conflict-driven clause learning. Clauses may be added between searches.
class SatSolver {
public:
  Literal addVariable();
  /// Returns its number. Learned clauses take numbers too.
  unsigned addClause(ArrayRef<Literal> Literals);
  /// Makes \p L the first guess for its variable in the next search.
  void prefer(Literal L) { Preferred.push_back(L); }
  /// Whether the clauses have a solution.
  bool solve();
  /// In the last solution. It outlasts additions.
  bool holds(Literal L) const { return Variables[L / 2].Last == L; }

  /// Once there is no solution: why the empty clause holds.
  Explanation explainRefutation() const;
  /// Null for a clause that was not learned.
  const Explanation *explain(unsigned Clause) const;
  ArrayRef<Literal> literalsOf(unsigned Clause) const {
    return Clauses[Clause].Literals;
  }

private:
  static constexpr unsigned None = -1;
  struct Variable {
    /// Its true literal, now or when it last had one.
    Literal Last;
    bool IsAssigned = false, IsQueued = false;
    unsigned Level = 0, Because = None;
    double Activity = 0;
  };
  struct StoredClause {
    /// The first two are watched.
    SmallVector<Literal, 3> Literals;
    std::optional<Explanation> Why = {};
  };

  bool isTrue(Literal L) const {
    return Variables[L / 2].IsAssigned && holds(L);
  }
  bool isFalse(Literal L) const { return isTrue(L ^ 1); }
  void assign(Literal L, unsigned Because);
  void backtrack(unsigned Level);
  void enqueue(unsigned Var);
  void watch(unsigned Clause);
  /// Returns a false clause, or `None`.
  unsigned propagate();
  void learn(unsigned Conflict);

  std::vector<Variable> Variables;
  std::vector<StoredClause> Clauses;
  /// The clauses that no search has seen yet.
  std::vector<unsigned> Added;
  std::vector<SmallVector<unsigned>> Watches;
  std::vector<Literal> Trail, Preferred;
  /// Where each level starts in `Trail`.
  std::vector<unsigned> Decisions;
  std::priority_queue<std::pair<double, unsigned>> Queue;
  size_t NumPropagated = 0;
  double Reward = 1;
  unsigned FinalConflict = None;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_SATSOLVER_H
