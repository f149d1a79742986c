//===- Leap.h - Skip the turns of a loop that only add constants ----------===//
// If a cycle of clauses adds the same constants in two turns, and each of its
// comparisons comes out the same way in both, then it does so in all turns
// between: a linear comparison holds on an interval. So a binary search finds
// the end of the phase. From `x = 3`, the clause `x < 1000000 => x + 2` leaps
// to 999,999 in some forty firings. This accelerates a loop as Boigelot and
// Wolper do ("Symbolic Verification with Periodic Sets", 1994), but on one run.
// With products, the state may not be reachable, so it serves only as a sample.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_SAMPLING_LEAP_H
#define CATALIA_LIB_ENGINES_LEARN_SAMPLING_LEAP_H

#include "InstanceFinder.h"

namespace catalia::learn {

/// The last state from which \p Cycle behaves as it does from \p From. Its
/// clauses have one body atom each. Nothing if that is near, or if there is no
/// last.
std::optional<State> leap(ArrayRef<InstanceFinder *> Cycle, const State &From,
                          RandomInputs &Random);

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_SAMPLING_LEAP_H
