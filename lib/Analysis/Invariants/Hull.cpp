//===- Hull.cpp - What a set of points has in common ----------------------===//

#include "Hull.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Work.h"
#include <bit>
#include <set>

using namespace catalia;

Term NumericDomain::toTerm(Context &Ctx, const CoordinateSum &Form) const {
  LinearSum Sum;
  for (auto [Coordinate, Coefficient] : Form.Terms)
    Sum.add(Coordinates[Coordinate], Integer(Coefficient));
  return Sum.toTerm(Ctx);
}

static Integer multiply(ArrayRef<Integer> Coefficients, const Point &P,
                        const Point &Origin) {
  Integer Sum(0);
  for (size_t I = 0; I < P.size(); ++I)
    if (P[I] != Origin[I] && Coefficients[I] != 0)
      Sum += Coefficients[I] * (P[I] - Origin[I]);
  return Sum;
}

template <typename Vector> static uint64_t oddCoordinates(const Vector &P) {
  uint64_t Set = 0;
  for (size_t I = 0; I < std::min<size_t>(P.size(), 64); ++I)
    Set |= static_cast<uint64_t>(P[I] % 2 != 0) << I;
  return Set;
}

Hull::Hull(const NumericDomain &Domain, const Point &First)
    : Domain(&Domain), Generators{First} {
  for (size_t I = 0; I < First.size() && Domain.Equations; ++I) {
    Equations.emplace_back(First.size(), Integer(0))[I] = 1;
    if (Domain.Congruences && I < 64)
      Congruences.push_back(uint64_t(1) << I);
  }
  for (size_t I = 0; I < Domain.Templates.size(); ++I)
    Ranges.push_back(rangeOf(I, First));
}

Hull::Range Hull::rangeOf(size_t Template, const Point &P) const {
  const auto &[Form, Thresholds] = Domain->Templates[Template];
  int64_t Value = Form.evaluate(P);
  const int64_t *Above = llvm::upper_bound(Thresholds, Value);
  const int64_t *NotBelow = llvm::lower_bound(Thresholds, Value);
  return {Above == Thresholds.begin() ? INT64_MIN : Above[-1],
          NotBelow == Thresholds.end() ? INT64_MAX : *NotBelow,
          Value != 0 && Form.Terms.size() < 3};
}

bool Hull::extendEquations(const Point &P) {
  SmallVector<Integer> Errors;
  std::optional<size_t> Pivot;
  for (ArrayRef<Integer> Equation : Equations) {
    const Integer &Error =
        Errors.emplace_back(multiply(Equation, P, Generators[0]));
    if (Error != 0 && (!Pivot || abs(Error) < abs(Errors[*Pivot])))
      Pivot = Errors.size() - 1;
  }
  if (!Pivot)
    return false;
  for (auto [Index, Equation] : llvm::enumerate(Equations)) {
    if (Index == *Pivot || Errors[Index] == 0)
      continue;
    Integer Common(0);
    for (auto [Own, Other] : llvm::zip_equal(Equation, Equations[*Pivot])) {
      Own = Own * Errors[*Pivot] - Other * Errors[Index];
      Common = gcd(Common, abs(Own));
    }
    for (Integer &Own : Equation)
      Own /= Common;
  }
  Equations.erase(Equations.begin() + *Pivot);
  Generators.push_back(P);
  return true;
}

bool Hull::extendCongruences(const Point &P) {
  uint64_t Flipped = oddCoordinates(P) ^ oddCoordinates(Generators[0]);
  auto IsBroken = [&](uint64_t Set) {
    return std::popcount(Set & Flipped) % 2 != 0;
  };
  const uint64_t *Broken = llvm::find_if(Congruences, IsBroken);
  if (Broken == Congruences.end())
    return false;
  uint64_t Pivot = *Broken;
  Congruences.erase(Broken);
  for (uint64_t &Set : Congruences)
    Set ^= IsBroken(Set) ? Pivot : 0;
  return true;
}

bool Hull::add(const Point &P) {
  work::spend(work::TestFold,
              Domain->Templates.size() + P.size() * Equations.size());
  bool Changed = extendEquations(P);
  Changed |= extendCongruences(P);
  for (auto [Index, Known] : llvm::enumerate(Ranges)) {
    Range Own = rangeOf(Index, P);
    Range Joined{std::min(Known.Low, Own.Low), std::max(Known.High, Own.High),
                 Known.AvoidsZero && Own.AvoidsZero};
    Changed |= std::exchange(Known, Joined) != Joined;
  }
  return Changed;
}

