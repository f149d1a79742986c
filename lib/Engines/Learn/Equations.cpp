//===- Equations.cpp - The equations that samples satisfy -----------------===//

#include "Equations.h"
#include "Limits.h"
#include <numeric>

using namespace catalia;
using namespace catalia::learn;

static constexpr int64_t Prime = (int64_t(1) << 61) - 1;

static uint64_t times(uint64_t A, uint64_t B) {
  __uint128_t Product = static_cast<__uint128_t>(A) * B;
  uint64_t Sum = static_cast<uint64_t>(Product & Prime) +
                 static_cast<uint64_t>(Product >> 61);
  return Sum >= Prime ? Sum - Prime : Sum;
}

static uint64_t minus(uint64_t A, uint64_t B) {
  return A >= B ? A - B : A + Prime - B;
}

/// Euclid's algorithm, stopped at the first remainder up to \p Bound. Returns
/// that and its cofactor, whose quotient is \p Value (Wang, 1981).
static std::pair<int64_t, int64_t> asFraction(uint64_t Value, int64_t Bound) {
  std::pair<int64_t, int64_t> Before{Prime, 0};
  std::pair<int64_t, int64_t> Now{static_cast<int64_t>(Value), 1};
  while (Now.first > Bound) {
    int64_t Quotient = Before.first / Now.first;
    Before = std::exchange(Now, {Before.first - Quotient * Now.first,
                                 Before.second - Quotient * Now.second});
  }
  return Now;
}

static uint64_t inverse(uint64_t Value) {
  return llvm::mod(asFraction(Value, 1).second, Prime);
}

static uint64_t residueOf(Context &Ctx, Word W, Sort Type) {
  if (isSmall(W))
    return llvm::mod(W, Prime);
  auto Reduce = [](const Integer &Number) {
    return static_cast<int64_t>(mod(Number, Integer(Prime)));
  };
  Term Value = decode(Ctx, W, Type);
  if (Value.is(Op::RealDiv))
    return times(Reduce(Value[0].value()), inverse(Reduce(Value[1].value())));
  if (!Type.isBitVector())
    return Reduce(Value.value());
  // Read as signed, small bit-vectors do not wrap around.
  const Integer &Negated = Ctx.getNumber(-Value.value(), Type).value();
  return Reduce(Negated < Value.value() ? -Negated : Value.value());
}

EquationFinder::EquationFinder(Context &Ctx, ArrayRef<Term> Params,
                               ArrayRef<unsigned> Columns,
                               ArrayRef<State> Samples)
    : Ctx(Ctx) {
  for (unsigned Column : Columns)
    Variables.push_back(Params[Column]);
  for (const State &Sample : Samples) {
    std::vector<uint64_t> &Row = Residues.emplace_back();
    for (unsigned Column : Columns)
      Row.push_back(residueOf(Ctx, Sample[Column], Params[Column].sort()));
  }
}

std::vector<Term> EquationFinder::find(ArrayRef<unsigned> Rows,
                                       unsigned Degree) const {
  std::vector<Term> Found;
  std::vector<Monomial> Monomials(1);
  for (unsigned Variable = 0; Variable < Variables.size(); ++Variable)
    Monomials.push_back({Variable});
  solve(Rows, Monomials, Found);
  std::vector<Monomial> Linear = Monomials;
  for (unsigned Next = 2; Next <= Degree; ++Next) {
    for (const Monomial &Lower : std::vector(Monomials))
      for (const Monomial &Factor : Linear)
        if (Lower.size() + 1 == Next && !Factor.empty() &&
            Factor[0] >= Lower.back())
          Monomials.emplace_back(Lower).push_back(Factor[0]);
    if (Monomials.size() > limits::MaxMonomials)
      break;
    solve(Rows, Monomials, Found);
  }
  return Found;
}

