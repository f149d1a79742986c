//===- CheckCommand.h - Check a saved witness -----------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_CHECKCOMMAND_H
#define CATALIA_LIB_TOOLS_DRIVER_CHECKCOMMAND_H

#include "SolverFlags.h"

namespace catalia {

/// Checks `Flags.WitnessPath` against the first query of \p File. Returns the
/// exit status.
Expected<int> runCheckCommand(Context &Ctx, SourceFile &File,
                              const SolverFlags &Flags);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_CHECKCOMMAND_H
