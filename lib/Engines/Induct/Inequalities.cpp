//===- Inequalities.cpp - Decide comparisons between numbers --------------===//

#include "Inequalities.h"

namespace catalia::induct {

using Rows = SmallVector<Polynomial, 8>;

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

/// The atom whose elimination adds the fewest rows.
static Expr choosePivot(const Rows &System) {
  Expr Best = nullptr;
  int BestGrowth = 0;
  for (const Polynomial &Row : System) {
    Expr Atom = Row.Terms.back().first;
    int Above = Atom->Ty == NatType, Below = 0;
    for (const Polynomial &Other : System) {
      int64_t Coefficient = Other.coefficientOf(Atom);
      Above += Coefficient > 0;
      Below += Coefficient < 0;
    }
    if (int Growth = Above * Below - Above - Below;
        !Best || Growth < BestGrowth)
      std::tie(Best, BestGrowth) = std::pair(Atom, Growth);
  }
  return Best;
}

static bool isInfeasible(Rows System) {
  constexpr size_t MaxRows = 64;
  constexpr int64_t MaxCoefficient = 1 << 20;
  while (System.size() <= MaxRows) {
    llvm::erase_if(System, [](const Polynomial &R) { return R.isNatural(); });
    if (System.empty())
      return false;
    if (llvm::any_of(System,
                     [](const Polynomial &R) { return R.Terms.empty(); }))
      return true;
    Expr Pivot = choosePivot(System);
    if (Pivot->Ty == NatType)
      System.emplace_back(Pivot);
    Rows Next;
    for (const Polynomial &Lower : System) {
      int64_t Up = Lower.coefficientOf(Pivot);
      if (Up == 0)
        Next.push_back(Lower);
      if (Up <= 0 || Up > MaxCoefficient)
        continue;
      for (const Polynomial &Upper : System) {
        int64_t Down = Upper.coefficientOf(Pivot);
        if (Down >= 0 || Down < -MaxCoefficient)
          continue;
        Next.push_back(Lower.times(-Down));
        Next.back().add(Upper, Up);
        Next.back().reduce();
      }
    }
    System = std::move(Next);
  }
  return false;
}

bool Inequalities::refutes(ArrayRef<Polynomial> Extra) const {
  // Only the assumptions that share atoms with the question can matter.
  Rows System(Extra.begin(), Extra.end());
  SmallVector<bool, 16> Taken(Bounds.size());
  auto Touches = [](const Polynomial &A, const Polynomial &B) {
    return llvm::any_of(A.Terms, [&](const auto &Entry) {
      return B.coefficientOf(Entry.first) != 0;
    });
  };
  for (size_t Next = 0; Next < System.size(); ++Next)
    for (auto [Row, IsTaken] : llvm::zip_equal(Bounds, Taken))
      if (!IsTaken && Touches(Row, System[Next])) {
        IsTaken = true;
        System.push_back(Row);
      }
  if (isInfeasible(System))
    return true;
  for (const Polynomial &Sum : NonZero) {
    if (llvm::none_of(System, [&](const auto &R) { return Touches(R, Sum); }))
      continue;
    Rows Above = System, Below = System;
    Above.push_back(lowered(Sum));
    Below.push_back(lowered(Sum.times(-1)));
    if (isInfeasible(Above))
      System = std::move(Below);
    else if (isInfeasible(Below))
      System = std::move(Above);
    else
      continue;
    if (isInfeasible(System))
      return true;
  }
  return false;
}

bool Inequalities::impliesNonNegative(const Polynomial &Sum) const {
  return Sum.isNatural() || refutes(lowered(Sum.times(-1)));
}

std::optional<bool> Inequalities::decide(Expr Comparison) const {
  if (Bounds.empty() && NonZero.empty())
    return std::nullopt;
  Polynomial Sum(Comparison->Args[0]);
  bool IsEquation = Comparison->is(Kind::Zero);
  if (IsEquation ? refutes({Sum, Sum.times(-1)}) : refutes(Sum))
    return false;
  if (impliesNonNegative(Sum) &&
      (!IsEquation || impliesNonNegative(Sum.times(-1))))
    return true;
  return std::nullopt;
}

} // namespace catalia::induct
