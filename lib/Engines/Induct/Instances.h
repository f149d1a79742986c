//===- Instances.h - Assume instances of lemmas and of the hypothesis -----===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_INSTANCES_H
#define CATALIA_LIB_ENGINES_INDUCT_INSTANCES_H

#include "Goal.h"

namespace catalia::induct {

/// What an induction lowers: these parameters, lexicographically, or a number.
struct Order {
  SmallVector<unsigned> Positions = {};
  Expr Measure = nullptr;
};

/// Assumes the instances of \p Own that are smaller than the case at hand and
/// that speak of its calls. Each is logged as a tuple of a guard, under which
/// it is smaller, and a citation. Returns whether there was a new one.
bool assumeHypotheses(Theory &Known, Steps &Log, Goal &G, const Claim &Own,
                      const Order &Descent);

/// Assumes what the lemmas that are no rewrite rules say of the goal's calls.
bool assumeLemmas(Theory &Known, Steps &Log, Goal &G);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_INSTANCES_H
