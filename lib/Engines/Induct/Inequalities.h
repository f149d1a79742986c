//===- Inequalities.h - Decide comparisons between numbers ----------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_INEQUALITIES_H
#define CATALIA_LIB_ENGINES_INDUCT_INEQUALITIES_H

#include "Expr.h"
#include <optional>

namespace catalia::induct {

/// Assumed comparisons. Reasons by Fourier-Motzkin elimination with integer
/// rounding, and says nothing where that grows too large.
class Inequalities {
public:
  /// Takes a comparison or its negation.
  void assume(Expr Literal);
  void assumeNonNegative(Polynomial Sum) { Bounds.push_back(std::move(Sum)); }
  bool impliesNonNegative(const Polynomial &Sum) const;
  /// The value that the assumptions give to a comparison, if any.
  std::optional<bool> decide(Expr Comparison) const;

private:
  bool refutes(ArrayRef<Polynomial> Extra) const;

  /// Each is at least zero.
  SmallVector<Polynomial, 0> Bounds;
  SmallVector<Polynomial, 0> NonZero;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_INEQUALITIES_H
