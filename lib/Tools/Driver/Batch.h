//===- Batch.h - Solve many files -----------------------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_BATCH_H
#define CATALIA_LIB_TOOLS_DRIVER_BATCH_H

#include "SolverFlags.h"

namespace catalia {

/// Whether the inputs are several files, or a directory.
bool isBatch(const SolverFlags &Flags);

/// Solves each file in a process of its own, with the options in \p Argv.
/// Returns the exit status.
Expected<int> runBatch(ArrayRef<const char *> Argv, const SolverFlags &Flags);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_BATCH_H
