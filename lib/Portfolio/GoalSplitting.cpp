//===- GoalSplitting.cpp - Prove each goal by the engine that suits it ----===//
// This is one strategy of the portfolio, so its own strategies cannot be paused
// one by one. Each is instead started again with a budget that grows.
//===----------------------------------------------------------------------===//

#include "GoalSplitting.h"
#include "catalia/Support/Scheduler.h"
#include "catalia/Support/Worker.h"
#include "catalia/Transforms/Goals.h"
#include "catalia/Witness/Codec.h"

using namespace catalia;

namespace {
/// A worker that is killed at its budget must not write to the portfolio.
struct DeafListener final : SearchListener {
  void log(StringRef) override {}
  void setStatus(StringRef) override {}
  void count(StringRef, double) override {}
};
} // namespace

static Outcome tryWithin(const Module &Mod, const Search &S,
                         const Strategy &Chosen, Seconds Budget) {
  Context &Ctx = Mod.context();
  Watermark Shared(Ctx);
  Expected<std::string> Bytes = runIsolated(
      [&] {
        DeafListener Nobody;
        Search Own(Ctx, S.registry(), S.options(), S.deadline(), Nobody);
        return encodeOutcome(Chosen.Run(Mod, Own), Shared);
      },
      Budget);
  return toOutcome(Bytes ? decodeOutcome(Ctx, *Bytes, Shared)
                         : Bytes.takeError());
}

static Outcome solveOneGoal(const Module &Part, const Search &S,
                            std::vector<Strategy> Open) {
  constexpr Seconds FirstBudget(0.05);
  llvm::erase_if(Open, [](const Strategy &Each) { return !Each.CanProve; });
  Scheduler Turns;
  for (const Strategy &Each : Open)
    Turns.add({Each.Weight, /*Delay=*/FirstBudget / 10 / Each.Weight});
  while (std::optional<unsigned> Next = Turns.next()) {
    const Strategy &Chosen = Open[*Next];
    Seconds Budget = FirstBudget * Chosen.Weight + 3 * Turns.spent(*Next);
    Outcome Result = tryWithin(Part, S, Chosen, Budget);
    if (verdictOf(Result) != Verdict::Unknown) {
      S.log(Chosen.Name + " has settled it");
      return Result;
    }
    Turns.charge(*Next, Budget);
    if (!failsBy(Result, FailureKind::OutOfEffort))
      Turns.retire(*Next);
  }
  return Reason{"every strategy gave up on one of the goals"};
}

Outcome catalia::solveGoalByGoal(const Module &Mod, const Search &S,
                                 Planner Plan) {
  SmallVector<unsigned> Goals = findGoals(Mod);
  Outcome Whole = Reason{"there is no goal"};
  for (auto [Number, Goal] : llvm::enumerate(Goals)) {
    S.setStatus("goal " + Twine(Number + 1) + " of " + Twine(Goals.size()));
    Module Part = keepOneGoal(Mod, Goal);
    Outcome Result = solveOneGoal(Part, S, Plan(Part));
    if (verdictOf(Result) != Verdict::Sat)
      return Result;
    if (auto *Earlier = std::get_if<Model>(&Whole))
      conjoinModel(Mod.context(), *Earlier, std::get<Model>(Result));
    else
      Whole = std::move(Result);
  }
  return Whole;
}
