//===- Fitting.cpp - Find a polynomial that explains tested values --------===//
// Each test gives a linear equation in the unknown coefficients, and Gaussian
// elimination modulo a prime solves them. From the columns of 1, len(x) and
// len(y), that of len(append(x, y)) gets 0, 1, 1. The result is only a guess.
//===----------------------------------------------------------------------===//

#include "Engines/Shared/NullSpace.h"
#include "Testing.h"

namespace catalia::induct {

std::optional<SmallVector<int64_t>> fitLinear(ArrayRef<const Column *> Basis,
                                              const Column &Target) {
  size_t Width = Basis.size();
  modular::NullSpace Equations(Width + 1);
  SmallVector<const Column *> Columns(Basis);
  Columns.push_back(&Target);
  unsigned Confirmations = 0;
  std::vector<uint64_t> Row;
  for (size_t Test = 0; Test < Target.size(); ++Test) {
    Row.clear();
    for (const Column *Values : Columns)
      if ((*Values)[Test] != NoValue)
        Row.push_back(llvm::mod((*Values)[Test], modular::Prime));
    Confirmations += Row.size() > Width && !Equations.add(Row);
    if (Equations.isIndependent(Width))
      return std::nullopt;
  }
  SmallVector<int64_t> Result;
  for (uint64_t Factor : Equations.equationOf(Width))
    if (std::abs(Result.emplace_back(-modular::toSigned(Factor))) >
        limits::MaxFittedCoefficient)
      return std::nullopt;
  Result.pop_back();
  return Confirmations < limits::MinConfirmations ? std::nullopt
                                                  : std::optional(Result);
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
