//===- Residue.h - Solve the constraints that still wait ------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_MACHINE_RESIDUE_H
#define CATALIA_LIB_ENGINES_REFUTE_MACHINE_RESIDUE_H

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
    return *Solver;
  }

private:
  OracleFactory Make;
  std::unique_ptr<Oracle> Solver;
};

/// The residual constraints: those that still wait at the end of a branch.
/// Unless they are satisfiable, the current step of the store is made to depend
/// on those that are to blame.
class Residue {
public:
  Residue(Store &S, ArrayRef<Subgoal *> Constraints)
      : S(S), Constraints(Constraints) {}

  /// A variable for data whose constructor a disequality waits for, if any.
  std::pair<Variable *, Sort> findOpenData(Subgoal &Differ);
  /// Without the oracle. `Sat` comes with an assignment.
  Verdict solveNatively(Decoder &Solution);
  Verdict solveWith(Oracle &Solver, Seconds Limit, Decoder &Solution);

private:
  /// The first two parts at one position of which one is a variable.
  struct OpenPair {
    Word Open = 0, Other = 0;
    Sort Type = {};
  };

  OpenPair findOpenPair(Subgoal &Differ);
  Term express(Subgoal &G, Decoder &Terms);
  void blame(Subgoal &G);

  Store &S;
  ArrayRef<Subgoal *> Constraints;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_MACHINE_RESIDUE_H
