//===- Equations.cpp - The equations that samples satisfy -----------------===//

#include "Equations.h"
#include "Engines/Shared/NullSpace.h"
#include "Limits.h"
#include <numeric>

using namespace catalia;
using namespace catalia::learn;
using namespace catalia::modular;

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
  NullSpace Equations(Width);
  std::vector<uint64_t> Row(Width);
  for (size_t Next = 0; Next < Rows.size() && Equations.rank() < Width;
       ++Next) {
    if (Next > 0 && Residues[Rows[Next]] == Residues[Rows[Next - 1]])
      continue;
    for (auto [Entry, Product] : llvm::zip_equal(Row, Monomials)) {
      Entry = 1;
      for (unsigned Variable : Product)
        Entry = times(Entry, Residues[Rows[Next]][Variable]);
    }
    Equations.add(Row);
  }
  std::vector<Monomial> Independent;
  for (size_t Column = 0; Column < Width; ++Column) {
    if (Equations.isIndependent(Column)) {
      Independent.push_back(Monomials[Column]);
      continue;
    }
    Row = Equations.equationOf(Column);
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
