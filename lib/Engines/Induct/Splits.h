//===- Splits.h - The case distinctions that let a goal go on -------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SPLITS_H
#define CATALIA_LIB_ENGINES_INDUCT_SPLITS_H

#include "Goal.h"

namespace catalia::induct {

/// What to distinguish cases of: a condition, data or a natural number.
struct Split {
  Expr Subject;
  /// Whether it lets a call go on that has begun to unfold.
  bool Completes = false;
  int Score = 0;
};

struct Splits {
  /// One that is always worth making, since it cannot go on for ever.
  Expr Finite = nullptr;
  /// Those that unroll a recursion, best first.
  SmallVector<Split> Unrolling;
};

Splits findSplits(Theory &Known, Steps &Log, const Goal &G);
SmallVector<Goal, 2> makeCases(Program &P, const Goal &G, Expr Subject);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SPLITS_H
