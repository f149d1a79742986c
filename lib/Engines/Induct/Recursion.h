//===- Recursion.h - Why a recovered function terminates ------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECURSION_H
#define CATALIA_LIB_ENGINES_INDUCT_RECURSION_H

#include "Folds.h"
#include "catalia/IR/Context.h"

namespace catalia::induct {

/// Whether the checker sees from their shape that these functions terminate.
bool isStructural(Context &Ctx, Program &P, ArrayRef<unsigned> Group);

/// Gives function \p Callee a measure that its calls lower in the tests, and
/// the claims that they always do. Returns whether there is one.
bool findMeasure(Program &P, Tester &Tests, Folds &Sizes, unsigned Callee);

/// The parameters of \p F that it counts up or down.
Exprs findCounters(const Function &F);

/// Whether a recursive call passes on a value that has grown.
bool accumulates(const Program &P, unsigned Callee);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECURSION_H
