//===- Lines.h - Lines that end in LF, CRLF or CR -------------------------===//

#ifndef CATALIA_SUPPORT_LINES_H
#define CATALIA_SUPPORT_LINES_H

#include "catalia/Support/LLVM.h"

namespace catalia {

/// The lines of \p Text, as parts of it and without their ends. What follows
/// the last line end is a line too, even if it is empty.
SmallVector<StringRef> splitLines(StringRef Text);

} // namespace catalia

#endif // CATALIA_SUPPORT_LINES_H
