//===- ConstantFold.cpp - The meaning of operators on values --------------===//
// The witness checker trusts this file.
//===----------------------------------------------------------------------===//

#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Module.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Sequences.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

namespace {
struct Fraction {
  Integer Top;
  Integer Bottom;

  static Fraction of(Term Value) {
    if (Value.is(Op::RealDiv))
      return {Value[0].value(), Value[1].value()};
    return {Value.value(), Integer(1)};
  }
};
} // namespace

static Term foldArithmetic(Context &Ctx, Term T, ArrayRef<Term> Args) {
  Fraction Result = Fraction::of(Args[0]);
  for (Term Arg : Args.drop_front()) {
    Fraction Next = Fraction::of(Arg);
    if (T.is(Op::RealDiv))
      std::swap(Next.Top, Next.Bottom);
    if (T.is(Op::Mul) || T.is(Op::RealDiv))
      Result.Top *= Next.Top;
    else if (T.is(Op::Add))
      Result.Top = Result.Top * Next.Bottom + Next.Top * Result.Bottom;
    else // A difference, or a comparison by the sign of one.
      Result.Top = Result.Top * Next.Bottom - Next.Top * Result.Bottom;
    Result.Bottom *= Next.Bottom;
  }
  switch (T.op()) {
  case Op::Le:
    return Ctx.getBool(Result.Top <= 0);
  case Op::Lt:
    return Ctx.getBool(Result.Top < 0);
  case Op::Ge:
    return Ctx.getBool(Result.Top >= 0);
  case Op::Gt:
    return Ctx.getBool(Result.Top > 0);
  case Op::ToInt:
    return Ctx.getInt(floorDiv(Result.Top, Result.Bottom));
  case Op::Neg:
    Result.Top = -Result.Top;
    break;
  default:
    break;
  }
  if (Result.Bottom == 0)
    return {};
  return T.sort().isInt() ? Ctx.getInt(Result.Top)
                          : Ctx.getRational(Result.Top, Result.Bottom);
}

/// SMT-LIB's division is Euclidean: the remainder is never negative.
static Term foldDivision(Context &Ctx, Op Kind, const Integer &Dividend,
                         const Integer &Divisor) {
  if (Divisor == 0)
    return {};
  Integer Remainder = mod(Dividend, abs(Divisor));
  return Ctx.getInt(Kind == Op::Mod ? Remainder
                                    : (Dividend - Remainder) / Divisor);
}

static llvm::APInt toBits(Term Literal) {
  return {Literal.sort().width(), toDecimal(Literal.value()), 10};
}

static llvm::APInt computeBits(Term T, const llvm::APInt &A,
                               const llvm::APInt &B) {
  unsigned Width = T.sort().width();
  switch (T.op()) {
  case Op::BvNot:
    return ~A;
  case Op::BvNeg:
    return -A;
  case Op::BvAnd:
    return A & B;
  case Op::BvOr:
    return A | B;
  case Op::BvXor:
    return A ^ B;
  case Op::BvAdd:
    return A + B;
  case Op::BvSub:
    return A - B;
  case Op::BvMul:
    return A * B;
  case Op::BvUDiv:
    return B.isZero() ? ~B : A.udiv(B);
  case Op::BvURem:
    return B.isZero() ? A : A.urem(B);
  case Op::BvSDiv:
    if (B.isZero())
      return A.isNegative() ? B + 1 : ~B;
    return A.sdiv(B);
  case Op::BvSRem:
    return B.isZero() ? A : A.srem(B);
  case Op::BvSMod: {
    llvm::APInt Rest = B.isZero() ? A : A.srem(B);
    return Rest.isZero() || A.isNegative() == B.isNegative() ? Rest : Rest + B;
  }
  case Op::BvShl:
    return A.shl(B);
  case Op::BvLShr:
    return A.lshr(B);
  case Op::BvAShr:
    return A.ashr(B);
  case Op::Concat:
    return A.concat(B);
  case Op::Extract:
    return A.extractBits(Width, getIndices(T)[1]);
  case Op::ZeroExtend:
    return A.zext(Width);
  case Op::SignExtend:
    return A.sext(Width);
  default:
    llvm_unreachable("not an operator from bit-vectors to bit-vectors");
  }
}

