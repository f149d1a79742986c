//===- Tools.h - The two command-line tools -------------------------------===//

#ifndef CATALIA_SOLVER_TOOLS_H
#define CATALIA_SOLVER_TOOLS_H

#include "catalia/Pass/Registry.h"

namespace catalia {

/// The `main` of `catalia` and of `catalia-opt`, for the passes and engines in
/// \p Known. They own the process: its options, signals and standard streams.
int runSolverTool(int Argc, const char *const *Argv, Registry &Known);
int runOptTool(int Argc, const char *const *Argv, Registry &Known);

} // namespace catalia

#endif // CATALIA_SOLVER_TOOLS_H
