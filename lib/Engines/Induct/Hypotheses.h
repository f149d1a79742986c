//===- Hypotheses.h - Induction on derivations ----------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_HYPOTHESES_H
#define CATALIA_LIB_ENGINES_INDUCT_HYPOTHESES_H

#include "Recovery.h"

namespace catalia::induct {

/// Makes each relation that is no function mean just what the goals demand of
/// it, and what it meant before if that is needed. Returns whether all rules
/// then pass the tests.
bool assumeGoalsAsHypotheses(Recovered &Reading);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_HYPOTHESES_H
