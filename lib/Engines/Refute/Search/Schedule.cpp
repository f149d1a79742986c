//===- Schedule.cpp - Share the time among ways to search -----------------===//

#include "Schedule.h"
#include "BottomUp.h"
#include "IteratedSearch.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
struct SearchPlan {
  Deepening By;
  Tactic How;
  unsigned Share = 1;
};

const SearchPlan Plans[] = {
    {Deepening::BySize,
     {.Order = SelectionRule::LastDemanded, .TestsFirst = false}},
    {Deepening::ByRestarts, {}, 3},
    {Deepening::ByGuessDepth, {.TestsFirst = false, .ChargesLoops = true}},
    {Deepening::ByGuessDepth,
     {.Order = SelectionRule::LastDemanded, .TestsFirst = false}},
    {Deepening::BySize,
     {.Order = SelectionRule::Shallowest,
      .FollowsProducers = false,
      .ChargesLoops = true}},
};

class Schedule {
public:
  Schedule(Bytecode &Prog, const Search &S)
      : Prog(Prog), S(S), Solver(S.oracles()),
        WantsBottomUp(S.isEnabled("bottom-up") &&
                      BottomUp::suits(Prog.module())) {}

  Outcome run(Deadline End, uint64_t RoundsLeft) {
    for (uint64_t Turn = limits::FirstTurn; !End.expired();
         Turn = std::min(2 * Turn, limits::LongestTurn)) {
      if (std::optional<Outcome> Result = runSearches(Turn))
        return std::move(*Result);
      if (WantsBottomUp && Turn >= limits::FirstBottomUpTurn)
        if (std::optional<Outcome> Result =
                runBottomUp(limits::BottomUpShare * Turn))
          return std::move(*Result);
      if (--RoundsLeft == 0 ||
          Prog.context().terms().size() - NumOlderTerms > limits::MaxTerms ||
          (NumRetired == Searches.size() && !WantsBottomUp))
        return Reason{"found no derivation within its limits"};
      if (NextReport.expired()) {
        S.setStatus("running the clauses on " + Searches[0].Search->describe());
        report();
      }
    }
    return Reason{"timeout"};
  }

  void report() {
    uint64_t Inferences = 0, Guesses = 0;
    for (Slot &Each : Searches) {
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
    std::unique_ptr<IteratedSearch> Search;
    bool IsRetired = false;
  };

  void addSearch(const SearchPlan &Plan) {
    size_t Bytes = Searches.empty() ? limits::MaxBytes : limits::SearchBytes;
    Searches.push_back({std::make_unique<IteratedSearch>(
        Prog, Solver, Plan.By, Plan.How, S.options().Seed, Bytes)});
    Searches.back().Search->start(Prog.query());
  }

  std::optional<Outcome> runSearches(uint64_t Turn) {
    for (auto [Index, Plan] : llvm::enumerate(Plans)) {
      if (Index == Searches.size()) {
        // Until the first guess, all searches would do the same.
        if (Index != 0 && !Searches[0].Search->machine().isSettled())
          break;
        addSearch(Plan);
      }
      auto &[Search, IsRetired] = Searches[Index];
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

  Outcome conclude(IteratedSearch &Winner) {
    uint64_t Work = Winner.machine().work();
    S.log("found a derivation among " + Winner.describe() + ", after work " +
          Twine(Work));
    return toOutcome(assembleDerivation(
        Prog, Solver, Winner.shrink(limits::ShrinkWork + Work / 2)));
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

  Bytecode &Prog;
  const Search &S;
  LazyOracle Solver;
  std::vector<Slot> Searches;
  size_t NumRetired = 0;
  /// The context also holds the terms of earlier queries.
  size_t NumOlderTerms = Prog.context().terms().size();
  bool WantsBottomUp;
  std::unique_ptr<BottomUp> Forward;

  /// What has been reported, and the time that has not.
  uint64_t NumInferences = 0, NumGuesses = 0;
  Seconds Busy{0};
  Deadline NextReport = Deadline::after(ReportInterval);
};
} // namespace

Outcome refute::searchForDerivation(Bytecode &Prog, const Search &S,
                                    Deadline End, uint64_t MaxRounds) {
  Schedule Turns(Prog, S);
  Outcome Result = Turns.run(End, MaxRounds);
  Turns.report();
  return Result;
}
