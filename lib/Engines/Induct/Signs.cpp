//===- Signs.cpp - Counters that may be negative --------------------------===//

#include "Signs.h"
#include "Match.h"
#include "Recursion.h"
#include "llvm/ADT/SetVector.h"

namespace catalia::induct {

/// The claim that a negative \p Counter makes \p Callee give a constant, an
/// argument or what it gives for zero.
static std::optional<Exprs> guessBelowZero(Program &P, Tester &Tests,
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
static void guessComparison(Program &P, Tester &Tests, Folds &Make,
                            unsigned Callee, Expr Counter, Inventions &Into) {
  const Function &F = P.Functions[Callee];
  if (F.Range != BoolType || F.Params.size() != 2)
    return;
  Expr Data = F.Params[F.Params[0] == Counter], N = P.freshVariable(NatType);
  if (!isData(Data->Ty))
    return;
  Expr Call = Binding(Counter, N).apply(P, P.call(Callee, F.Params)),
       Size = Make.size(Data);
  for (Expr Test : {P.equal(N, Size), P.less(N, Size), P.atMost(N, Size),
                    P.less(Size, N), P.atMost(Size, N)})
    if (Expr Differs = P.negate(P.equal(Call, Test));
        !Tests.satisfies(Differs)) {
      Into.Conjectures.push_back({Differs});
      Into.Calls.push_back(Size);
      return;
    }
}

Inventions splitBySigns(Program &P, Tester &Tests, Folds &Make,
                        ArrayRef<Expr> Goal) {
  constexpr size_t MaxSplits = 3;
  Inventions Result;
  for (unsigned Callee : findCallees(P, Goal))
    for (Expr Counter : findCounters(P.Functions[Callee]))
      if (Counter->Ty == IntType) {
        if (auto Claim = guessBelowZero(P, Tests, Callee, Counter))
          Result.Conjectures.push_back(std::move(*Claim));
        guessComparison(P, Tests, Make, Callee, Counter, Result);
      }

  llvm::SmallSetVector<Expr, MaxSplits> Signed;
  for (Expr Call : collect(Goal, Kind::Call)) {
    const Function &F = P.Functions[Call->Data];
    for (Expr Counter : findCounters(F))
      if (Expr Arg = Binding(F.Params, Call->Args).apply(P, Counter);
          Arg->isVar() && Arg->Ty == IntType && Signed.size() < MaxSplits)
        Signed.insert(Arg);
  }
  for (unsigned Signs = 0; !Signed.empty() && Signs < 1U << Signed.size();
       ++Signs) {
    Exprs &Part = Result.Parts.emplace_back(Goal);
    for (auto [Bit, Var] : llvm::enumerate(Signed))
      Part.push_back(
          P.equal(P.less(Var, P.number(0)), P.boolean(Signs >> Bit & 1)));
  }
  return Result;
}

} // namespace catalia::induct
