//===- FourierMotzkin.cpp - Small systems of linear constraints -----------===//
// Aim: settle most systems in less time than Z3 needs to start. Equations are
// substituted away. Then each unknown goes by adding each of its upper bounds
// to each lower one (Fourier-Motzkin), rounding as in Pugh's Omega test (1991):
//
//   y + 1 <= 2x,  x <= y,  y <= 0    gives    y + 1 <= 2y,  and so  1 <= 0
//
// Values are chosen in the reverse order. A disequality is split into < and >
// only when it is in their way. Solutions and cores are always right, but where
// only fractions are left, the result is undecided.
//===----------------------------------------------------------------------===//

#include "FourierMotzkin.h"
#include "Interval.h"
#include "catalia/Support/Work.h"
#include <numeric>

using namespace catalia;

namespace {
/// A constraint with a factor for every unknown.
struct LinearRow {
  LinearConstraint::Comparison Kind;
  SmallVector<int64_t, 16> Factors;
  int64_t Constant;
  /// The given constraints that it follows from.
  llvm::SmallBitVector Origins;

  /// Becomes `Sign * Sum + Slack <= 0`.
  LinearRow &bound(int64_t Sign, int64_t Slack = 0) {
    Kind = LinearConstraint::NonPositive;
    for (int64_t &Factor : Factors)
      Factor *= Sign;
    Constant = Sign * Constant + Slack;
    return *this;
  }
};

class Elimination {
public:
  Elimination(std::vector<LinearRow> Rows, unsigned NumUnknowns,
              unsigned MaxRows, uint64_t &Work)
      : Rows(std::move(Rows)), NumUnknowns(NumUnknowns), MaxRows(MaxRows),
        Work(Work), IsEliminated(NumUnknowns) {}

  LinearResult run() {
    if (llvm::all_of(Rows, [&](LinearRow &Row) { return normalize(Row); }) &&
        eliminateEquations() && eliminateInequalities() && assignValues())
      Result.Is = LinearResult::Solved;
    return std::move(Result);
  }

  /// If the result is undecided: a disequality that was in the way.
  std::optional<LinearRow> Obstacle;

private:
  /// Products of two such numbers, and their sums, fit in 64 bits.
  static constexpr int64_t MaxFactor = int64_t(1) << 30;

  /// An unknown, and the rows that bound it by those eliminated later.
  struct Stage {
    unsigned Unknown;
    std::vector<LinearRow> Bounds = {};
  };

  /// False if the elimination must stop.
  bool normalize(LinearRow &Row) {
    Work += 1 + NumUnknowns / 16;
    work::spend(work::EliminateRow, 1 + NumUnknowns / 16);
    int64_t Divisor = 0;
    for (int64_t Factor : Row.Factors) {
      if (std::abs(Factor) > MaxFactor)
        return false;
      if (Factor != 0 && Divisor != 1)
        Divisor = std::gcd(Divisor, Factor);
    }
    bool CanBeZero = (Divisor ? Row.Constant % Divisor : Row.Constant) == 0;
    if (Row.Kind == LinearConstraint::Zero ? !CanBeZero
        : Row.Kind == LinearConstraint::NonZero
            ? Divisor == 0 && CanBeZero
            : Divisor == 0 && Row.Constant > 0) {
      Result.Is = LinearResult::Infeasible;
      Result.Core = Row.Origins;
      return false;
    }
    if (Divisor > 1 && Row.Kind != LinearConstraint::NonZero) {
      for (int64_t &Factor : Row.Factors)
        Factor /= Divisor;
      Row.Constant = -int64_t(divideDown(-Row.Constant, Divisor));
    }
    return true;
  }

