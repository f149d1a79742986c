//===- GoalSplitting.cpp - Prove each goal by the engine that suits it ----===//
// This is one strategy of the portfolio, so its own strategies cannot be paused
// one by one. Each is instead started again with a budget that grows.
//===----------------------------------------------------------------------===//

#include "GoalSplitting.h"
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

/// Nothing if \p Budget runs out.
static std::optional<Outcome> tryWithin(const Module &Mod, const Search &S,
                                        const Strategy &Chosen,
                                        Seconds Budget) {
  Context &Ctx = Mod.context();
  Watermark Shared(Ctx);
  Deadline End = Deadline::after(Budget);
  Expected<std::string> Bytes = runIsolated(
      [&] {
        DeafListener Nobody;
        Search Own(Ctx, S.registry(), S.options(), S.deadline(), Nobody);
        return encodeOutcome(Chosen.Run(Mod, Own), Shared);
      },
      Budget);
  if (Bytes)
    return toOutcome(decodeOutcome(Ctx, *Bytes, Shared));
  Outcome Failure = toOutcome(Bytes.takeError());
  return End.expired() ? std::nullopt : std::optional(Failure);
}

static Outcome solveOneGoal(const Module &Part, const Search &S,
                            std::vector<Strategy> Open) {
  llvm::erase_if(Open, [](const Strategy &Each) { return !Each.CanProve; });
  llvm::sort(Open, [](const Strategy &A, const Strategy &B) {
    return std::tie(B.Weight, A.Name) < std::tie(A.Weight, B.Name);
  });
  for (Seconds Unit(0.05); !Open.empty(); Unit *= 4) {
    for (const Strategy &Chosen : std::exchange(Open, {})) {
      std::optional<Outcome> Result =
          tryWithin(Part, S, Chosen, Unit * Chosen.Weight);
      if (!Result) {
        Open.push_back(Chosen);
      } else if (verdictOf(*Result) != Verdict::Unknown) {
        S.log(Chosen.Name + " has settled it");
        return std::move(*Result);
      }
    }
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
