//===- Simplifier.cpp - Equivalent terms that are smaller -----------------===//

#include "catalia/IR/Simplifier.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/OpTraits.h"

using namespace catalia;

/// A nested sum or junction with more arguments than this is not merged into
/// its parent, which keeps the work on deep nests linear.
static constexpr size_t MaxMergedArguments = 128;

void LinearSum::add(Term T, const Integer &Factor) {
  SmallVector<std::pair<Term, Integer>, 8> Work{{T, Factor}};
  while (!Work.empty()) {
    auto [Part, Scale] = Work.pop_back_val();
    bool IsSum = Part.is(Op::Add) || Part.is(Op::Sub) || Part.is(Op::Neg);
    if (Part.is(Op::Numeral)) {
      Constant += Scale * Part.value();
    } else if (IsSum && Part.args().size() <= MaxMergedArguments) {
      for (auto [Index, Arg] : llvm::enumerate(Part.args())) {
        bool Negated = Part.is(Op::Neg) || (Part.is(Op::Sub) && Index > 0);
        Work.push_back({Arg, Negated ? -Scale : Scale});
      }
    } else if (Part.is(Op::Mul) && Part.args().size() == 2 &&
               Part[0].is(Op::Numeral)) {
      Work.push_back({Part[1], Scale * Part[0].value()});
    } else if ((Coefficients[Part] += Scale) == 0) {
      Coefficients.erase(Part);
    }
  }
}

LinearSum LinearSum::difference(Term A, Term B) {
  LinearSum Result;
  Result.add(A, Integer(1));
  Result.add(B, Integer(-1));
  return Result;
}

/// Sorts the summands by sign, and drops the signs.
static void splitBySign(Context &Ctx, const LinearSum &Sum,
                        SmallVectorImpl<Term> &Plus,
                        SmallVectorImpl<Term> &Minus) {
  for (const auto &[T, Coefficient] : Sum.Coefficients) {
    Integer Size = abs(Coefficient);
    (Coefficient > 0 ? Plus : Minus)
        .push_back(Size == 1 ? T : Ctx.make(Op::Mul, {Ctx.getInt(Size), T}));
  }
}

Term LinearSum::toTerm(Context &Ctx) const {
  SmallVector<Term> Plus;
  SmallVector<Term> Minus;
  splitBySign(Ctx, *this, Plus, Minus);
  if (Constant > 0 || (Constant < 0 && Plus.empty()))
    Plus.push_back(Ctx.getInt(Constant));
  else if (Constant < 0)
    Minus.push_back(Ctx.getInt(-Constant));
  if (Minus.empty())
    return Ctx.makeSum(Plus);
  if (Plus.empty())
    return Ctx.make(Op::Neg, Ctx.makeSum(Minus));
  Minus.insert(Minus.begin(), Ctx.makeSum(Plus));
  return Ctx.make(Op::Sub, Minus);
}

Term Simplifier::compareWithZero(Op Kind, LinearSum Sum) {
  if (Sum.Coefficients.empty())
    return Ctx.getBool(Kind == Op::Eq ? Sum.Constant == 0 : Sum.Constant <= 0);
  Integer Divisor(0);
  for (const auto &[T, Coefficient] : Sum.Coefficients)
    Divisor = gcd(Divisor, abs(Coefficient));
  if (Kind == Op::Eq && mod(Sum.Constant, Divisor) != 0)
    return Ctx.getFalse();
  if (Kind == Op::Eq && Sum.Coefficients.begin()->second < 0)
    Divisor = -Divisor;
  for (auto &[T, Coefficient] : Sum.Coefficients)
    Coefficient /= Divisor;
  Integer Constant = ceilDiv(Sum.Constant, Divisor);

  SmallVector<Term> Left;
  SmallVector<Term> Right;
  splitBySign(Ctx, Sum, Left, Right);
  if (Constant != 0 && (Left.empty() || (Constant > 0 && !Right.empty())))
    Left.push_back(Ctx.getInt(Constant));
  else if (Constant != 0)
    Right.push_back(Ctx.getInt(-Constant));
  return Ctx.make(Kind, {Ctx.makeSum(Left), Ctx.makeSum(Right)});
}

