//===- Hull.h - What a set of points has in common ------------------------===//
// The least element of a numeric abstract domain that holds the given points.
// The domain is a product of affine equations (Karr, "Affine Relationships
// Among Variables of a Program", 1976), parities, and bounds on a few sums.
//
//   (0, 0), (1, 2), (2, 4)    give    y = 2x,  x >= 0
//
// The bound x <= 2 is missing since bounds are rounded outwards to a few
// thresholds, here -1, 0 and 1. So a hull can grow only finitely often.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ANALYSIS_INVARIANTS_HULL_H
#define CATALIA_LIB_ANALYSIS_INVARIANTS_HULL_H

#include "catalia/Analysis/LinearForm.h"
#include "catalia/IR/Context.h"

namespace catalia {

/// Coordinates are small enough that a linear form cannot overflow.
using Point = SmallVector<int64_t, 8>;
constexpr int64_t MaxCoordinate = int64_t(1) << 36;

/// A sum of coordinates, by their positions, with small coefficients.
using CoordinateSum = LinearForm<unsigned>;

/// The language in which the hulls of one predicate are described.
struct NumericDomain {
  /// A sum whose bounds are of interest, such as `x - y`.
  struct Template {
    CoordinateSum Form;
    /// The bounds that it may have, in ascending order.
    SmallVector<int64_t, 6> Thresholds;
  };
  SmallVector<Term> Coordinates;
  std::vector<Template> Templates;
  bool Equations = true;
  bool Congruences = false;

  Term toTerm(Context &Ctx, const CoordinateSum &Form) const;
};

/// Its description holds of every point that it was given.
class Hull {
public:
  Hull(const NumericDomain &Domain, const Point &First);

  /// Returns whether the description has changed.
  bool add(const Point &P);
  /// The facts that do not follow from those of \p Outer, which holds this.
  SmallVector<Term> describe(Context &Ctx, const Hull *Outer) const;

private:
  struct Range {
    int64_t Low, High;
    bool AvoidsZero;
    bool operator==(const Range &) const = default;
  };

  Range rangeOf(size_t Template, const Point &P) const;
  bool extendEquations(const Point &P);
  bool extendCongruences(const Point &P);
  void describeEquations(Context &Ctx, const Hull *Outer,
                         SmallVectorImpl<Term> &Facts) const;
  void describeCongruences(Context &Ctx, SmallVectorImpl<Term> &Facts) const;
  void describeRanges(Context &Ctx, const Hull *Outer,
                      SmallVectorImpl<Term> &Facts) const;

  const NumericDomain *Domain;
  /// Points that span the hull.
  std::vector<Point> Generators;
  /// Coefficients, whose product with a point is that with the first generator.
  std::vector<std::vector<Integer>> Equations;
  /// The same modulo 2, as sets of coordinates.
  SmallVector<uint64_t> Congruences;
  std::vector<Range> Ranges;
};

} // namespace catalia

#endif // CATALIA_LIB_ANALYSIS_INVARIANTS_HULL_H
