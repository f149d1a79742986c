//===- Subprocess.h - Run another program ---------------------------------===//

#ifndef CATALIA_SUPPORT_SUBPROCESS_H
#define CATALIA_SUPPORT_SUBPROCESS_H

#include "catalia/Support/LLVM.h"
#include <array>
#include <sys/types.h>

namespace catalia {

/// Searches `PATH` for a name without a slash.
Expected<std::string> findProgram(StringRef Name);

using StandardStreams = std::array<int, 3>;

/// Starts the program at the path \p Argv[0], which gets SIGTERM if the caller
/// dies. Returns -1 and sets `errno` on failure.
pid_t spawnProgram(const char *const *Argv, const StandardStreams &Streams);

struct ProgramResult {
  std::string Output, Errors;
  /// "exited with status 1", "crashed (...)" and the like.
  std::string Ending;
  bool WasStopped = false;
};

/// Runs \p Command without a shell, until it ends or \p ShouldStop holds. The
/// program gets SIGTERM if the caller dies. Safe in a process with threads; it
/// changes no signal handler, and the program inherits no open file.
Expected<ProgramResult> runProgram(ArrayRef<std::string> Command,
                                   StringRef Input,
                                   function_ref<bool()> ShouldStop);

} // namespace catalia

#endif // CATALIA_SUPPORT_SUBPROCESS_H
