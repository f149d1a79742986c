//===- Arithmetic.cpp - Conflicts among facts about integers --------------===//

#include "Arithmetic.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::coq;

/// Only a nonlinear query comes near it.
static constexpr Seconds LongestArithmeticQuery(10);

Term Arithmetic::abstract(Term T, TermMap &Cache,
                          function_ref<Term(Term)> MakeVariable) {
  if (Term Known = Cache.lookup(T))
    return Known;
  if (T.sort().isInt() && isSummand(T))
    return Cache[T] = MakeVariable(T);
  SmallVector<Term> Args;
  for (Term Arg : T.args())
    Args.push_back(abstract(Arg, Cache, MakeVariable));
  return Cache[T] = Args.empty() ? T : Ctx.withArgs(T, Args);
}

Term Arithmetic::purify(Term T) {
  return abstract(T, Pure,
                  [&](Term) { return Ctx.makeVariable("n", Ctx.intSort()); });
}

Verdict Arithmetic::check(SmallVector<Term> &Literals) {
  if (!Solver) {
    Solver = MakeOracle();
    Solver->setTimeLimit(LongestArithmeticQuery);
  }
  Values.clear();
  SmallVector<Term> On;
  for (Term L : Literals) {
    Term &Switch = Switches[L];
    if (!Switch) {
      Switch = Ctx.makeVariable("on", Ctx.boolSort());
      Solver->add(Lib.implication(Switch, purify(L)));
    }
    On.push_back(Switch);
  }
  Verdict Answer = Solver->check(On);
  if (Answer == Verdict::Unsat) {
    SmallVector<Term> Core = Solver->findCore();
    llvm::erase_if(Literals, [&](Term L) {
      return !llvm::is_contained(Core, Switches[L]);
    });
  }
  return Answer;
}

Term Arithmetic::valueOf(Term T) {
  Term &Value = Values[T];
  if (!Value)
    Value = T.is(Op::Numeral) ? T : Solver->valueOf(purify(T));
  return Value ? Value : T;
}

ProofText Arithmetic::refute(ArrayRef<Term> Conflict) {
  Term Chain = Ctx.getFalse();
  for (Term L : llvm::reverse(Conflict))
    Chain = Lib.implication(L, Chain);
  TermMap Cache;
  SmallVector<Term> Args;
  Term Pattern = abstract(Chain, Cache, [&](Term T) {
    Args.push_back(T);
    return Lib.placeholder(T.sort(), Args.size() - 1);
  });
  bool IsLinear = true;
  walk(Pattern, [&](Term T) {
    return IsLinear &= !T.is(Op::Mul) || llvm::count_if(T.args(), [](Term A) {
                                           return A.has(Feature::Variable);
                                         }) < 2;
  });
  // `nia` misses what bounds say of a factor: that it is zero, or another one.
  constexpr const char *Nonlinear =
      "subst; try lia;\n  repeat match goal with\n"
      "  | a' : Int |- _ => assert (a' = 0) by lia; subst a'\n"
      "  | a' : Int, b' : Int |- _ => assert (a' = b') by lia; subst a'\n"
      "  end; first [lia | nia]";
  return Lib.instantiate(Pattern, IsLinear ? "lia" : Nonlinear, Args).Proof;
}
