//===- Portfolio.h - Share the cores among strategies ---------------------===//

#ifndef CATALIA_LIB_PORTFOLIO_PORTFOLIO_H
#define CATALIA_LIB_PORTFOLIO_PORTFOLIO_H

#include "WorkerTasks.h"

namespace catalia {

/// Runs until a witness passes its check, or nothing is left to try.
Answer runPortfolio(const Problem &Task, ArrayRef<Strategy> Strategies);

} // namespace catalia

#endif // CATALIA_LIB_PORTFOLIO_PORTFOLIO_H
