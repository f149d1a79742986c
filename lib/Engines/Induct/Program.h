//===- Program.h - Datatypes, functions and their expressions -------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_PROGRAM_H
#define CATALIA_LIB_ENGINES_INDUCT_PROGRAM_H

#include "Expr.h"
#include "llvm/Support/Allocator.h"
#include <deque>

namespace catalia::induct {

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
  /// The index of its first field among those of the program.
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
  std::vector<Exprs> Descents = {};
  /// The steps that refute them. Until then the function is not unfolded.
  Exprs DescentProof = {};

  bool isUsable() const { return Body && Descents.empty(); }
};

/// Owns expressions. Its builders simplify as far as no context is needed.
class Program {
public:
  Program();

  const DataType &dataType(Type Ty) const {
    return DataTypes[Ty - IntType - 1];
  }
  /// The variable with this index; indices are counted per type.
  Expr variable(Type Ty, unsigned Index) {
    return intern(Kind::Var, Ty, Index);
  }
  Expr freshVariable(Type Ty) { return variable(Ty, NextFresh++); }
  /// A variable that stands for \p Origin, and that a proof replaces by it.
  Expr alias(Expr Origin, Type Ty);
  Expr originOf(Expr Var) const { return Origins.lookup(Var); }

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

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_PROGRAM_H
