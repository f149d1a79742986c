//===- FourierMotzkin.h - Small systems of linear constraints -------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_FOURIERMOTZKIN_H
#define CATALIA_LIB_ENGINES_SHARED_FOURIERMOTZKIN_H

#include "catalia/Analysis/LinearForm.h"
#include "llvm/ADT/SmallBitVector.h"

namespace catalia {

/// Compares a sum of integer unknowns, numbered from 0, with zero.
struct LinearConstraint {
  enum Comparison : uint8_t { Zero, NonPositive, NonZero } Kind;
  LinearForm<unsigned> Sum = {};
};

struct LinearResult {
  enum { Solved, Infeasible, Undecided } Is = Undecided;
  /// A solution near zero.
  SmallVector<int64_t, 16> Values = {};
  /// The positions of constraints that have no solution together.
  llvm::SmallBitVector Core = {};
};

/// Where the solver gives up: elimination can square the number of rows, and
/// each split of a disequality doubles the work.
struct LinearEffort {
  unsigned MaxRows = 2000, MaxSplits = 24;
};

/// Adds to \p Work a measure of its time that is the same in every run.
LinearResult solveLinear(ArrayRef<LinearConstraint> Constraints,
                         unsigned NumUnknowns, uint64_t &Work,
                         LinearEffort Effort = {});

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_FOURIERMOTZKIN_H
