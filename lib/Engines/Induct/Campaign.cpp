//===- Campaign.cpp - Prove all that a reading of the clauses claims ------===//

#include "Campaign.h"
#include "Explorer.h"
#include "ModelBuilder.h"
#include "Sorting.h"

namespace catalia::induct {

bool failsTests(Recovered &Reading) {
  Problem &Clauses = *Reading.Clauses;
  return llvm::any_of(Clauses.Rules, [&](const Rule &R) {
    bool IsGoal = !R.Head || R.Head->Args.empty();
    return IsGoal &&
           hasCounterexample(Clauses.P, Reading.Tests, Clauses.violationOf(R));
  });
}

namespace {
class Campaign {
public:
  Campaign(Recovered &Reading, Search &S)
      : Reading(Reading), Clauses(*Reading.Clauses), P(Clauses.P), S(S),
        Known(P), Proofs(Known, Reading.Tests, S.deadline(),
                         [&S](const Twine &Line) { S.log(Line); }) {
    for (const Rule &R : Clauses.Rules)
      Open.push_back(Clauses.violationOf(R));
    sortStably(Open, [](const Exprs &A, const Exprs &B) {
      return sizeOf(A) < sizeOf(B);
    });
  }

  Outcome run(const Module &Mod) {
    constexpr uint64_t FirstWork = 60'000, MaxWork = uint64_t(1) << 40;
    constexpr unsigned FirstSize = 5;
    uint64_t Work = FirstWork;
    for (unsigned Round = 0; !Proofs.mustStop();
         ++Round, Work = std::min(Work * 5 / 2, MaxWork)) {
      Proofs.reconsider();
      if (proveOpen({1 + (Round + 1) / 2, 2 + Round / 3, Work})) {
        S.count("induct-lemmas", Known.Lemmas.size());
        return buildModel(Mod, Clauses, Known, ClauseSteps);
      }
      if (Round == 0)
        addCountingFolds();
      S.setStatus("looking for lemmas of up to " + Twine(FirstSize + Round) +
                  " symbols, to prove " + describeOpen());
      if (S.isEnabled("exploration"))
        explore(Known, Proofs, findRelevantFunctions(), FirstSize + Round,
                12 * Work, S.options().Seed + Round);
    }
    return Reason{"found no proof of " + describeOpen()};
  }

private:
  std::string describeOpen() {
    for (const Function &F : P.Functions)
      if (F.Body && !F.isUsable())
        return "the termination of " + F.Name;
    Steps Scratch;
    return showClaim(
        P,
        simplifyLiterals(Known, Scratch, Open.front()).value_or(Open.front()));
  }

  /// \p Step over the variables that its aliases stand for.
  Expr resolveAliases(Expr Step) {
    if (Expr Origin = P.originOf(Step))
      return resolveAliases(Origin);
    Exprs Args;
    for (Expr Arg : Step->Args)
      Args.push_back(resolveAliases(Arg));
    return P.rebuild(Step, Args);
  }

  bool proveOpen(Effort Limits) {
    bool AllTerminate = true;
    for (Function &F : P.Functions) {
      if (!F.Body)
        continue;
      std::vector<Exprs> Left;
      for (const Exprs &Descent : F.Descents) {
        Steps Log;
        if (!Proofs.refute(Descent, Log, Limits))
          Left.push_back(Descent);
        for (Expr Step : Log)
          F.DescentProof.push_back(resolveAliases(Step));
      }
      F.Descents = std::move(Left);
      AllTerminate &= F.isUsable();
    }
    if (!AllTerminate)
      return false;
    llvm::erase_if(Open, [&](const Exprs &Literals) {
      return Proofs.refute(Literals, ClauseSteps, Limits);
    });
    return Open.empty();
  }

  /// The functions that the open claims reach, callees first.
  SmallVector<unsigned> findRelevantFunctions() {
    Exprs Work;
    for (const Function &F : P.Functions)
      for (const Exprs &Descent : F.Descents)
        if (F.Body)
          llvm::append_range(Work, Descent);
    if (Work.empty()) {
      Work = Invented;
      for (const Exprs &Literals : Open)
        llvm::append_range(Work, Literals);
    }
    SmallVector<unsigned> Found;
    while (!Work.empty())
      for (Expr Call : collect(Work.pop_back_val(), Kind::Call))
        if (const Function &F = P.Functions[Call->Data];
            !llvm::is_contained(Found, Call->Data)) {
          Found.push_back(Call->Data);
          Work.append({F.Body, F.Measure ? F.Measure : F.Body});
        }
    llvm::erase_if(Found, [&](unsigned Callee) {
      return !P.Functions[Callee].isUsable();
    });
    sortStably(Found, [&](unsigned A, unsigned B) {
      return P.Functions[A].Rank < P.Functions[B].Rank;
    });
    return Found;
  }

  /// Where a goal counts elements, lemmas need to count them in other data too.
  void addCountingFolds() {
    for (const Exprs &Literals : Open)
      for (Expr Call : collect(Literals, Kind::Call)) {
        Exprs Params = P.Functions[Call->Data].Params;
        sortStably(Params, [](Expr A, Expr B) { return A->Ty < B->Ty; });
        if (Call->Ty != NatType || Params.size() != 2 ||
            !isNumeric(Params[0]->Ty) || !isData(Params[1]->Ty))
          continue;
        for (size_t Index : llvm::seq(P.Functions.size()))
          if (const Function &F = P.Functions[Index]; F.Body && isData(F.Range))
            if (Expr Count = Reading.Measures.occurrences(
                    Params[0], P.freshVariable(F.Range)))
              Invented.push_back(Count);
        return;
      }
  }

  Recovered &Reading;
  Problem &Clauses;
  Program &P;
  Search &S;
  Theory Known;
  Prover Proofs;
  std::vector<Exprs> Open;
  Exprs Invented;
  Steps ClauseSteps;
};
} // namespace

Outcome proveRules(const Module &Mod, Recovered &Reading, Search &S) {
  return Campaign(Reading, S).run(Mod);
}

} // namespace catalia::induct
