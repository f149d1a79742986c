//===- LinearForm.h - Weighted sums of unknowns ---------------------------===//
// The searches add up coordinates, logic variables and expressions, and need
// that to be fast. Coefficients are machine integers and overflow wraps, so use
// LinearSum of Simplifier.h for terms whose meaning must be kept.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_ANALYSIS_LINEARFORM_H
#define CATALIA_ANALYSIS_LINEARFORM_H

#include "catalia/Support/LLVM.h"
#include "llvm/Support/MathExtras.h"
#include <numeric>

namespace catalia {

/// Keeps the unknowns of a form in the order in which they were added.
struct InOrderOfArrival {
  bool operator()(const auto &, const auto &) const { return false; }
};

/// `Constant` plus each unknown times its coefficient. \p Order says whether
/// one unknown goes before another.
template <typename Unknown, typename Order = InOrderOfArrival,
          typename Number = int64_t>
struct LinearForm {
  /// No unknown repeats, and no coefficient is zero.
  SmallVector<std::pair<Unknown, int64_t>, 4> Terms = {};
  Number Constant = 0;

  static int64_t multiplyAdd(int64_t A, int64_t B, int64_t Addend = 0) {
    return static_cast<int64_t>(static_cast<uint64_t>(A) * B + Addend);
  }

  void addTerm(Unknown Added, int64_t Factor) {
    auto *Place = Terms.begin();
    while (Place != Terms.end() && Place->first != Added &&
           !Order()(Added, Place->first))
      ++Place;
    if (Factor == 0)
      return;
    if (Place == Terms.end())
      Terms.emplace_back(Added, Factor);
    else if (Place->first != Added)
      Terms.insert(Place, {Added, Factor});
    else if ((Place->second = multiplyAdd(1, Factor, Place->second)) == 0)
      Terms.erase(Place);
  }

  /// \p Other must be another object.
  void add(const LinearForm &Other, int64_t Factor = 1) {
    Constant = multiplyAdd(Other.Constant, Factor, Constant);
    for (auto [Added, Coefficient] : Other.Terms)
      addTerm(Added, multiplyAdd(Coefficient, Factor));
  }

  int64_t coefficientOf(Unknown Wanted) const {
    for (auto [Own, Coefficient] : Terms)
      if (Own == Wanted)
        return Coefficient;
    return 0;
  }

  /// Divides by the coefficients' common divisor and rounds the constant down,
  /// which keeps the meaning of `form >= 0`. Returns whether that was exact.
  bool reduce() {
    int64_t Divisor = 0;
    for (auto [Own, Coefficient] : Terms)
      Divisor = Coefficient == INT64_MIN ? 1 : std::gcd(Divisor, Coefficient);
    if (Divisor <= 1)
      return true;
    for (auto &[Own, Coefficient] : Terms)
      Coefficient /= Divisor;
    bool IsExact = Constant % Divisor == 0;
    Constant = llvm::divideFloorSigned(Constant, Divisor);
    return IsExact;
  }

  /// For unknowns that are positions in \p Values.
  int64_t evaluate(ArrayRef<int64_t> Values) const {
    int64_t Sum = Constant;
    for (auto [Position, Coefficient] : Terms)
      Sum = multiplyAdd(Coefficient, Values[Position], Sum);
    return Sum;
  }
};

} // namespace catalia

#endif // CATALIA_ANALYSIS_LINEARFORM_H
