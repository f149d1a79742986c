//===- Process.h - What both tools do to their process --------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_PROCESS_H
#define CATALIA_LIB_TOOLS_DRIVER_PROCESS_H

#include "catalia/Support/LLVM.h"

namespace catalia {

class Registry;

/// Sets up signals and the stack, and removes LLVM's own options. Call it
/// before declaring any option.
void prepareProcess();

/// Loads the plugins that \p Argv names. They come before the other options are
/// declared, because each of their passes is one.
Error loadRequestedPlugins(ArrayRef<const char *> Argv, Registry &Known);

/// Exits on a usage error, and after `--help` or `--version`.
void parseCommandLine(ArrayRef<std::string> Args, StringRef Overview);
/// The same with z3's line for `--version`, and an error that is returned.
Error parseCommandLineLikeZ3(ArrayRef<std::string> Args, StringRef Overview);

/// Prints \p Err on standard error as a compiler would.
void reportError(Error Err);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_PROCESS_H
