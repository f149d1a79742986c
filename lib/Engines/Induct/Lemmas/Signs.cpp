//===- Signs.cpp - Counters that may be negative --------------------------===//
// Exploration tries natural counters only. This guesses what the goal's
// functions do below zero, such as `n < 0 ==> drop(n, x) = nil`, and splits the
// goal by the signs of its counters, so that each case has lemmas that apply.
//===----------------------------------------------------------------------===//

#include "Lemmas.h"

namespace catalia::induct {

/// The claim that a negative \p Counter makes \p Callee give a constant, an
/// argument or what it gives for zero.
static std::optional<Exprs> guessBelowZero(ExprPool &P, Tester &Tests,
                                           unsigned Callee, Expr Counter) {
  const Function &F = P.Functions[Callee];
  Expr Call = P.call(Callee, F.Params), Zero = P.number(0);
  Exprs Results{P.defaultOf(F.Range)};
  for (Expr Param : F.Params)
    if (Param->Ty == F.Range)
      Results.push_back(Param);
  Results.push_back(Binding(Counter, Zero).apply(P, Call));
  for (Expr Result : Results)
    if (Exprs Literals{P.less(Counter, Zero), P.negate(P.equal(Call, Result))};
        !Tests.satisfies(Literals))
      return Literals;
  return std::nullopt;
}

/// A test of a counter and data may compare it with their size.
static void guessComparison(ProofState &State, unsigned Callee, Expr Counter) {
  ExprPool &P = State.P;
  const Function &F = P.Functions[Callee];
  if (F.Range != BoolType || F.Params.size() != 2)
    return;
  Expr Data = F.Params[F.Params[0] == Counter], N = P.freshVariable(NatType);
  if (!isData(Data->Ty))
    return;
  Expr Call = Binding(Counter, N).apply(P, P.call(Callee, F.Params)),
       Size = State.Folds.size(Data);
  for (Expr Test : {P.equal(N, Size), P.less(N, Size), P.atMost(N, Size),
                    P.less(Size, N), P.atMost(Size, N)})
    if (Expr Same = P.equal(Call, Test); State.passesTests(Same)) {
      State.conjecture({P.negate(Same)});
      State.Vocabulary.push_back(Size);
      return;
    }
}

Subgoals splitBySigns(ProofState &State, ArrayRef<Expr> Goal) {
  ExprPool &P = State.P;
  for (unsigned Callee : findCallees(P, Goal))
    for (Expr Counter : findCounters(P.Functions[Callee]))
      if (Counter->Ty == IntType) {
        if (auto Claim = guessBelowZero(P, State.Tests, Callee, Counter))
          State.conjecture(std::move(*Claim));
        guessComparison(State, Callee, Counter);
      }

  llvm::SmallSetVector<Expr, limits::MaxSignSplits> Signed;
  for (Expr Call : collect(Goal, Kind::Call)) {
    const Function &F = P.Functions[Call->Data];
    for (Expr Counter : findCounters(F))
      if (Expr Arg = Binding(F.Params, Call->Args).apply(P, Counter);
          Arg->isVar() && Arg->Ty == IntType &&
          Signed.size() < limits::MaxSignSplits)
        Signed.insert(Arg);
  }
  Subgoals Result;
  for (unsigned Signs = 0; !Signed.empty() && Signs < 1U << Signed.size();
       ++Signs) {
    Exprs &Part = Result.emplace_back(Goal);
    for (auto [Bit, Var] : llvm::enumerate(Signed))
      Part.push_back(
          P.equal(P.less(Var, P.number(0)), P.boolean(Signs >> Bit & 1)));
  }
  return Result;
}

} // namespace catalia::induct
