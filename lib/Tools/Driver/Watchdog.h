//===- Watchdog.h - Limits on the main process ----------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_WATCHDOG_H
#define CATALIA_LIB_TOOLS_DRIVER_WATCHDOG_H

#include "catalia/Support/Deadline.h"
#include <cstdint>

namespace catalia {

/// The portfolio holds its workers to the limits. This does the same for the
/// work of the main process, such as reading: past a limit, it answers
/// `unknown` and exits. Only one may exist at a time.
class Watchdog {
public:
  Watchdog(Deadline End, uint64_t MemoryLimitBytes, int ExitStatus = 0);
  Watchdog(const Watchdog &) = delete;
  Watchdog &operator=(const Watchdog &) = delete;
  ~Watchdog();
};

/// Makes the watchdog print `timeout`, or an error for memory, as z3 does.
void giveUpLikeZ3();

/// Tells the watchdog whether a query still waits for its answer.
void setAnswerOwed(bool Owed);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_WATCHDOG_H
