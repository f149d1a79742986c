//===- ExpectedErrors.h - Compare errors with comments --------------------===//

#ifndef CATALIA_LIB_TOOLS_OPT_EXPECTEDERRORS_H
#define CATALIA_LIB_TOOLS_OPT_EXPECTEDERRORS_H

#include "catalia/Support/SourceFile.h"

namespace catalia {

/// Succeeds if \p Actual is what the comments of \p File announce, as in MLIR:
/// `expected-error@+1 {{part of the message}}`.
Error matchExpectedErrors(const SourceFile &File, Error Actual);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_OPT_EXPECTEDERRORS_H
