//===- Mining.h - The comparisons that the clauses make -------------------===//
// Spells each comparison of a clause over the arguments of each of its atoms,
// and carries it on through the neighbouring clauses. From `P(i, n), i < n =>
// P(i + 1, n)`, the predicate `P(x, y)` gets `x < y`, `x <= y` and `x + 1 < y`.
// Source: Fedyukovich, Kaufman and Bodik, "Sampling Invariants from Frequency
// Distributions" (2017).
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_MINING_H
#define CATALIA_LIB_ENGINES_LEARN_MINING_H

#include "catalia/IR/Module.h"

namespace catalia::learn {

/// For each predicate, simplified comparisons over its \p Params. Those that
/// were carried through fewer clauses come first.
std::vector<std::vector<Term>>
mineComparisons(const Module &Mod, ArrayRef<SmallVector<Term>> Params);

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_MINING_H