Term Simplifier::simplifyNot(Term A) {
  if (!A.is(Op::Le) || !A[0].sort().isInt())
    return Ctx.makeNot(A);
  LinearSum Reversed = LinearSum::difference(A[1], A[0]);
  Reversed.Constant += 1;
  return compareWithZero(Op::Le, std::move(Reversed));
}

Term Simplifier::simplifyJunction(Op Kind, ArrayRef<Term> Args) {
  SmallVector<Term, 8> Flat;
  llvm::SmallDenseSet<Term, 16> Seen;
  for (const Term &Arg : Args) {
    bool Merge = Arg.is(Kind) && Arg.args().size() <= MaxMergedArguments;
    for (Term Part : Merge ? Arg.args() : ArrayRef(Arg))
      if (Seen.insert(Part).second)
        Flat.push_back(Part);
  }
  for (Term Part : Flat)
    if (Part.is(Op::Not) && Seen.contains(Part[0]))
      return Ctx.getBool(Kind == Op::Or);
  return Kind == Op::And ? Ctx.makeAnd(Flat) : Ctx.makeOr(Flat);
}

Term Simplifier::simplifyIte(Term Condition, Term Then, Term Else) {
  if (Condition.is(Op::Not)) {
    Condition = Condition[0];
    std::swap(Then, Else);
  }
  if (Then.is(Op::Ite) && Then[0] == Condition)
    Then = Then[1];
  if (Else.is(Op::Ite) && Else[0] == Condition)
    Else = Else[2];
  if (Then.isTrue())
    return simplifyJunction(Op::Or, {Condition, Else});
  if (Then.isFalse())
    return simplifyJunction(Op::And, {simplifyNot(Condition), Else});
  if (Else.isTrue())
    return simplifyJunction(Op::Or, {simplifyNot(Condition), Then});
  if (Else.isFalse())
    return simplifyJunction(Op::And, {Condition, Then});
  return Ctx.makeIte(Condition, Then, Else);
}

/// Whether \p Part stands below \p Whole with only constructors between.
static bool isProperPart(Term Part, Term Whole) {
  constexpr unsigned MaxVisited = 64;
  unsigned Visited = 0;
  bool Found = false;
  if (Whole.is(Op::Constructor) && !Part.is(Op::Constructor))
    walk(Whole, [&](Term T) {
      Found |= T == Part;
      return T.is(Op::Constructor) && ++Visited < MaxVisited;
    });
  return Found;
}

Term Simplifier::simplifyFlatEquation(Term A, Term B) {
  if (A.isValue() || (!B.isValue() && B < A))
    std::swap(A, B);
  if (A.is(Op::Ite) && A[1].isValue() && A[2].isValue() && B.isValue())
    return simplifyIte(A[0], simplifyFlatEquation(A[1], B),
                       simplifyFlatEquation(A[2], B));
  if (A.sort().isInt() && !(isSummand(A) && (B.isValue() || isSummand(B))))
    return compareWithZero(Op::Eq, LinearSum::difference(A, B));
  if (B.isFalse())
    return simplifyNot(A);
  if (isProperPart(A, B) || isProperPart(B, A))
    return Ctx.getFalse();
  return foldConstants(Ctx, Ctx.make(Op::Eq, {A, B}), {A, B});
}

Term Simplifier::simplifyEquation(Term A, Term B) {
  SmallVector<Term> Equations;
  llvm::SmallDenseSet<std::pair<Term, Term>> Seen;
  SmallVector<std::pair<Term, Term>> Work{{A, B}};
  while (!Work.empty()) {
    auto [X, Y] = Work.pop_back_val();
    if (X == Y || !Seen.insert({X, Y}).second)
      continue;
    if (X.is(Op::Constructor) && X.symbol() == Y.symbol())
      for (size_t I = X.args().size(); I-- > 0;)
        Work.push_back({X[I], Y[I]});
    else
      Equations.push_back(simplifyFlatEquation(X, Y));
  }
  return simplifyJunction(Op::And, Equations);
}

