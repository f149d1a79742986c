//===- Region.h - What a set of points has in common ----------------------===//

#ifndef CATALIA_LIB_TRANSFORMS_INVARIANTS_REGION_H
#define CATALIA_LIB_TRANSFORMS_INVARIANTS_REGION_H

#include "catalia/IR/Context.h"

namespace catalia {

/// Coordinates are small enough that a linear form cannot overflow.
using Point = SmallVector<int64_t, 8>;
constexpr int64_t MaxCoordinate = int64_t(1) << 36;

/// A sum of coordinates with small coefficients.
struct LinearForm {
  SmallVector<std::pair<unsigned, int>, 3> Summands;

  int64_t at(const Point &P) const;
  Term toTerm(Context &Ctx, ArrayRef<Term> Coordinates) const;
};

/// The language in which the regions of one predicate are described.
struct Vocabulary {
  struct Measure {
    LinearForm Form;
    /// The bounds that it may have, in ascending order.
    SmallVector<int64_t, 6> Thresholds;
  };
  SmallVector<Term> Coordinates;
  std::vector<Measure> Measures;
  bool Equations = true;
  bool Congruences = false;
};

/// The affine hull of its points (Karr, 1976), the same modulo 2, and the range
/// of each measure, widened to thresholds. It can grow only finitely often.
class Region {
public:
  Region(const Vocabulary &Words, const Point &First);

  /// Returns whether the description has changed.
  bool add(const Point &P);
  /// The facts that do not follow from those of \p Outer, which holds this.
  SmallVector<Term> describe(Context &Ctx, const Region *Outer) const;

private:
  struct Range {
    int64_t Low, High;
    bool AvoidsZero;
    bool operator==(const Range &) const = default;
  };

  Range rangeOf(size_t Measure, const Point &P) const;
  bool extendHull(const Point &P);
  bool extendCongruences(const Point &P);
  void describeHull(Context &Ctx, const Region *Outer,
                    SmallVectorImpl<Term> &Facts) const;
  void describeCongruences(Context &Ctx, SmallVectorImpl<Term> &Facts) const;
  void describeRanges(Context &Ctx, const Region *Outer,
                      SmallVectorImpl<Term> &Facts) const;

  const Vocabulary *Words;
  /// Points that span the hull.
  std::vector<Point> Generators;
  /// Coefficients, whose product with a point is that with the first generator.
  std::vector<std::vector<Integer>> Equations;
  /// The same modulo 2, as sets of coordinates.
  SmallVector<uint64_t> Congruences;
  std::vector<Range> Ranges;
};

} // namespace catalia

#endif // CATALIA_LIB_TRANSFORMS_INVARIANTS_REGION_H
