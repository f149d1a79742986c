//===- Connectives.cpp - Builders that drop what is trivial ---------------===//

#include "catalia/IR/Context.h"

using namespace catalia;

Term Context::makeNot(Term A) {
  if (A.isTrue() || A.isFalse())
    return getBool(A.isFalse());
  return A.is(Op::Not) ? A[0] : make(Op::Not, A);
}

Term Context::makeJunction(Op Kind, ArrayRef<Term> Args) {
  Term Neutral = getBool(Kind == Op::And);
  SmallVector<Term, 8> Kept;
  for (Term Arg : Args) {
    if (Arg == Neutral)
      continue;
    if (Arg.isTrue() || Arg.isFalse())
      return Arg;
    Kept.push_back(Arg);
  }
  if (Kept.size() < 2)
    return Kept.empty() ? Neutral : Kept[0];
  return make(Kind, Kept);
}

Term Context::makeAnd(ArrayRef<Term> Args) {
  return makeJunction(Op::And, Args);
}

Term Context::makeOr(ArrayRef<Term> Args) { return makeJunction(Op::Or, Args); }

Term Context::makeImplies(Term Premise, Term Conclusion) {
  if (Premise.isValue() || Conclusion.isValue())
    return makeOr({makeNot(Premise), Conclusion});
  return make(Op::Implies, {Premise, Conclusion});
}

Term Context::makeEq(Term A, Term B) {
  if (A == B)
    return TrueTerm;
  if (A.isTrue() || A.isFalse())
    return A.isTrue() ? B : makeNot(B);
  if (B.isTrue() || B.isFalse())
    return B.isTrue() ? A : makeNot(A);
  return make(Op::Eq, {A, B});
}

Term Context::makeAllEq(ArrayRef<Term> As, ArrayRef<Term> Bs) {
  SmallVector<Term, 8> Equations;
  for (auto [A, B] : llvm::zip_equal(As, Bs))
    Equations.push_back(makeEq(A, B));
  return makeAnd(Equations);
}

Term Context::makeIte(Term Condition, Term Then, Term Else) {
  if (Condition.isTrue() || Then == Else)
    return Then;
  if (Condition.isFalse())
    return Else;
  return make(Op::Ite, {Condition, Then, Else});
}

Term Context::makeSum(ArrayRef<Term> Args) {
  if (Args.size() < 2)
    return Args.empty() ? getInt(0) : Args[0];
  return make(Op::Add, Args);
}
