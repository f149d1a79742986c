//===- Core.h - The prover's expressions and functions --------------------===//
// Everything in the induct engine is said in these expressions. They differ
// from the IR's terms in what a prover needs, and the builders of ExprPool keep
// it so:
//   - Expressions are uniqued and never freed, so equality is that of pointers.
//   - Peano numbers are integers of NatType, and two-valued enumerations are
//     Booleans.
//   - Arithmetic is in polynomial normal form. A comparison is `sum = 0` or
//     `sum >= 0`, with a positive first coefficient, or the negation of one.
//   - The only connectives are `not` and `ite`.
// A claim is a set of literals that never hold together, so the equation `a =
// b` is the claim {a != b}.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_CORE_CORE_H
#define CATALIA_LIB_ENGINES_INDUCT_CORE_CORE_H

#include "catalia/Analysis/LinearForm.h"
#include "catalia/IR/Module.h"
#include "llvm/Support/Allocator.h"
#include <deque>

namespace catalia::induct {

/// One of the three below, or a datatype of the pool.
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

struct OlderFirst {
  bool operator()(Expr A, Expr B) const { return A->Id < B->Id; }
};

/// A linear combination of numeric expressions that are no sums. Overflow
/// wraps; the checker refuses a proof that rests on it.
struct Polynomial : LinearForm<Expr, OlderFirst> {
  Polynomial() = default;
  explicit Polynomial(Expr E) { add(E); }

  using LinearForm::add;
  void add(Expr E, int64_t Factor = 1);
  Polynomial times(int64_t Factor) const;
  /// Whether the signs alone keep it from being negative.
  bool isNatural() const;
};

/// Without constructors it is opaque: a sort whose values are only compared.
struct DataType {
  Sort Source;
  SmallVector<unsigned, 2> Ctors;
  bool IsRecursive = false;
  Expr Default = nullptr;
};

struct DataCtor {
  const Constructor *Source;
  Type Ty;
  SmallVector<Type, 2> Fields;
  /// The position of its first field in `ExprPool::Fields`.
  unsigned FirstField;
};

struct DataField {
  unsigned Ctor, Position;
};

struct Function {
  std::string Name;
  Exprs Params;
  Type Range;
  /// A tree of conditions. A field is taken only where its constructor is
  /// known.
  Expr Body = nullptr;
  bool IsRecursive = false;
  /// Functions of higher rank are rewritten to those of lower rank.
  unsigned Rank = 0;
  /// If the recursion is not structural: a number that each call lowers.
  Expr Measure = nullptr;
  /// Sets of literals, each to be refuted, that say a call does not lower it.
  std::vector<Exprs> TerminationConditions = {};
  /// The steps that prove them. Until then the function is not unfolded.
  Exprs TerminationProof = {};

  /// If the input has the function: the term that a call stands for. Otherwise
  /// the witness defines it.
  Definition Source = {};
  /// With a source: the steps from which a call equals the body.
  Exprs Justification = {};
  /// Whether nothing is known of it. Its body is then a call of itself.
  bool IsOpaque = false;

  bool isUsable() const {
    return Body && !IsOpaque && TerminationConditions.empty();
  }
};

/// What tests take for the value of an opaque function.
enum class Completion : uint8_t {
  /// One that its arguments and the seed determine.
  Random,
  Default,
  /// The test has no result.
  None,
};

/// Owns expressions. Its builders simplify as far as no context is needed.
class ExprPool {
public:
  ExprPool();

  const DataType &dataType(Type Ty) const {
    return DataTypes[Ty - IntType - 1];
  }
  bool isOpaque(Type Ty) const {
    return isData(Ty) && dataType(Ty).Ctors.empty();
  }
  /// Whether containers are about values of \p Ty, and not made of them.
  bool isElement(Type Ty) const { return isNumeric(Ty) || isOpaque(Ty); }

  /// The variable with this index; indices are counted per type.
  Expr variable(Type Ty, unsigned Index) {
    return intern(Kind::Var, Ty, Index);
  }
  Expr freshVariable(Type Ty) { return variable(Ty, NextFresh++); }
  /// A variable that stands for \p Origin, and that a proof replaces by it.
  Expr alias(Expr Origin, Type Ty);
  Expr originOf(Expr Var) const { return Origins.lookup(Var); }
  Expr resolveAliases(Expr E);

  Expr boolean(bool Value) const { return Value ? True : False; }
  Expr number(int64_t Value);
  Expr defaultOf(Type Ty);
  Expr construct(unsigned Ctor, ArrayRef<Expr> Args);
  Expr field(unsigned Ctor, unsigned Position, Expr Data);
  Expr is(unsigned Ctor, Expr Data);
  Expr call(unsigned Callee, ArrayRef<Expr> Args);
  Expr cite(int64_t Lemma, ArrayRef<Expr> Args);
  Expr tuple(ArrayRef<Expr> Args) { return cite(INT64_MIN, Args); }

  Expr negate(Expr A);
  Expr ite(Expr Condition, Expr Then, Expr Else);
  Expr both(Expr A, Expr B) { return ite(A, B, False); }
  Expr either(Expr A, Expr B) { return ite(A, True, B); }
  Expr all(ArrayRef<Expr> Conjuncts);
  Expr equal(Expr A, Expr B);

  Expr sum(const Polynomial &Sum);
  /// `A + Factor * B`
  Expr add(Expr A, Expr B, int64_t Factor = 1);
  Expr offset(Expr A, int64_t Amount) { return add(A, number(Amount)); }
  Expr multiply(Expr A, Expr B);
  Expr isZero(Polynomial Sum);
  Expr nonNegative(Polynomial Sum);
  Expr atMost(Expr A, Expr B) { return nonNegative(Polynomial(add(B, A, -1))); }
  Expr less(Expr A, Expr B) { return atMost(offset(A, 1), B); }

  /// \p E with other arguments.
  Expr rebuild(Expr E, ArrayRef<Expr> Args);
  size_t numExpressions() const { return Count; }

  std::vector<DataType> DataTypes;
  std::vector<DataCtor> Ctors;
  std::vector<DataField> Fields;
  std::deque<Function> Functions;
  /// The input's large numerals, which random tests would not meet by chance.
  std::vector<int64_t> Numerals;
  Completion OpaqueValues = Completion::Random;
  unsigned OpaqueSeed = 0;

private:
  Expr intern(Kind Op, Type Ty, int64_t Data, ArrayRef<Expr> Args = {},
              ArrayRef<int64_t> Coefficients = {});
  void growTable();
  Expr multiplyAtoms(Expr A, Expr B);

  llvm::BumpPtrAllocator Arena;
  std::vector<std::pair<uint64_t, Expr>> Table;
  unsigned Count = 0;
  unsigned NextFresh = 1 << 16;
  DenseMap<std::pair<Expr, Type>, Expr> Aliases;
  DenseMap<Expr, Expr> Origins;
  Expr True, False;
};

inline uint64_t mixHash(uint64_t Hash, uint64_t Value) {
  Hash = (Hash ^ Value) * 0x9E3779B97F4A7C15;
  return Hash ^ (Hash >> 29);
}

/// The claim that \p Literals do not all hold, as an implication.
std::string showClaim(ExprPool &P, ArrayRef<Expr> Literals);
std::string showDefinition(ExprPool &P, StringRef Name, ArrayRef<Expr> Params,
                           ArrayRef<Expr> Conjuncts);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_CORE_CORE_H
