//===- Resources.h - Cores, stack and memory ------------------------------===//

#ifndef CATALIA_SUPPORT_RESOURCES_H
#define CATALIA_SUPPORT_RESOURCES_H

#include "catalia/Support/LLVM.h"
#include <sys/types.h>

namespace catalia {

/// What a container allows. Zero means no limit.
struct GroupLimits {
  unsigned Cores = 0;
  uint64_t MemoryBytes = 0;
};

/// The tightest limits of this process's control groups and their ancestors,
/// of version 1 or 2. \p Root stands before `/proc` and `/sys`.
GroupLimits readGroupLimits(StringRef Root = "");

/// The cores that this process may run on, within its CPU quota.
unsigned countUsableCores();

/// Lets the main stack grow far: Z3 recurses over deep terms.
void raiseStackLimit();

/// Makes this process's allocations fail beyond \p Bytes in all.
void limitOwnMemory(uint64_t Bytes);
/// Undoes that, for a program that reserves far more than it uses, as a JVM.
void unlimitOwnMemory();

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

/// One entry for each descendant of this process. Those that have left its
/// session cost more to find.
std::vector<ProcessMemory> measureDescendants(bool InAnySession = false);

} // namespace catalia

#endif // CATALIA_SUPPORT_RESOURCES_H
