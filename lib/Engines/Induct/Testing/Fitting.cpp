//===- Fitting.cpp - Find a polynomial that explains tested values --------===//
// Each test gives a linear equation in the unknown coefficients, and Gaussian
// elimination modulo a prime solves them. From the columns of 1, len(x) and
// len(y), that of len(append(x, y)) gets 0, 1, 1. The result is only a guess.
//===----------------------------------------------------------------------===//

#include "Testing.h"

namespace catalia::induct {

static constexpr int64_t Prime = 2147483647;

static int64_t residueOf(int64_t Number) {
  return (Number % Prime + Prime) % Prime;
}

static int64_t inverseOf(int64_t Base) {
  int64_t Result = 1;
  for (int64_t Power = Prime - 2; Power; Power /= 2, Base = Base * Base % Prime)
    if (Power % 2)
      Result = Result * Base % Prime;
  return Result;
}

std::optional<SmallVector<int64_t>> fitLinear(ArrayRef<const Column *> Basis,
                                              const Column &Target) {
  size_t Width = Basis.size();
  // The row whose first entry that is not zero is a one at this position.
  std::vector<Column> Pivots(Width);
  unsigned Confirmations = 0;
  for (size_t Test = 0; Test < Target.size(); ++Test) {
    Column Row;
    for (const Column *Values : Basis)
      Row.push_back((*Values)[Test]);
    Row.push_back(Target[Test]);
    if (llvm::is_contained(Row, NoValue))
      continue;
    llvm::transform(Row, Row.begin(), residueOf);
    size_t At = 0;
    for (; At < Width && (Row[At] == 0 || !Pivots[At].empty()); ++At)
      if (int64_t Factor = Prime - Row[At]; Row[At] != 0)
        for (size_t I = At; I <= Width; ++I)
          Row[I] = (Row[I] + Factor * Pivots[At][I]) % Prime;
    if (At == Width) {
      if (Row[Width] != 0)
        return std::nullopt;
      ++Confirmations;
      continue;
    }
    int64_t Scale = inverseOf(Row[At]);
    for (Value &Entry : Row)
      Entry = Entry * Scale % Prime;
    Pivots[At] = std::move(Row);
  }
  if (Confirmations < limits::MinConfirmations)
    return std::nullopt;
  SmallVector<int64_t> Result(Width);
  for (size_t At : llvm::reverse(llvm::seq(Width))) {
    if (Pivots[At].empty())
      continue;
    int64_t Rest = Pivots[At][Width];
    for (size_t I = At + 1; I < Width; ++I)
      Rest = residueOf(Rest - Pivots[At][I] * Result[I]);
    Result[At] = Rest > Prime / 2 ? Rest - Prime : Rest;
    if (std::abs(Result[At]) > limits::MaxFittedCoefficient)
      return std::nullopt;
  }
  return Result;
}

static Exprs listMonomials(ExprPool &P, ArrayRef<Expr> Vars) {
  unsigned MaxDegree = Vars.size() <= limits::MaxNonlinearVariables
                           ? limits::MaxFittedDegree
                           : 1;
  Exprs Monomials{P.number(1)};
  for (unsigned Degree = 0; Degree < MaxDegree; ++Degree)
    for (Expr Lower : Exprs(Monomials))
      for (Expr Var : Vars)
        if (Expr Product = P.multiply(Lower, Var);
            !llvm::is_contained(Monomials, Product))
          Monomials.push_back(Product);
  return Monomials;
}

Expr fitPolynomial(ExprPool &P, Tester &Tests, Expr Target,
                   ArrayRef<Expr> Vars) {
  Exprs Monomials = listMonomials(P, Vars);
  Exprs Roots = Monomials;
  Roots.push_back(Target);
  std::vector<Column> Table = Tests.tabulate(Roots, limits::NumFittingTests);
  SmallVector<const Column *> Basis(
      llvm::make_pointer_range(llvm::drop_end(Table)));
  std::optional<SmallVector<int64_t>> Factors = fitLinear(Basis, Table.back());
  if (!Factors)
    return nullptr;
  Polynomial Sum;
  for (auto [Monomial, Factor] : llvm::zip_equal(Monomials, *Factors))
    Sum.add(Monomial, Factor);
  return P.sum(Sum);
}

} // namespace catalia::induct