Term Simplifier::simplifyArithmetic(Term T) {
  LinearSum Sum;
  if (T.is(Op::Mul)) {
    Integer Factor(1);
    SmallVector<Term> Rest;
    for (Term Arg : T.args()) {
      if (Arg.is(Op::Numeral))
        Factor *= Arg.value();
      else
        Rest.push_back(Arg);
    }
    Sum.add(Rest.size() == 1 ? Rest[0] : Ctx.make(Op::Mul, Rest), Factor);
    return Sum.toTerm(Ctx);
  }
  if (!T.sort().isBool()) {
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      bool Negated = T.is(Op::Neg) || (T.is(Op::Sub) && Index > 0);
      Sum.add(Arg, Integer(Negated ? -1 : 1));
    }
    return Sum.toTerm(Ctx);
  }
  bool Flipped = T.is(Op::Ge) || T.is(Op::Gt);
  // Most comparisons are bounds, often by numbers that are slow to work on.
  if ((T.is(Op::Le) || T.is(Op::Ge)) &&
      (T[0].isValue() ? isSummand(T[1]) : T[1].isValue() && isSummand(T[0])))
    return Ctx.make(Op::Le, {T[Flipped], T[!Flipped]});
  Sum = LinearSum::difference(T[Flipped], T[!Flipped]);
  if (T.is(Op::Lt) || T.is(Op::Gt))
    Sum.Constant += 1;
  return compareWithZero(Op::Le, std::move(Sum));
}

Term Simplifier::simplifyNode(Term Original, ArrayRef<Term> Args) {
  switch (Original.op()) {
  case Op::Not:
    return simplifyNot(Args[0]);
  case Op::And:
  case Op::Or:
    return simplifyJunction(Original.op(), Args);
  case Op::Implies:
    return simplifyJunction(Op::Or, {simplifyNot(Args[0]), Args[1]});
  case Op::Ite:
    return simplifyIte(Args[0], Args[1], Args[2]);
  case Op::Eq:
    return simplifyEquation(Args[0], Args[1]);
  case Op::Select: {
    Term Array = Args[0];
    // Unlike arrays, numbers that are spelled differently do differ.
    while (Array.is(Op::Store) && Array[1] != Args[1] &&
           Array[1].is(Op::Numeral) && Args[1].is(Op::Numeral))
      Array = Array[0];
    if (Array.is(Op::ConstArray))
      return Array[0];
    if (Array.is(Op::Store) && Array[1] == Args[1])
      return Array[2];
    return foldConstants(Ctx, Original, {Array, Args[1]});
  }
  default:
    break;
  }
  Term Folded = foldConstants(Ctx, Original, Args);
  bool IsIntegerArithmetic =
      hasTrait(Original, Ordering | RingOp) && Args[0].sort().isInt();
  return IsIntegerArithmetic && !Folded.isValue() ? simplifyArithmetic(Folded)
                                                  : Folded;
}

Term Simplifier::operator()(Term T) {
  return rewrite(
      T, Cache,
      [&](Term Old, ArrayRef<Term> Args) { return simplifyNode(Old, Args); },
      [](Term Old) { return Old.isValue() || Old.isVariable(); });
}

SmallVector<std::pair<Term, Term>, 4> catalia::findSolutions(Context &Ctx,
                                                             Term Conjunct) {
  if (Conjunct.isVariable())
    return {{Conjunct, Ctx.getTrue()}};
  if (Conjunct.is(Op::Not) && Conjunct[0].isVariable())
    return {{Conjunct[0], Ctx.getFalse()}};
  SmallVector<std::pair<Term, Term>, 4> Solutions;
  if (!Conjunct.is(Op::Eq) || Conjunct.has(Feature::Quantifier))
    return Solutions;
  for (unsigned Side : {1, 0})
    if (Conjunct[Side].isVariable())
      Solutions.push_back({Conjunct[Side], Conjunct[1 - Side]});
  if (!Solutions.empty() || !Conjunct[0].sort().isInt())
    return Solutions;
  constexpr size_t MaxSolutions = 4;
  LinearSum Sum = LinearSum::difference(Conjunct[0], Conjunct[1]);
  for (const auto &[T, Coefficient] : llvm::reverse(Sum.Coefficients)) {
    if (!T.isVariable() || abs(Coefficient) != 1 ||
        Solutions.size() == MaxSolutions)
      continue;
    LinearSum Rest = LinearSum::difference(T, Ctx.getInt(0));
    Rest.add(Conjunct[0], -Coefficient);
    Rest.add(Conjunct[1], Coefficient);
    Solutions.push_back({T, Rest.toTerm(Ctx)});
  }
  return Solutions;
}