  /// Adds a multiple of \p Pivot to a positive one of \p Row.
  bool cancel(LinearRow &Row, const LinearRow &Pivot, unsigned Unknown) {
    int64_t Own = std::abs(Pivot.Factors[Unknown]);
    int64_t Other =
        Row.Factors[Unknown] * (Pivot.Factors[Unknown] > 0 ? -1 : 1);
    for (unsigned Index : llvm::seq(NumUnknowns))
      Row.Factors[Index] =
          Own * Row.Factors[Index] + Other * Pivot.Factors[Index];
    Wide Constant = Wide(Own) * Row.Constant + Wide(Other) * Pivot.Constant;
    Row.Constant = int64_t(Constant);
    Row.Origins |= Pivot.Origins;
    return Constant > -Infinity && Constant < Infinity && normalize(Row);
  }

  static void addHalves(std::vector<LinearRow> &To, LinearRow Equation) {
    To.push_back(Equation.bound(1));
    To.push_back(std::move(Equation.bound(-1)));
  }

  bool eliminateEquations() {
    for (size_t Index = Rows.size(); Index-- > 0;) {
      if (Rows[Index].Kind != LinearConstraint::Zero)
        continue;
      std::swap(Rows[Index], Rows.back());
      LinearRow Pivot = std::move(Rows.back());
      Rows.pop_back();
      auto *Unit = llvm::find_if(
          Pivot.Factors, [](int64_t Factor) { return std::abs(Factor) == 1; });
      if (Unit == Pivot.Factors.end()) {
        addHalves(Rows, std::move(Pivot));
        continue;
      }
      unsigned Unknown = Unit - Pivot.Factors.begin();
      for (LinearRow &Row : Rows)
        if (Row.Factors[Unknown] != 0 && !cancel(Row, Pivot, Unknown))
          return false;
      addHalves(startStage(Unknown).Bounds, std::move(Pivot));
    }
    return true;
  }

  Stage &startStage(unsigned Unknown) {
    IsEliminated.set(Unknown);
    return Stages.emplace_back(Stage{Unknown});
  }

  unsigned findCheapestUnknown() const {
    SmallVector<std::pair<size_t, size_t>, 16> Signs(NumUnknowns);
    for (const LinearRow &Row : Rows)
      for (auto [Factor, Count] : llvm::zip_equal(Row.Factors, Signs)) {
        Count.first += Factor > 0;
        Count.second += Factor < 0;
      }
    Work += Rows.size() * (1 + NumUnknowns / 16);
    work::spend(work::EliminateRow, Rows.size());
    std::pair<size_t, unsigned> Best{SIZE_MAX, 0};
    for (auto [Unknown, Count] : llvm::enumerate(Signs))
      if (!IsEliminated[Unknown])
        Best = std::min(Best, {Count.first * Count.second, Unknown});
    return Best.second;
  }

  /// Keeps the stronger of two rows that differ only in their constants.
  void addInequality(LinearRow Row) {
    Work += Rows.size() / 4;
    auto Twin = llvm::find_if(Rows, [&](const LinearRow &Other) {
      return Other.Factors == Row.Factors;
    });
    if (Twin == Rows.end())
      Rows.push_back(std::move(Row));
    else if (Row.Constant > Twin->Constant)
      *Twin = std::move(Row);
  }

  void moveRows(std::vector<LinearRow> &To,
                function_ref<bool(const LinearRow &)> Moves) {
    llvm::erase_if(Rows, [&](LinearRow &Row) {
      if (!Moves(Row))
        return false;
      To.push_back(std::move(Row));
      return true;
    });
  }

  bool eliminateInequalities() {
    moveRows(Disequalities, [](const LinearRow &Row) {
      return Row.Kind == LinearConstraint::NonZero;
    });
    while (!IsEliminated.all()) {
      unsigned Unknown = findCheapestUnknown();
      std::vector<LinearRow> &Bounds = startStage(Unknown).Bounds;
      moveRows(Bounds,
               [&](const LinearRow &Row) { return Row.Factors[Unknown] != 0; });
      for (const LinearRow &Upper : Bounds)
        for (const LinearRow &Lower : Bounds) {
          if (Upper.Factors[Unknown] < 0 || Lower.Factors[Unknown] > 0)
            continue;
          LinearRow Sum = Upper;
          if (Rows.size() > MaxRows || !cancel(Sum, Lower, Unknown))
            return false;
          addInequality(std::move(Sum));
        }
    }
    return true;
  }

