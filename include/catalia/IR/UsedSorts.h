//===- UsedSorts.h - The sorts that a module mentions ---------------------===//

#ifndef CATALIA_IR_USEDSORTS_H
#define CATALIA_IR_USEDSORTS_H

#include "catalia/IR/Module.h"

namespace catalia {

/// The sorts of the declarations and terms of \p Mod, with all their parts,
/// oldest first. `Context::sorts()` is no substitute: it also has those of
/// other modules, and of declarations that were popped.
std::vector<Sort> findUsedSorts(const Module &Mod);

} // namespace catalia

#endif // CATALIA_IR_USEDSORTS_H
