//===- Residue.h - Solve the constraints that still wait ------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_RESIDUE_H
#define CATALIA_LIB_ENGINES_REFUTE_RESIDUE_H

#include "Decoder.h"
#include "catalia/Witness/Oracle.h"

namespace catalia::refute {

/// Makes its solver at the first use.
class LazyOracle {
public:
  explicit LazyOracle(OracleFactory Make) : Make(std::move(Make)) {}

  bool isAvailable() const { return bool(Make); }
  Oracle &get() {
    if (!Solver)
      Solver = Make();
    ++NumUses;
    return *Solver;
  }

  uint64_t NumUses = 0;

private:
  OracleFactory Make;
  std::unique_ptr<Oracle> Solver;
};

/// Unless the constraints are satisfiable, the current step of the store is
/// made to depend on those that are to blame.
class Residue {
public:
  Residue(Store &S, ArrayRef<Goal *> Constraints)
      : S(S), Constraints(Constraints) {}

  /// A variable for data whose constructor a disequality waits for, if any.
  std::pair<Variable *, Sort> findOpenData(Goal &Differ);
  /// Without the oracle. `Sat` comes with an assignment.
  Verdict solveNatively(Decoder &Solution);
  Verdict solveWith(Oracle &Solver, Seconds Limit, Decoder &Solution);

private:
  /// The first two parts at one position of which one is a variable.
  struct OpenPair {
    Word Open = 0, Other = 0;
    Sort Type = {};
  };

  OpenPair findOpenPair(Goal &Differ);
  Term express(Goal &G, Decoder &Terms);
  void blame(Goal &G);

  Store &S;
  ArrayRef<Goal *> Constraints;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_RESIDUE_H
