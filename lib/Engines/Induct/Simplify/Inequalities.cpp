//===- Inequalities.cpp - Decide comparisons between numbers --------------===//
// A comparison holds if its negation contradicts the assumptions, with each
// call and product read as an unknown. From `n <= len(x)` and `n != len(x)`
// follows `n + 1 <= len(x)`. An answer is right, and there may be none.
// This is Fourier-Motzkin elimination on rows of a fixed width, without the
// solutions and cores of Shared/FourierMotzkin.h. It runs for each comparison
// that is rewritten, and proofs take up to half as long again with that one.
//===----------------------------------------------------------------------===//

#include "Simplify.h"
#include "llvm/Support/MathExtras.h"
#include <array>
#include <numeric>

namespace catalia::induct {

namespace {
constexpr unsigned MaxAtoms = 16, MaxRows = 48;
/// Keeps the products of an elimination within 32 bits.
constexpr int MaxCoefficient = 1 << 12;
constexpr int64_t MaxConstant = int64_t(1) << 46;

/// A sum that is at least zero.
struct Row {
  std::array<int32_t, MaxAtoms> Factors{};
  int64_t Constant = 0;
  /// The assumptions are taken to be consistent, so only a row that rests on
  /// the question can end in a contradiction.
  bool IsAsked = false;
};

using Rows = SmallVector<Row, 16>;

/// Numbers the atoms of one question.
class DenseSystem {
public:
  /// The row for `Sign * Sum - Slack`, if it fits.
  std::optional<Row> toRow(const Polynomial &Sum, int Sign, int Slack,
                           bool IsAsked) {
    if (Sum.Constant < -MaxConstant || Sum.Constant > MaxConstant)
      return std::nullopt;
    Row Result{{}, Sign * Sum.Constant - Slack, IsAsked};
    for (auto [Atom, Factor] : Sum.Terms) {
      size_t At = llvm::find(Atoms, Atom) - Atoms.begin();
      if (At == MaxAtoms || Factor < -MaxCoefficient || Factor > MaxCoefficient)
        return std::nullopt;
      if (At == Atoms.size())
        Atoms.push_back(Atom);
      Result.Factors[At] = Sign * static_cast<int32_t>(Factor);
    }
    return Result;
  }

  size_t countKnownAtoms(const Polynomial &Sum) const {
    return llvm::count_if(Sum.Terms, [&](const auto &Entry) {
      return llvm::is_contained(Atoms, Entry.first);
    });
  }

  bool isInfeasible(Rows System) const {
    while (System.size() <= MaxRows) {
      int Pivot = choosePivot(System);
      if (Pivot < 0)
        return false;
      if (Atoms[Pivot]->Ty == NatType)
        System.emplace_back().Factors[Pivot] = 1;
      size_t NumOld = System.size();
      for (size_t Lower = 0; Lower < NumOld; ++Lower)
        for (size_t Upper = 0;
             Upper < NumOld && System[Lower].Factors[Pivot] > 0; ++Upper)
          if (System[Upper].Factors[Pivot] < 0 &&
              !combine(System, Lower, Upper, Pivot))
            return true;
      llvm::erase_if(System,
                     [&](const Row &R) { return R.Factors[Pivot] != 0; });
    }
    return false;
  }

private:
  /// The atom of the question whose elimination adds the fewest rows.
  int choosePivot(const Rows &System) const {
    int Best = -1, BestGrowth = 0;
    for (int At = 0; At < static_cast<int>(Atoms.size()); ++At) {
      int Above = Atoms[At]->Ty == NatType, Below = 0;
      bool IsAsked = false;
      for (const Row &R : System) {
        Above += R.Factors[At] > 0;
        Below += R.Factors[At] < 0;
        IsAsked |= R.IsAsked && R.Factors[At] != 0;
      }
      if (int Growth = Above * Below - Above - Below;
          IsAsked && (Best < 0 || Growth < BestGrowth))
        std::tie(Best, BestGrowth) = std::pair(At, Growth);
    }
    return Best;
  }

