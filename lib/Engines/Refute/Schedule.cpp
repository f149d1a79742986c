//===- Schedule.cpp - Share the time among ways to search -----------------===//
// No one order of goals suits all programs, so several searches take turns.
// Turns are measured in work, not in time, so a run can be repeated.
//===----------------------------------------------------------------------===//

#include "Schedule.h"
#include "Assembler.h"
#include "BottomUp.h"
#include "Lane.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
struct LanePlan {
  Deepening By;
  Tactic How;
  unsigned Share = 1;
};

const LanePlan Plans[] = {
    {Deepening::BySize,
     {.Order = GoalOrder::LastDemanded, .TestsFirst = false}},
    {Deepening::ByRestarts, {}, 3},
    {Deepening::ByGuessDepth, {.TestsFirst = false, .ChargesLoops = true}},
    {Deepening::ByGuessDepth,
     {.Order = GoalOrder::LastDemanded, .TestsFirst = false}},
    {Deepening::BySize,
     {.Order = GoalOrder::Shallowest,
      .FollowsProducers = false,
      .ChargesLoops = true}},
};

class Schedule {
public:
  Schedule(Program &Prog, const Search &S)
      : Prog(Prog), S(S), Solver(S.oracles()),
        WantsBottomUp(S.isEnabled("bottom-up") &&
                      BottomUp::suits(Prog.module())) {}

  Outcome run(Deadline End, uint64_t RoundsLeft) {
    constexpr uint64_t FirstTurn = 500, LongestTurn = 128'000;
    // Each costs about a hundred bytes, and is never freed.
    constexpr size_t MaxTerms = 4'000'000;
    for (uint64_t Turn = FirstTurn; !End.expired();
         Turn = std::min(2 * Turn, LongestTurn)) {
      if (std::optional<Outcome> Result = runLanes(Turn))
        return std::move(*Result);
      if (WantsBottomUp && Turn >= LongestTurn / 8)
        if (std::optional<Outcome> Result = runBottomUp(4 * Turn))
          return std::move(*Result);
      if (--RoundsLeft == 0 || Prog.context().terms().size() > MaxTerms ||
          (NumRetired == Lanes.size() && !WantsBottomUp))
        return Reason{"found no derivation within its limits"};
      if (NextReport.expired()) {
        S.setStatus("running the clauses on " + Lanes[0].Search->describe());
        report();
      }
    }
    return Reason{"timeout"};
  }

  void report() {
    uint64_t Inferences = 0, Guesses = 0;
    for (Slot &Each : Lanes) {
      Inferences += Each.Search->machine().inferences();
      Guesses += Each.Search->machine().guesses();
    }
    S.count("inferences",
            Inferences - std::exchange(NumInferences, Inferences));
    S.count("guesses", Guesses - std::exchange(NumGuesses, Guesses));
    S.count("resolution-time", std::exchange(Busy, {}).count());
    NextReport = Deadline::after(ReportInterval);
  }

private:
  static constexpr Seconds ReportInterval{0.1};

  struct Slot {
    std::unique_ptr<Lane> Search;
    bool IsRetired = false;
  };

  void addLane(const LanePlan &Plan) {
    // The first also runs what needs no guess, which may be long.
    size_t Bytes = Lanes.empty() ? Limits::MaxBytes : Limits().Bytes;
    Lanes.push_back({std::make_unique<Lane>(Prog, Solver, Plan.By, Plan.How,
                                            S.options().Seed, Bytes)});
    Lanes.back().Search->start(Prog.query());
  }

  std::optional<Outcome> runLanes(uint64_t Turn) {
    for (auto [Index, Plan] : llvm::enumerate(Plans)) {
      if (Index == Lanes.size()) {
        // Until the first guess, all lanes would do the same.
        if (Index != 0 && !Lanes[0].Search->machine().isSettled())
          break;
        addLane(Plan);
      }
      auto &[Search, IsRetired] = Lanes[Index];
      if (IsRetired)
        continue;
      Stopwatch Timer;
      Machine::Status Is = Search->run(Turn * Plan.Share);
      Busy += Timer.elapsed();
      if (Is == Machine::Status::Found)
        return conclude(*Search);
      if (Is == Machine::Status::Exhausted &&
          !Search->machine().cutoffs().any())
        return Reason{"tried every branch and found no derivation"};
      IsRetired = Is == Machine::Status::Exhausted;
      NumRetired += IsRetired;
    }
    return std::nullopt;
  }

  Outcome conclude(Lane &Winner) {
    constexpr uint64_t LeastWork = 2000;
    uint64_t Work = Winner.machine().work();
    S.log("found a derivation among " + Winner.describe() + ", after work " +
          Twine(Work));
    return toOutcome(
        assembleDerivation(Prog, Solver, Winner.shrink(LeastWork + Work / 2)));
  }

  std::optional<Outcome> runBottomUp(uint64_t Work) {
    if (!Forward) {
      Expected<std::unique_ptr<BottomUp>> Made =
          BottomUp::create(Prog.module());
      if (!Made)
        return toOutcome(Made.takeError());
      Forward = std::move(*Made);
    }
    Machine::Status Is = Forward->run(Work);
    if (Is == Machine::Status::Found) {
      S.log("found a derivation bottom-up, among " +
            Twine(Forward->numFacts()) + " facts");
      return toOutcome(Forward->takeDerivation());
    }
    if (Is == Machine::Status::Exhausted) {
      Forward.reset();
      WantsBottomUp = false;
    }
    return std::nullopt;
  }

  Program &Prog;
  const Search &S;
  LazyOracle Solver;
  std::vector<Slot> Lanes;
  size_t NumRetired = 0;
  bool WantsBottomUp;
  std::unique_ptr<BottomUp> Forward;

  /// What has been reported, and the time that has not.
  uint64_t NumInferences = 0, NumGuesses = 0;
  Seconds Busy{0};
  Deadline NextReport = Deadline::after(ReportInterval);
};
} // namespace

Outcome refute::searchForDerivation(Program &Prog, const Search &S,
                                    Deadline End, uint64_t MaxRounds) {
  Schedule Turns(Prog, S);
  Outcome Result = Turns.run(End, MaxRounds);
  Turns.report();
  return Result;
}
