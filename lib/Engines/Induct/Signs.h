//===- Signs.h - Counters that may be negative ----------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SIGNS_H
#define CATALIA_LIB_ENGINES_INDUCT_SIGNS_H

#include "Invention.h"

namespace catalia::induct {

/// Lemmas are explored for natural counters only. This guesses what the goal's
/// functions do below zero, and splits the goal by the signs of its counters.
Inventions splitBySigns(Program &P, Tester &Tests, Folds &Make,
                        ArrayRef<Expr> Goal);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SIGNS_H
