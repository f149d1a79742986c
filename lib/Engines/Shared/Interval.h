//===- Interval.h - Bounds on integers ------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_INTERVAL_H
#define CATALIA_LIB_ENGINES_SHARED_INTERVAL_H

#include <algorithm>
#include <cstdint>

namespace catalia {

/// Holds sums of products of machine integers.
using Wide = __int128;

/// Machine integers lie strictly between this and its negation. As a bound, it
/// stands for infinity.
constexpr int64_t Infinity = int64_t(1) << 60;

inline Wide divideDown(Wide Dividend, int64_t Positive) {
  if (Positive == 1)
    return Dividend;
  return Dividend / Positive - (Dividend % Positive < 0);
}

struct Interval {
  int64_t Low = -Infinity, High = Infinity;

  /// The values of x for which `Factor * x <= Limit`, or a few more.
  static Interval solve(int64_t Factor, Wide Limit) {
    auto Bound = int64_t(
        std::clamp<Wide>(divideDown(Limit, Factor < 0 ? -Factor : Factor),
                         1 - Infinity, Infinity));
    return Factor > 0 ? Interval{-Infinity, Bound} : Interval{-Bound, Infinity};
  }

  bool isEmpty() const { return Low > High; }
  bool operator==(const Interval &) const = default;
  Interval meet(Interval Other) const {
    return {std::max(Low, Other.Low), std::min(High, Other.High)};
  }
  int64_t nearestToZero() const { return std::clamp<int64_t>(0, Low, High); }
};

/// The least value of a weighted sum of intervals.
class LeastSum {
public:
  explicit LeastSum(Wide Constant) : Finite(Constant) {}

  void add(int64_t Factor, Interval Part) { change(Factor, Part, 1); }
  bool exceeds(int Limit) const { return NumInfinite == 0 && Finite > Limit; }

  /// What a part must lie in, for the sum not to be positive.
  Interval limit(int64_t Factor, Interval Part) const {
    LeastSum Rest = *this;
    Rest.change(Factor, Part, -1);
    return Rest.NumInfinite == 0 ? Interval::solve(Factor, -Rest.Finite)
                                 : Interval();
  }

private:
  void change(int64_t Factor, Interval Part, int Sign) {
    int64_t End = Factor > 0 ? Part.Low : Part.High;
    if (End == Infinity || End == -Infinity)
      NumInfinite += Sign;
    else
      Finite += Wide(Factor * Sign) * End;
  }

  Wide Finite;
  int NumInfinite = 0;
};

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_INTERVAL_H