static Term foldBitVector(Context &Ctx, Term T, ArrayRef<Term> Args) {
  if (T.is(Op::BvToInt) || T.is(Op::IntToBv))
    return Ctx.getNumber(Args[0].value(), T.sort());
  llvm::APInt A = toBits(Args.front());
  llvm::APInt B = toBits(Args.back());
  switch (T.op()) {
  case Op::BvULe:
    return Ctx.getBool(A.ule(B));
  case Op::BvULt:
    return Ctx.getBool(A.ult(B));
  case Op::BvSLe:
    return Ctx.getBool(A.sle(B));
  case Op::BvSLt:
    return Ctx.getBool(A.slt(B));
  default:
    return Ctx.getNumber(
        parseInteger(llvm::toString(computeBits(T, A, B), 10, false)),
        T.sort());
  }
}

static bool isArrayOrSequenceOfThem(Sort S) {
  while (S.isSequence())
    S = S.element();
  return S.isArray();
}

static bool holdsArrays(Sort S) {
  if (!S.isDatatype() && !S.isSequence())
    return S.isArray();
  for (Sort Data : findDatatypes(S))
    for (const Constructor &Ctor : Data.datatype().Constructors)
      if (llvm::any_of(Ctor.Make.domain(), isArrayOrSequenceOfThem))
        return true;
  return isArrayOrSequenceOfThem(S);
}

static Term compareValues(Context &Ctx, Term A, Term B, unsigned Depth = 0);

/// Null if an index cannot be compared.
static Term readArray(Context &Ctx, Term Array, Term Index, unsigned Depth) {
  for (; Array.is(Op::Store); Array = Array[0]) {
    Term Same = compareValues(Ctx, Array[1], Index, Depth);
    if (!Same)
      return {};
    if (Same.isTrue())
      return Array[2];
  }
  return Array[0];
}

/// Lists the pairs of elements that decide whether two arrays are equal.
/// Returns false if the list may be incomplete.
static bool pairElements(Context &Ctx, Term A, Term B, unsigned Depth,
                         SmallVectorImpl<std::pair<Term, Term>> &Pairs) {
  Term Rests[2] = {A, B};
  for (Term &Rest : Rests) {
    for (; Rest.is(Op::Store); Rest = Rest[0]) {
      Term InA = readArray(Ctx, A, Rest[1], Depth);
      Term InB = readArray(Ctx, B, Rest[1], Depth);
      if (!InA || !InB)
        return false;
      Pairs.push_back({InA, InB});
    }
  }
  // Only an infinite sort surely has an index that no store has covered.
  if (!A.sort().index().isInt() && !A.sort().index().isReal())
    return Rests[0] == Rests[1];
  Pairs.push_back({Rests[0][0], Rests[1][0]});
  return true;
}

/// True, false, or null if undecided. Only arrays have several spellings.
static Term compareValues(Context &Ctx, Term A, Term B, unsigned Depth) {
  constexpr unsigned MaxIndexNesting = 64;
  if (A == B || !holdsArrays(A.sort()))
    return Ctx.getBool(A == B);
  if (Depth == MaxIndexNesting)
    return {};
  bool Decided = true;
  DenseSet<std::pair<Term, Term>> Seen;
  SmallVector<std::pair<Term, Term>> Pairs{{A, B}};
  while (!Pairs.empty()) {
    auto [X, Y] = Pairs.pop_back_val();
    if (X == Y || !Seen.insert({X, Y}).second)
      continue;
    if (X.sort().isArray())
      Decided &= pairElements(Ctx, X, Y, Depth + 1, Pairs);
    else if (X.is(Op::SeqOf)
                 ? X.args().size() == Y.args().size()
                 : X.is(Op::Constructor) && X.symbol() == Y.symbol())
      for (auto [XField, YField] : llvm::zip_equal(X.args(), Y.args()))
        Pairs.push_back({XField, YField});
    else
      return Ctx.getFalse();
  }
  return Decided ? Ctx.getTrue() : Term();
}

