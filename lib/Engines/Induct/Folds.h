//===- Folds.h - Measures of data that the input need not define ----------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_FOLDS_H
#define CATALIA_LIB_ENGINES_INDUCT_FOLDS_H

#include "Tester.h"

namespace catalia::induct {

/// Makes folds on demand. Where the program has a function that agrees with one
/// in the tests, that function is taken instead.
class Folds {
public:
  Folds(Program &P, Tester &Tests) : P(P), Tests(Tests) {}

  /// The number of constructors with a field of the same type in \p Data.
  Expr size(Expr Data);
  /// How often \p Data holds \p Element; null if it cannot hold any.
  Expr occurrences(Expr Element, Expr Data);

private:
  unsigned define(const Twine &Name, Exprs Params,
                  function_ref<Expr(Expr Self, ArrayRef<Expr> Fields)> Combine);
  Expr preferExisting(unsigned Fold);

  Program &P;
  Tester &Tests;
  /// By the types of the element and the data: parameters, and a call on them.
  DenseMap<std::pair<Type, Type>, std::pair<Exprs, Expr>> Made;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_FOLDS_H
