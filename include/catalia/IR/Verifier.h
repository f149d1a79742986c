//===- Verifier.h - The invariants of a module ----------------------------===//

#ifndef CATALIA_IR_VERIFIER_H
#define CATALIA_IR_VERIFIER_H

#include "catalia/IR/Module.h"

namespace catalia {

/// Checks that terms are well sorted and closed, that the module declares all
/// that it uses, that folds are folds and that functions terminate.
Error verify(const Module &Mod);

/// Whether \p T fits its arguments. Does not look deeper.
bool isWellSorted(Context &Ctx, Term T);

} // namespace catalia

#endif // CATALIA_IR_VERIFIER_H