  /// Adds what two rows say without the pivot; false if that is a
  /// contradiction.
  bool combine(Rows &System, size_t Lower, size_t Upper, int Pivot) const {
    const Row &A = System[Lower], &B = System[Upper];
    int32_t Up = A.Factors[Pivot], Down = -B.Factors[Pivot], Divisor = 0;
    Row Sum{{}, A.Constant * Down + B.Constant * Up, A.IsAsked || B.IsAsked};
    bool IsNatural = Sum.Constant >= 0,
         Fits = std::abs(Sum.Constant) <= MaxConstant;
    for (size_t At = 0; At < Atoms.size(); ++At)
      if (int32_t Factor = Sum.Factors[At] =
              A.Factors[At] * Down + B.Factors[At] * Up) {
        Divisor = Divisor == 1 ? 1 : std::gcd(Divisor, Factor);
        IsNatural &= Factor > 0 && Atoms[At]->Ty == NatType;
        Fits &= std::abs(Factor) <= MaxCoefficient;
      }
    if (Divisor == 0)
      return Sum.Constant >= 0;
    if (Divisor > 1) {
      for (int32_t &Factor : Sum.Factors)
        Factor /= Divisor;
      Sum.Constant = llvm::divideFloorSigned(Sum.Constant, Divisor);
    }
    if (Fits && !IsNatural)
      System.push_back(Sum);
    return true;
  }

  SmallVector<Expr, MaxAtoms> Atoms;
};
} // namespace

/// `Sum - 1`, which is at least zero where \p Sum is positive.
static Polynomial lowered(Polynomial Sum) {
  --Sum.Constant;
  return Sum;
}

void Inequalities::assume(Expr Literal) {
  Expr Atom = atomOf(Literal);
  Polynomial Sum(Atom->Args[0]);
  if (Atom->is(Kind::NonNegative))
    Bounds.push_back(Atom == Literal ? Sum : lowered(Sum.times(-1)));
  else if (Atom == Literal)
    Bounds.append({Sum, Sum.times(-1)});
  else
    NonZero.push_back(Sum);
}

bool Inequalities::excludes(const Polynomial &Asked) const {
  if (Asked.Terms.empty())
    return Asked.Constant < 0;
  DenseSystem Dense;
  Rows System;
  auto Add = [&](const Polynomial &Sum, bool IsAsked) {
    if (std::optional<Row> Added = Dense.toRow(Sum, 1, 0, IsAsked))
      System.push_back(*Added);
  };
  Add(Asked, true);
  // Only the assumptions that share atoms with the question can matter.
  SmallVector<bool, 16> Taken(Bounds.size());
  for (size_t Before = 0; std::exchange(Before, System.size()) < System.size();)
    for (auto [Sum, IsTaken] : llvm::zip_equal(Bounds, Taken))
      if (!IsTaken && (IsTaken = Dense.countKnownAtoms(Sum) > 0))
        Add(Sum, false);
  if (Dense.isInfeasible(System))
    return true;
  for (const Polynomial &Sum : NonZero) {
    if (Dense.countKnownAtoms(Sum) < Sum.Terms.size())
      continue;
    for (int Sign : {1, -1}) {
      std::optional<Row> Side = Dense.toRow(Sum, Sign, 1, true);
      if (!Side)
        break;
      System.push_back(*Side);
      if (Dense.isInfeasible(System)) {
        System.back() = *Dense.toRow(Sum, -Sign, 1, true);
        if (Dense.isInfeasible(System))
          return true;
        break;
      }
      System.pop_back();
    }
  }
  return false;
}

bool Inequalities::impliesNonNegative(const Polynomial &Sum) const {
  if (Sum.isNatural())
    return true;
  // An atom that can make the sum fall must be held by some assumption.
  for (auto [Atom, Factor] : Sum.Terms)
    if ((Factor < 0 || Atom->Ty != NatType) &&
        llvm::none_of(Bounds, [&](const Polynomial &Bound) {
          int64_t Held = Bound.coefficientOf(Atom);
          return Factor < 0 ? Held < 0 : Held > 0;
        }))
      return false;
  return excludes(lowered(Sum.times(-1)));
}

std::optional<bool> Inequalities::decide(Expr Comparison) const {
  if (Bounds.empty() && NonZero.empty())
    return std::nullopt;
  Polynomial Sum(Comparison->Args[0]), Opposite = Sum.times(-1);
  bool IsEquation = Comparison->is(Kind::Zero);
  if (impliesNonNegative(lowered(Opposite)) ||
      (IsEquation && impliesNonNegative(lowered(Sum))))
    return false;
  if (impliesNonNegative(Sum) && (!IsEquation || impliesNonNegative(Opposite)))
    return true;
  return std::nullopt;
}

} // namespace catalia::induct
