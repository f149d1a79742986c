//===- FoldParameter.h - Folds that depend on a number --------------------===//

#ifndef CATALIA_IR_FOLDPARAMETER_H
#define CATALIA_IR_FOLDPARAMETER_H

#include "catalia/IR/Module.h"

namespace catalia {

/// An integer that the cases of a fold may mention, as in "how often does it
/// occur". It is a function without arguments. The abstraction holds for all of
/// its values at once.
Term getFoldParameter(Context &Ctx);

inline bool isFoldParameter(Term T) {
  return T.is(Op::Function) && T.args().empty();
}

/// The folds that mention the parameter, or use a fold that does.
DenseSet<Symbol> findParametricFolds(const Catamorphism &Cata);

} // namespace catalia

#endif // CATALIA_IR_FOLDPARAMETER_H
