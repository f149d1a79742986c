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

/// The resident bytes of this process alone.
uint64_t measureOwnMemory();

struct ProcessMemory {
  pid_t Pid;
  /// The child of this process that it descends from, or is.
  pid_t Branch;
  /// Resident memory that no file backs and that the parent does not share.
  uint64_t Bytes;
};

/// One entry for each descendant of this process.
std::vector<ProcessMemory> measureDescendants();

} // namespace catalia

#endif // CATALIA_SUPPORT_RESOURCES_H
