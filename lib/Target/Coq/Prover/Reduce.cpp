//===- Reduce.cpp - The computation that Coq does unasked -----------------===//
// Each rule here must be one of Coq's conversion. So `false && b` is `false`,
// but `b && false` stays, and a formula keeps its connectives.
//===----------------------------------------------------------------------===//

#include "Forms.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/OpTraits.h"

using namespace catalia;
using namespace catalia::coq;

/// The flag that says whether two values are equal, if Coq computes it.
Term Forms::compare(Term A, Term B) {
  bool AreConstants = Constants.contains(A) && Constants.contains(B);
  bool Clash = A.is(Op::Constructor) && B.is(Op::Constructor) &&
               A.symbol() != B.symbol();
  return (AreConstants || Clash) && Vocabulary::computesEquality(A.sort())
             ? flag(A == B)
             : Term();
}

/// What `box T` computes to, if anything.
Term Forms::reduceBoolean(Term T) {
  if (T.args().empty())
    return {};
  if (T.is(Op::Eq))
    return compare(T[0], T[1]);
  if (!Constants.contains(T[0]))
    return {};
  bool First = T[0] == flag(true);
  switch (T.op()) {
  case Op::Not:
    return flag(!First);
  case Op::And:
    return T[First ? 1 : 0];
  case Op::Or:
    return T[First ? 0 : 1];
  case Op::Implies:
    return First ? T[1] : flag(true);
  case Op::Ite:
    return T[First ? 1 : 2];
  default:
    return T.args().size() == 2 && T[1].is(Op::Numeral)
               ? box(foldConstants(Ctx, T, T.args()))
               : Term();
  }
}

/// The same for a value whose arguments are reduced.
Term Forms::reduceNode(Term T) {
  if (isBox(T))
    return reduceBoolean(T[0]);
  if (T.is(Op::Tester) && T[0].is(Op::Constructor))
    return flag(T[0].symbol() == constructorOf(T.symbol()).Make);
  if (T.is(Op::Selector))
    return foldConstants(Ctx, T, T.args());
  if (T.is(Op::Ite) && !T.sort().isBool() && Constants.contains(T[0]))
    return T[T[0] == flag(true) ? 1 : 2];
  if (hasTrait(T, RingOp | IntegerDivision))
    return foldConstants(Ctx, T, T.args());
  if (!T.is(Op::Select))
    return {};
  Term Array = T[0];
  for (; Array.is(Op::Store); Array = Array[0]) {
    Term Same = compare(T[1], Array[1]);
    if (!Same)
      break;
    if (Same == flag(true))
      return Array[2];
  }
  return Array.is(Op::ConstArray) ? Array[0] : Ctx.withArgs(T, {Array, T[1]});
}

Term Forms::reduce(Term Root) {
  return rewrite(Root, Reduced, [&](Term Old, ArrayRef<Term> Args) {
    Term T = Args.empty() ? Old : Ctx.withArgs(Old, Args);
    if (Term Computed = reduceNode(T))
      T = Computed;
    if (T.is(Op::Numeral) || (isBox(T) && T[0].isValue()) ||
        (T.is(Op::Constructor) &&
         llvm::all_of(T.args(), [&](Term A) { return Constants.contains(A); })))
      Constants.insert(T);
    return T;
  });
}
