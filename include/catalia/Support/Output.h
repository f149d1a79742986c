//===- Output.h - Output that is whole or absent --------------------------===//

#ifndef CATALIA_SUPPORT_OUTPUT_H
#define CATALIA_SUPPORT_OUTPUT_H

#include "catalia/Support/LLVM.h"

namespace catalia {

/// Replaces the file at \p Path in one step, so that a failure or a kill
/// leaves the old file or none. "-" is standard output. Devices and pipes are
/// written in place.
Error writeOutput(StringRef Path, StringRef Text);

/// \p Text with the bytes replaced that are no UTF-8.
std::string toValidUTF8(StringRef Text);

/// What \p Print prints.
inline std::string render(function_ref<void(raw_ostream &)> Print) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  Print(OS);
  return Text;
}

} // namespace catalia

#endif // CATALIA_SUPPORT_OUTPUT_H
