//===- Schedule.cpp - Share the time among ways to search -----------------===//
// No one order of goals suits all programs, so several searches take turns.
// Turns are measured in work, not in time, so a run can be repeated.
//===----------------------------------------------------------------------===//

#include "Schedule.h"
#include "Machine.h"
#include "catalia/Witness/DerivationBuilder.h"
#include "llvm/Support/FormatVariadic.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
enum class Bound : uint8_t { Size, GuessDepth, Restarts };

struct LanePlan {
  Bound By;
  Tactic How;
};

/// A series of searches with growing limits.
class Lane {
public:
  Lane(Program &Prog, LazyOracle &Solver, LanePlan Plan, unsigned Seed)
      : Runner(Prog, Solver, Seed), Prog(Prog), Plan(Plan), Random(Seed + 1) {
    Within.Depth = 200;
    restart();
  }

  /// `Exhausted` means that there is no derivation at all.
  Machine::Status run(uint64_t Work) {
    for (uint64_t Until = Runner.work() + Work; Runner.work() < Until;) {
      Machine::Status Is =
          Runner.run(std::min(Until, RestartAt) - Runner.work());
      if (Is == Machine::Status::Found ||
          (Is == Machine::Status::Exhausted && !Runner.cutoffs().any()))
        return Is;
      if (Is == Machine::Status::Exhausted || Runner.work() >= RestartAt) {
        widen(Is == Machine::Status::Exhausted);
        restart();
      }
    }
    return Machine::Status::Paused;
  }

  Machine Runner;
  unsigned Level = 0;

private:
  void widen(bool IsExhausted) {
    Cutoffs Cut = Runner.cutoffs();
    uint64_t Spent = Runner.work() - StartedAt;
    if (Cut.Depth && IsExhausted && !Cut.Guesses)
      Within.Depth = std::min(Within.Depth * 4, 1U << 28);
    else if (Cut.Depth && Plan.By != Bound::Restarts)
      Within.Depth += Within.Depth / 8;
    if (Cut.Guesses) {
      Stride = Spent < LastSpent + LastSpent / 2 ? Stride + 1 + Stride / 2
               : Spent > 4 * LastSpent           ? 1
                                                 : Stride;
      Stride = std::min(Stride, 1 + Level / 2);
      Level = std::min(Level + Stride, 1U << 28);
    }
    LastSpent = Spent;
  }

  void restart() {
    StartedAt = Runner.work();
    Tactic How = Plan.How;
    if (Plan.By == Bound::Size) {
      Within.Size = Level;
    } else if (Plan.By == Bound::GuessDepth) {
      Within.GuessDepth = Level;
    } else {
      ++NumRestarts;
      RestartAt =
          StartedAt + (2000ULL << llvm::countr_zero(NumRestarts) / 2 * 1) *
                          (1 + llvm::Log2_64(NumRestarts));
      How.Order = GoalOrder(Random() % 6);
      How.FollowsProducers = Random() % 4 != 0;
      How.TestsFirst = Random() % 2;
      How.ChargesLoops = Random() % 2;
      How.Noise = 256 >> Random() % 5;
      Within.Size = Limits::None;
      Within.GuessDepth = 2 + Random() % (2 << Random() % 6);
    }
    Runner.start(Prog.query(), {}, How, Within);
  }

  Program &Prog;
  LanePlan Plan;
  std::minstd_rand Random;
  Limits Within;
  unsigned Stride = 1;
  uint64_t StartedAt = 0, LastSpent = 0, RestartAt = ~uint64_t(0),
           NumRestarts = 0;
};
} // namespace

static Expected<Outcome> assemble(const Module &Mod,
                                  ArrayRef<Instance> Instances) {
  DerivationBuilder Builder(Mod);
  for (const Instance &Each : Instances)
    CATALIA_TRY(Builder.add(Each.ClauseIndex, Each.Values).takeError());
  CATALIA_ASSIGN(Derivation Whole, Builder.finish());
  return Whole;
}

Outcome refute::searchForDerivation(Program &Prog, const Search &S) {
  LazyOracle Solver(S.oracles());
  std::vector<std::unique_ptr<Lane>> Lanes;
  const char *Env = getenv("LANES");
  SmallVector<StringRef> Specs;
  StringRef(Env ? Env : "s0110,s1100,d0110,s3111,d2100,r0000")
      .split(Specs, ',');
  for (StringRef Spec : Specs)
    Lanes.push_back(std::make_unique<Lane>(
        Prog, Solver,
        LanePlan{Spec[0] == 's'   ? Bound::Size
                 : Spec[0] == 'd' ? Bound::GuessDepth
                                  : Bound::Restarts,
                 {GoalOrder(Spec[1] - '0'), Spec[2] == '1', Spec[3] == '1',
                  Spec[4] == '1'}},
        S.options().Seed));
  if (const char *Cap = getenv("EACH")) {
    for (auto [L, Spec] : llvm::zip(Lanes, Specs)) {
      auto Is = L->run(atoll(Cap));
      llvm::errs() << "LANE " << Spec << " " << int(Is) << " "
                   << L->Runner.work() << " " << L->Level << " "
                   << L->Runner.inferences() << " " << L->Runner.guesses()
                   << "\n";
      L.reset();
    }
    return Reason{"measured"};
  }
  for (uint64_t Turn = 1000; !S.deadline().expired();
       Turn = std::min<uint64_t>(Turn * 2, 200000))
    for (auto [L, Spec] : llvm::zip(Lanes, Specs)) {
      Machine::Status Is = L->run(Turn);
      if (Is == Machine::Status::Exhausted)
        return Reason{"found no derivation in a finite search"};
      if (Is == Machine::Status::Found) {
        S.log(llvm::formatv("{0} level {1} work {2} oracle {3}", Spec, L->Level,
                            L->Runner.work(), Solver.NumUses));
        return toOutcome(assemble(Prog.module(), L->Runner.instances()));
      }
    }
  return Reason{"timeout"};
}
