//===- Expr.h - The prover's expressions ----------------------------------===//
// They differ from the IR's terms in what a prover needs: Peano numbers are
// integers that are not negative, two-valued enumerations are Booleans, and
// arithmetic is always in polynomial normal form.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_EXPR_H
#define CATALIA_LIB_ENGINES_INDUCT_EXPR_H

#include "catalia/IR/Term.h"

namespace catalia::induct {

/// One of the three below, or a datatype of the program.
using Type = unsigned;
/// `NatType` is a subtype of `IntType`.
constexpr Type BoolType = 0, NatType = 1, IntType = 2;

inline bool isNumeric(Type Ty) { return Ty == NatType || Ty == IntType; }
inline bool isData(Type Ty) { return Ty > IntType; }

/// In the order of their precedence in the path order.
enum class Kind : uint8_t {
  Var,
  Bool,
  Num,
  Ctor,
  /// `Data` plus the arguments, each times its coefficient.
  Sum,
  Product,
  Not,
  /// Between Booleans or data. Numbers use `Zero`.
  Eq,
  Zero,
  NonNegative,
  Is,
  Field,
  Ite,
  Call,
  /// An instance of a lemma, or a plain tuple.
  Cite,
};

struct Node;
/// Uniqued, so equal expressions are the same pointer.
using Expr = const Node *;
using Exprs = SmallVector<Expr, 4>;

struct Node {
  Kind Op;
  bool HasCall;
  Type Ty;
  unsigned Id;
  /// The number of nodes, with shared ones counted each time.
  unsigned Size;
  /// A hash that is blind to the names of variables.
  unsigned Shape;
  /// A value, or the index of a variable, constructor, field or function.
  int64_t Data;
  ArrayRef<Expr> Args;
  const int64_t *Coefficients;

  bool is(Kind K) const { return Op == K; }
  bool isVar() const { return is(Kind::Var); }
  bool isTrue() const { return is(Kind::Bool) && Data; }
  bool isFalse() const { return is(Kind::Bool) && !Data; }
  bool isComparison() const { return is(Kind::Zero) || is(Kind::NonNegative); }
};

/// A literal without its negation.
inline Expr atomOf(Expr Literal) {
  return Literal->is(Kind::Not) ? Literal->Args[0] : Literal;
}

/// A linear combination of numeric expressions that are no sums. Overflow
/// wraps; the checker refuses a proof that rests on it.
struct Polynomial {
  Polynomial() = default;
  explicit Polynomial(Expr E) { add(E); }

  void add(Expr E, int64_t Factor = 1);
  void add(const Polynomial &Other, int64_t Factor = 1);
  Polynomial times(int64_t Factor) const;
  int64_t coefficientOf(Expr Atom) const;
  /// Divides by the coefficients' divisor and rounds the constant down. Returns
  /// whether that was exact.
  bool reduce();
  /// Whether the signs alone keep it from being negative.
  bool isNatural() const;

  /// Ordered by `Id`. No coefficient is zero.
  SmallVector<std::pair<Expr, int64_t>, 4> Terms;
  int64_t Constant = 0;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_EXPR_H
