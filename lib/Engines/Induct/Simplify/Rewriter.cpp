//===- Rewriter.cpp - Normal forms under assumptions ----------------------===//
// Rewrites innermost first, by assumptions, definitions and lemmas in that
// order. A call unfolds only if the conditions on the way to a branch are
// decided, so `len(cons(a, l))` becomes `len(l) + 1` and `len(l)` stays. The
// condition that stops a call tells the prover which cases to split.
//===----------------------------------------------------------------------===//

#include "Simplify.h"
#include "catalia/Support/Work.h"

namespace catalia::induct {

Expr Rewriter::operator()(Expr E) {
  // Rules may loop. To stop early leaves an equal expression, which is sound.
  if (E->is(Kind::Bool) || E->is(Kind::Num))
    return E;
  if (Expr Done = Cache.lookup(E))
    return Done;
  if (Depth == 0)
    WorkLimit = Known.Work + limits::MaxRewriteWork;
  work::spend(work::RewriteExpr);
  if (++Known.Work > WorkLimit || Depth > limits::MaxRewriteDepth ||
      E->Size > limits::MaxRewrittenSize)
    return E;
  Cache[E] = E;
  ++Depth;
  Expr Result = normalize(E);
  --Depth;
  Cache[Result] = Result;
  return Cache[E] = Result;
}

Expr Rewriter::normalize(Expr E) {
  Exprs Args;
  for (Expr Arg : E->Args) {
    Args.push_back((*this)(Arg));
    if (E->is(Kind::Ite) && Args[0]->is(Kind::Bool))
      return (*this)(E->Args[Args[0]->Data ? 1 : 2]);
  }
  Expr Next = P.rebuild(E, Args);
  if (Next == E)
    Next = reduceRoot(E);
  return Next ? (*this)(Next) : E;
}

/// Whether \p Body, a branch of \p F, is a formula that holds no more of the
/// recursion's conditions. Lemmas can rewrite its parts once they are in sight.
static bool isPlainFormula(const Function &F, Expr Body) {
  if (F.Range != BoolType || !F.IsRecursive || F.Measure || Body == F.Body)
    return false;
  bool IsPlain = true;
  visit(Body, [&](Expr E) {
    return IsPlain &= !E->is(Kind::Is) && !isCounterTest(E);
  });
  return IsPlain;
}

Expr Rewriter::chooseBranch(Expr Call, Obstacle &Halt) {
  const Function &F = P.Functions[Call->Data];
  if (!F.isUsable())
    return nullptr;
  Binding Frame(F.Params, Call->Args);
  Expr Body = F.Body;
  for (; Body->is(Kind::Ite) && !isPlainFormula(F, Body); ++Halt.Progress) {
    Halt.Original = Body->Args[0];
    Halt.Condition = (*this)(Frame.apply(P, Halt.Original));
    if (!Halt.Condition->is(Kind::Bool))
      return nullptr;
    Body = Body->Args[Halt.Condition->Data ? 1 : 2];
  }
  Halt = {};
  return Frame.apply(P, Body);
}

Obstacle Rewriter::findObstacle(Expr Call) {
  Obstacle Halt;
  chooseBranch(Call, Halt);
  return Halt;
}

Expr Rewriter::applyRule(const LemmaRule &Rule, Expr E) {
  Binding Found;
  if ((!Rule.Conditions.empty() &&
       ConditionDepth == limits::MaxConditionDepth) ||
      !match(P, Rule.From, E, Found))
    return nullptr;
  Expr Result = Found.apply(P, Rule.To);
  if (Rule.IsPermutative && !isGreater(P, E, Result, /*Ground=*/true))
    return nullptr;
  const ProvedLemma &L = Known.Lemmas[Rule.Lemma];
  for (Expr Param : L.Params)
    if (Expr Arg = Found.lookup(Param);
        Param->Ty == NatType && Arg->Ty != NatType &&
        !Arithmetic.impliesNonNegative(Polynomial(Arg)))
      return nullptr;
  ++ConditionDepth;
  bool Applies = llvm::all_of(Rule.Conditions, [&](Expr Condition) {
    return (*this)(Found.apply(P, Condition))->isTrue();
  });
  --ConditionDepth;
  if (!Applies)
    return nullptr;
  Log.push_back(P.cite(Rule.Lemma, Found.apply(P, L.Params)));
  return Result;
}

Expr Rewriter::reduceRoot(Expr E) {
  if (Expr Value = Assumed.lookup(E))
    return Value;
  if (E->isComparison()) {
    Known.Work += 3;
    std::optional<bool> Holds = Arithmetic.decide(E);
    return Holds ? P.boolean(*Holds) : nullptr;
  }
  if (Obstacle Halt; E->is(Kind::Call)) {
    if (Expr Branch = chooseBranch(E, Halt)) {
      Log.push_back(E);
      return Branch;
    }
  } else if (!E->is(Kind::Eq)) {
    return nullptr;
  }
  ArrayRef<LemmaRule> Rules = Known.rulesFor(E);
  Known.Work += Rules.size() / 4;
  for (const LemmaRule &Rule : Rules)
    if (Expr Result = applyRule(Rule, E))
      return Result;
  return nullptr;
}

} // namespace catalia::induct
