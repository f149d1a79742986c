//===- ExternalSolver.h - Any Horn solver, by its command line ------------===//

#ifndef CATALIA_BACKEND_EXTERNALSOLVER_H
#define CATALIA_BACKEND_EXTERNALSOLVER_H

#include "catalia/Support/Deadline.h"
#include "catalia/Witness/Witness.h"

namespace catalia {

/// Runs \p Command on a file that holds \p Mod, which has no datatypes. Gives
/// its model, unchecked, or a reason such as "says unsat". Fails if the solver
/// misbehaves. Forks, so call it from a process with a single thread.
Expected<Outcome> solveExternally(const Module &Mod,
                                  ArrayRef<std::string> Command,
                                  Seconds Budget);

} // namespace catalia

#endif // CATALIA_BACKEND_EXTERNALSOLVER_H