  Wide evaluate(const LinearRow &Row) const {
    Wide Sum = Row.Constant;
    for (auto [Factor, Value] : llvm::zip_equal(Row.Factors, Result.Values))
      Sum += Wide(Factor) * Value;
    return Sum;
  }

  bool assign(const Stage &Current) {
    unsigned Unknown = Current.Unknown;
    Interval Range{1 - Infinity, Infinity - 1};
    for (const LinearRow &Row : Current.Bounds)
      Range = Range.meet(Interval::solve(Row.Factors[Unknown], -evaluate(Row)));
    if (Range.isEmpty())
      return false;
    IsEliminated.reset(Unknown);
    SmallVector<const LinearRow *> Due;
    for (const LinearRow &Row : Disequalities)
      if (Row.Factors[Unknown] != 0 &&
          llvm::all_of(IsEliminated.set_bits(),
                       [&](unsigned Open) { return Row.Factors[Open] == 0; }))
        Due.push_back(&Row);
    // Each disequality forbids one value.
    for (int64_t Try = 0; Try <= 2 * int64_t(Due.size()); ++Try) {
      int64_t Value = Range.nearestToZero() + (Try % 2 ? Try + 1 : -Try) / 2;
      if (Value < Range.Low || Value > Range.High)
        continue;
      Result.Values[Unknown] = Value;
      auto *Violated = llvm::find_if(
          Due, [&](const LinearRow *Row) { return evaluate(*Row) == 0; });
      if (Violated == Due.end())
        return llvm::all_of(Current.Bounds, [&](const LinearRow &Row) {
          return evaluate(Row) <= 0;
        });
      Obstacle = **Violated;
    }
    return false;
  }

  bool assignValues() {
    Result.Values.assign(NumUnknowns, 0);
    return llvm::all_of(llvm::reverse(Stages), [&](const Stage &Current) {
      Obstacle.reset();
      return assign(Current);
    });
  }

  std::vector<LinearRow> Rows, Disequalities;
  unsigned NumUnknowns, MaxRows;
  uint64_t &Work;
  llvm::SmallBitVector IsEliminated;
  std::vector<Stage> Stages;
  LinearResult Result;
};
} // namespace

static LinearResult solveBySplitting(std::vector<LinearRow> &Rows,
                                     unsigned NumUnknowns, uint64_t &Work,
                                     LinearEffort &Left) {
  Elimination Attempt(Rows, NumUnknowns, Left.MaxRows, Work);
  LinearResult Result = Attempt.run();
  if (Result.Is != LinearResult::Undecided || !Attempt.Obstacle ||
      Left.MaxSplits == 0)
    return Result;
  --Left.MaxSplits;
  llvm::SmallBitVector Core;
  for (int64_t Sign : {1, -1}) {
    Rows.emplace_back(*Attempt.Obstacle).bound(Sign, 1);
    Result = solveBySplitting(Rows, NumUnknowns, Work, Left);
    Rows.pop_back();
    if (Result.Is != LinearResult::Infeasible)
      return Result;
    Core |= Result.Core;
  }
  Result.Core = std::move(Core);
  return Result;
}

LinearResult catalia::solveLinear(ArrayRef<LinearConstraint> Constraints,
                                  unsigned NumUnknowns, uint64_t &Work,
                                  LinearEffort Effort) {
  std::vector<LinearRow> Rows(Constraints.size());
  for (auto [Index, Given, Row] : llvm::enumerate(Constraints, Rows)) {
    Row.Kind = Given.Kind;
    Row.Constant = Given.Sum.Constant;
    Row.Factors.resize(NumUnknowns);
    for (auto [Unknown, Factor] : Given.Sum.Terms)
      Row.Factors[Unknown] = Factor;
    Row.Origins.resize(Rows.size());
    Row.Origins.set(Index);
  }
  return solveBySplitting(Rows, NumUnknowns, Work, Effort);
}
