//===- StandIn.h - Answer a script in z3's place --------------------------===//

#ifndef CATALIA_LIB_TOOLS_STANDIN_STANDIN_H
#define CATALIA_LIB_TOOLS_STANDIN_STANDIN_H

#include "Tools/Driver/SolverFlags.h"

namespace catalia {

/// Answers the script \p Input in the z3 dialect, and returns the exit status.
/// Catalia answers the queries about Horn clauses, and the real z3 the others.
Expected<int> standInForZ3(SourceFile &Input, const Registry &Known,
                           SolverFlags Flags);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_STANDIN_STANDIN_H