/// Gives equal arrays one spelling, as far as that is cheap: the indices
/// ascend, and none holds the default.
static Term foldStore(Context &Ctx, Term Array, Term Index, Term Element) {
  if (holdsArrays(Index.sort()))
    return {};
  std::map<Term, Term> Entries{{Index, Element}};
  for (; Array.is(Op::Store); Array = Array[0])
    Entries.try_emplace(Array[1], Array[2]);
  Term Default = Array[0];
  for (auto [Key, Value] : Entries)
    if (Value != Default)
      Array = Ctx.make(Op::Store, {Array, Key, Value});
  return Array;
}

static Term foldValues(Context &Ctx, Term T, ArrayRef<Term> Args) {
  switch (T.op()) {
  case Op::Div:
  case Op::Mod:
    return foldDivision(Ctx, T.op(), Args[0].value(), Args[1].value());
  case Op::Select:
    return readArray(Ctx, Args[0], Args[1], 0);
  case Op::Store:
    return foldStore(Ctx, Args[0], Args[1], Args[2]);
  default:
    if (hasTrait(T, OnNumbers))
      return foldArithmetic(Ctx, T, Args);
    if (hasTrait(T, OnBitVectors))
      return foldBitVector(Ctx, T, Args);
    // Only these compare elements, and arrays have several spellings.
    bool Compares = hasTrait(T, SearchesSequence);
    if (!hasTrait(T, OnSequences) || T.is(Op::SeqOf) ||
        (Compares && holdsArrays(Args[0].sort())))
      return {};
    return foldSequence(Ctx, T.op(), Args);
  }
}

static Term foldEquation(Context &Ctx, Term A, Term B) {
  if (A.isValue() && B.isValue())
    if (Term Same = compareValues(Ctx, A, B))
      return Same;
  if (A.is(Op::Constructor) && B.is(Op::Constructor) &&
      A.symbol() != B.symbol())
    return Ctx.getFalse();
  return Ctx.makeEq(A, B);
}

Term catalia::foldConstants(Context &Ctx, Term Original, ArrayRef<Term> Args) {
  switch (Original.op()) {
  case Op::Not:
    return Ctx.makeNot(Args[0]);
  case Op::And:
    return Ctx.makeAnd(Args);
  case Op::Or:
    return Ctx.makeOr(Args);
  case Op::Implies:
    return Ctx.makeImplies(Args[0], Args[1]);
  case Op::Ite:
    return Ctx.makeIte(Args[0], Args[1], Args[2]);
  case Op::Eq:
    return foldEquation(Ctx, Args[0], Args[1]);
  case Op::Forall:
  case Op::Exists:
    if (Args.back().isValue())
      return Args.back();
    break;
  case Op::Tester:
    if (Original.symbol().datatype().Constructors.size() == 1)
      return Ctx.getTrue();
    if (Args[0].is(Op::Constructor))
      return Ctx.getBool(Args[0].symbol() ==
                         constructorOf(Original.symbol()).Make);
    break;
  case Op::Selector:
    if (Args[0].symbol() == constructorOf(Original.symbol()).Make)
      return Args[0][Original.symbol().fieldIndex()];
    break;
  default:
    if (llvm::all_of(Args, [](Term Arg) { return Arg.isValue(); }))
      if (Term Value = foldValues(Ctx, Original, Args))
        return Value;
  }
  return Ctx.withArgs(Original, Args);
}
