//===- Polynomial.cpp - Linear combinations of expressions ----------------===//

#include "Expr.h"
#include "llvm/Support/MathExtras.h"
#include <numeric>

namespace catalia::induct {

static int64_t multiplyAdd(int64_t A, int64_t B, int64_t Addend) {
  return static_cast<int64_t>(static_cast<uint64_t>(A) * B + Addend);
}

void Polynomial::add(Expr E, int64_t Factor) {
  if (E->is(Kind::Num) || E->is(Kind::Sum)) {
    Constant = multiplyAdd(E->Data, Factor, Constant);
    for (auto [Index, Atom] : llvm::enumerate(E->Args))
      add(Atom, multiplyAdd(E->Coefficients[Index], Factor, 0));
    return;
  }
  auto *Place = llvm::partition_point(
      Terms, [&](const auto &Entry) { return Entry.first->Id < E->Id; });
  if (Place == Terms.end() || Place->first != E)
    Place = Terms.insert(Place, {E, 0});
  Place->second = multiplyAdd(1, Factor, Place->second);
  if (Place->second == 0)
    Terms.erase(Place);
}

void Polynomial::add(const Polynomial &Other, int64_t Factor) {
  Constant = multiplyAdd(Other.Constant, Factor, Constant);
  for (auto [Atom, Coefficient] : Other.Terms)
    add(Atom, multiplyAdd(Coefficient, Factor, 0));
}

Polynomial Polynomial::times(int64_t Factor) const {
  Polynomial Result;
  Result.add(*this, Factor);
  return Result;
}

int64_t Polynomial::coefficientOf(Expr Atom) const {
  for (auto [Own, Coefficient] : Terms)
    if (Own == Atom)
      return Coefficient;
  return 0;
}

bool Polynomial::reduce() {
  int64_t Divisor = 0;
  for (auto [Atom, Coefficient] : Terms)
    Divisor = Coefficient == INT64_MIN ? 1 : std::gcd(Divisor, Coefficient);
  if (Divisor <= 1)
    return true;
  for (auto &[Atom, Coefficient] : Terms)
    Coefficient /= Divisor;
  bool IsExact = Constant % Divisor == 0;
  Constant = llvm::divideFloorSigned(Constant, Divisor);
  return IsExact;
}

bool Polynomial::isNatural() const {
  return Constant >= 0 && llvm::all_of(Terms, [](const auto &Entry) {
           return Entry.second > 0 && Entry.first->Ty == NatType;
         });
}

} // namespace catalia::induct