void EquationFinder::solve(ArrayRef<unsigned> Rows,
                           std::vector<Monomial> &Monomials,
                           std::vector<Term> &Found) const {
  size_t Width = Monomials.size();
  // In reduced echelon form, by the column of the pivot.
  std::vector<std::vector<uint64_t>> Basis(Width);
  auto Subtract = [](std::vector<uint64_t> &From, ArrayRef<uint64_t> Row,
                     uint64_t Factor) {
    for (size_t I = 0; Factor != 0 && I < Row.size(); ++I)
      From[I] = minus(From[I], times(Row[I], Factor));
  };
  size_t Rank = 0;
  std::vector<uint64_t> Row(Width);
  for (size_t Next = 0; Next < Rows.size() && Rank < Width; ++Next) {
    if (Next > 0 && Residues[Rows[Next]] == Residues[Rows[Next - 1]])
      continue;
    for (auto [Entry, Product] : llvm::zip_equal(Row, Monomials)) {
      Entry = 1;
      for (unsigned Variable : Product)
        Entry = times(Entry, Residues[Rows[Next]][Variable]);
    }
    for (size_t Column = 0; Column < Width; ++Column)
      Subtract(Row, Basis[Column], Row[Column]);
    auto Pivot = llvm::find_if(Row, [](uint64_t Entry) { return Entry != 0; });
    if (Pivot == Row.end())
      continue;
    size_t Column = Pivot - Row.begin();
    uint64_t Scale = inverse(*Pivot);
    for (uint64_t &Entry : Row)
      Entry = times(Entry, Scale);
    for (std::vector<uint64_t> &Other : Basis)
      if (!Other.empty())
        Subtract(Other, Row, Other[Column]);
    Basis[Column] = Row;
    ++Rank;
  }
  std::vector<Monomial> Independent;
  for (size_t Free = 0; Free < Width; ++Free) {
    if (!Basis[Free].empty()) {
      Independent.push_back(Monomials[Free]);
      continue;
    }
    for (size_t Column = 0; Column < Width; ++Column)
      Row[Column] = Basis[Column].empty() ? 0 : minus(0, Basis[Column][Free]);
    Row[Free] = 1;
    if (Term Equation =
            isConfirmed(Rows, Monomials, Row) ? spell(Monomials, Row) : Term())
      Found.push_back(Equation);
  }
  Monomials = std::move(Independent);
}

bool EquationFinder::isConfirmed(ArrayRef<unsigned> Rows,
                                 ArrayRef<Monomial> Monomials,
                                 ArrayRef<uint64_t> Factors) const {
  constexpr size_t SparePoints = 3;
  SmallVector<unsigned> Used;
  size_t NumTerms = 0;
  bool HasUnitFactors = true;
  for (auto [Product, Factor] : llvm::zip_equal(Monomials, Factors)) {
    if (Factor == 0 || Product.empty())
      continue;
    llvm::append_range(Used, Product);
    ++NumTerms;
    HasUnitFactors &= Factor == 1 || Factor == Prime - 1;
  }
  if (HasUnitFactors && Used.size() <= 2)
    return true;
  DenseSet<uint64_t> Points;
  for (unsigned Row : Rows) {
    llvm::hash_code Point(0);
    for (unsigned Variable : Used)
      Point = llvm::hash_combine(Point, Residues[Row][Variable]);
    Points.insert(Point >> 1);
    if (Points.size() >= NumTerms + SparePoints)
      return true;
  }
  return false;
}

Term EquationFinder::spell(ArrayRef<Monomial> Monomials,
                           ArrayRef<uint64_t> Factors) const {
  constexpr int64_t MaxConstant = int64_t(1) << 40;
  int64_t Scale = 1;
  for (uint64_t Factor : Factors) {
    int64_t Bottom = std::abs(asFraction(Factor, MaxConstant).second);
    if (Bottom > limits::MaxCoefficient ||
        (Scale = std::lcm(Scale, Bottom)) > limits::MaxCoefficient)
      return {};
  }
  Sort Type = Variables[0].sort();
  auto Combine = [&](Term &Into, Term Next, Op Plain, Op OfBits) {
    Into = Into ? Ctx.make(Type.isBitVector() ? OfBits : Plain, {Into, Next})
                : Next;
  };
  Term Sides[2];
  for (auto [Product, Factor] : llvm::zip_equal(Monomials, Factors)) {
    auto Whole = static_cast<int64_t>(times(Factor, Scale));
    bool IsNegative = Whole > Prime / 2;
    Whole = IsNegative ? Prime - Whole : Whole;
    if (Whole == 0)
      continue;
    if (!Product.empty() && Whole > limits::MaxCoefficient)
      return {};
    Term Summand;
    if (Whole != 1 || Product.empty())
      Summand = Ctx.getNumber(Integer(Whole), Type);
    for (unsigned Variable : Product)
      Combine(Summand, Variables[Variable], Op::Mul, Op::BvMul);
    Combine(Sides[IsNegative], Summand, Op::Add, Op::BvAdd);
  }
  for (Term &Side : Sides)
    Side = Side ? Side : Ctx.getDefault(Type);
  return Ctx.make(Op::Eq, Sides);
}