void Hull::describeEquations(Context &Ctx, const Hull *Outer,
                             SmallVectorImpl<Term> &Facts) const {
  const Point &Origin = Generators[0];
  for (ArrayRef<Integer> Equation : Equations) {
    if (Outer && llvm::all_of(Outer->Generators, [&](const Point &P) {
          return multiply(Equation, P, Origin) == 0;
        }))
      continue;
    LinearSum Sum;
    for (auto [Coefficient, Coordinate] :
         llvm::zip_equal(Equation, Domain->Coordinates))
      if (Coefficient != 0)
        Sum.add(Coordinate, Coefficient);
    Facts.push_back(Ctx.makeEq(
        Sum.toTerm(Ctx),
        Ctx.getInt(multiply(Equation, Origin, Point(Origin.size(), 0)))));
  }
}

void Hull::describeCongruences(Context &Ctx,
                               SmallVectorImpl<Term> &Facts) const {
  // Elimination over GF(2) tells which ones the equations imply.
  SmallVector<uint64_t> Basis;
  auto IsNew = [&](uint64_t Set) {
    for (uint64_t Known : Basis)
      Set = std::min(Set, Set ^ Known);
    return Set != 0 && Basis.emplace_back(Set) != 0;
  };
  for (ArrayRef<Integer> Equation : Equations)
    IsNew(oddCoordinates(Equation));
  for (uint64_t Set : Congruences) {
    if (!IsNew(Set))
      continue;
    SmallVector<Term> Summands;
    for (uint64_t Rest = Set; Rest != 0; Rest &= Rest - 1)
      Summands.push_back(Domain->Coordinates[std::countr_zero(Rest)]);
    Facts.push_back(Ctx.makeEq(
        Ctx.make(Op::Mod, {Ctx.makeSum(Summands), Ctx.getInt(2)}),
        Ctx.getInt(std::popcount(Set & oddCoordinates(Generators[0])) % 2)));
  }
}

void Hull::describeRanges(Context &Ctx, const Hull *Outer,
                          SmallVectorImpl<Term> &Facts) const {
  // Within the hull, a comparison is known by its slack at the generators. Of
  // those that differ by a constant, only the tightest is worth stating.
  std::map<Point, std::pair<int64_t, size_t>> Tightest;
  std::set<Point> Avoided;
  auto Slopes = [&](const CoordinateSum &Form, int Sign) {
    Point Result;
    for (const Point &P : Generators)
      Result.push_back(Sign *
                       (Form.evaluate(P) - Form.evaluate(Generators[0])));
    return Result;
  };
  SmallVector<Term> Stated;
  for (auto [Index, Own] : llvm::enumerate(Ranges)) {
    const CoordinateSum &Form = Domain->Templates[Index].Form;
    const Range *Known = Outer ? &Outer->Ranges[Index] : nullptr;
    bool HasGap = Own.AvoidsZero && Own.Low < 0 && Own.High > 0;
    if ((Own.Low == INT64_MIN && Own.High == INT64_MAX && !HasGap) ||
        (Domain->Equations && llvm::all_of(Slopes(Form, 1), [](int64_t Slope) {
           return Slope == 0;
         })))
      continue;
    int64_t Start = Form.evaluate(Generators[0]);
    for (int Sign : {1, -1}) {
      int64_t Bound = Sign > 0 ? Own.Low : Own.High;
      if (Bound == INT64_MIN || Bound == INT64_MAX)
        continue;
      Point Key = Domain->Equations ? Slopes(Form, Sign)
                                    : Point{Sign * int64_t(Index + 1)};
      int64_t Slack = Sign * (Start - Bound);
      auto [Entry, IsNew] = Tightest.try_emplace(Key, Slack, Stated.size());
      if (IsNew)
        Stated.emplace_back();
      else if (Entry->second.first <= Slack)
        continue;
      Entry->second.first = Slack;
      bool IsKnown = Known && Bound == (Sign > 0 ? Known->Low : Known->High);
      Stated[Entry->second.second] =
          IsKnown ? Term()
                  : Ctx.make(Sign > 0 ? Op::Ge : Op::Le,
                             {Domain->toTerm(Ctx, Form), Ctx.getInt(Bound)});
    }
    Point Key = Slopes(Form, Start > 0 ? 1 : -1);
    Key.append({std::abs(Start), Domain->Equations ? 0 : int64_t(Index)});
    if (HasGap && Avoided.insert(Key).second && !(Known && Known->AvoidsZero))
      Stated.push_back(
          Ctx.makeNot(Ctx.makeEq(Domain->toTerm(Ctx, Form), Ctx.getInt(0))));
  }
  llvm::append_range(
      Facts, llvm::make_filter_range(Stated, [](Term T) { return bool(T); }));
}

SmallVector<Term> Hull::describe(Context &Ctx, const Hull *Outer) const {
  SmallVector<Term> Facts;
  describeEquations(Ctx, Outer, Facts);
  if (!Outer && Congruences.size() > Equations.size())
    describeCongruences(Ctx, Facts);
  describeRanges(Ctx, Outer, Facts);
  return Facts;
}
