//===- LinearSolver.h - Small systems of linear integer constraints -------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_LINEARSOLVER_H
#define CATALIA_LIB_ENGINES_REFUTE_LINEARSOLVER_H

#include "Rules.h"
#include "llvm/ADT/SmallBitVector.h"

namespace catalia::refute {

/// Compares `Constant` plus a weighted sum of unknowns with zero.
struct LinearRow {
  LiteralKind Kind;
  /// One for each unknown; missing ones are zero.
  SmallVector<int64_t, 16> Factors = {};
  int64_t Constant = 0;
  /// The given rows that this one follows from.
  llvm::SmallBitVector Origins = {};
};

struct LinearResult {
  enum { Solved, Infeasible, Undecided } Is = Undecided;
  /// A solution near zero.
  SmallVector<int64_t, 16> Values = {};
  /// Rows that have no solution together.
  llvm::SmallBitVector Core = {};
};

/// Quick and incomplete. Adds its effort to \p Work.
LinearResult solveLinear(std::vector<LinearRow> Rows, unsigned NumUnknowns,
                         uint64_t &Work);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_LINEARSOLVER_H
