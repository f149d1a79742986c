//===- ConstantFold.h - The meaning of operators on values ----------------===//

#ifndef CATALIA_IR_CONSTANTFOLD_H
#define CATALIA_IR_CONSTANTFOLD_H

#include "catalia/IR/Context.h"

namespace catalia {

/// Rebuilds \p Original with \p Args, and computes it if that can be done
/// locally. The result is equal to the application in every SMT-LIB model, so
/// what is unspecified, such as `(div 1 0)`, stays a term.
Term foldConstants(Context &Ctx, Term Original, ArrayRef<Term> Args);

} // namespace catalia

#endif // CATALIA_IR_CONSTANTFOLD_H
