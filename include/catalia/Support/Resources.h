//===- Resources.h - Cores, stack and memory ------------------------------===//

#ifndef CATALIA_SUPPORT_RESOURCES_H
#define CATALIA_SUPPORT_RESOURCES_H

#include "catalia/Support/LLVM.h"
#include <sys/types.h>

namespace catalia {

/// The cores that this process may run on.
unsigned countUsableCores();

/// Lets the main stack grow far: Z3 recurses over deep terms.
void raiseStackLimit();

/// Makes this process's allocations fail beyond \p Bytes in all.
void limitOwnMemory(uint64_t Bytes);

/// Puts this process's next allocations on huge pages where the kernel can. A
/// new Z3 context fills tables of many megabytes, and for a small query the
/// page faults cost more than all the rest.
void preferHugePages();

/// The resident bytes of this process alone. Safe in a signal handler.
uint64_t measureOwnMemory();

struct ProcessMemory {
  pid_t Pid;
  /// The child of this process that it descends from, or is.
  pid_t Branch;
  /// Resident memory that no file backs and that the parent does not share.
  uint64_t Bytes;
};

/// One entry for each descendant of this process in its session.
std::vector<ProcessMemory> measureDescendants();

} // namespace catalia

#endif // CATALIA_SUPPORT_RESOURCES_H
