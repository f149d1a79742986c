//===- Invention.h - Concepts that a proof may need and the input lacks ---===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_INVENTION_H
#define CATALIA_LIB_ENGINES_INDUCT_INVENTION_H

#include "Folds.h"

namespace catalia::induct {

/// What the shapes of the data suggest for a goal. All of it has passed tests,
/// and none of it is used before it is proved.
struct Inventions {
  /// Calls of folds for lemmas to speak of.
  Exprs Calls;
  std::vector<Exprs> Conjectures;
  /// Sets of literals, one of which holds wherever the goal's do. They replace
  /// a disequation between data by what can be observed of it.
  std::vector<Exprs> Parts;
};

Inventions invent(Program &P, Tester &Tests, Folds &Make, ArrayRef<Expr> Goal);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_INVENTION_H
