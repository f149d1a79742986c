//===- Machine.h - Top-down resolution within limits ----------------------===//
// Resolver.h runs the goals that need no guess, on the variables of Store.h.
// Only when all wait does the machine guess a rule, so a value is chosen no
// sooner and no deeper than some clause inspects it. A failure jumps back to
// the latest guess that it depends on. If a search is exhausted without a
// cutoff, the goal has no derivation that avoids unspecified values.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_MACHINE_MACHINE_H
#define CATALIA_LIB_ENGINES_REFUTE_MACHINE_MACHINE_H

#include "Residue.h"
#include "Resolver.h"
#include <random>

namespace catalia::refute {

/// Which waiting goal gets a guess.
enum class SelectionRule : uint8_t {
  /// The first in the order of the data flow.
  Eager,
  /// The first or the last whose result is prescribed.
  FirstDemanded,
  LastDemanded,
  /// The one with the fewest guesses above it.
  Shallowest,
  FewestRules,
  Random,
};

struct Tactic {
  SelectionRule Order = SelectionRule::Eager;
  /// Whether to pass from a goal to the one that computes what it waits for.
  bool FollowsProducers = true;
  /// Whether goals that lack no input go before all others.
  bool TestsFirst = true;
  /// Whether recursion on known values has a cost too.
  bool ChargesLoops = false;
  /// Out of 256: the chance of trying another rule than the simplest.
  unsigned Noise = 0;
};

/// Null if no call waits. Drops finished goals from the list on its way.
Subgoal *selectGoal(Resolver &Goals, const Tactic &How,
                    std::minstd_rand &Random);

/// A guess has a cost if it makes the input larger or enters a loop.
struct SearchBounds {
  static constexpr unsigned None = ~0U;

  /// The guesses with a cost in the whole derivation, and on one path in it.
  unsigned Size = None, GuessDepth = None;
  /// Of the derivation, below what needs no guess.
  unsigned Depth = None;
  size_t Bytes = limits::SearchBytes;
  Seconds OracleTime = limits::FirstOracleTime;
};

/// Which limits have cut off a branch.
struct Cutoffs {
  bool Guesses = false, Depth = false, Memory = false;
  /// Constraints that could not be decided.
  bool Undecided = false;

  bool any() const { return Guesses || Depth || Memory || Undecided; }
};

class Machine {
public:
  enum class Status : uint8_t { Found, Exhausted, Paused };

  Machine(Bytecode &Prog, LazyOracle &Solver, unsigned Seed)
      : Goals(Prog), Solver(Solver), Random(Seed + 1) {}
  Machine(const Machine &) = delete;
  Machine &operator=(const Machine &) = delete;

  /// Takes a new goal. An argument is a value, or null for any. The registers
  /// that are returned hold the arguments.
  const Word *start(const Procedure &Root, ArrayRef<Term> Args);
  /// Takes back all guesses.
  void restart(Tactic NewTactic, SearchBounds NewBounds);
  /// Goes on to the next derivation, for about this much work.
  Status run(uint64_t Work);

  /// After `Found`: the clause instances of the derivation, premises first.
  ArrayRef<Instance> instances() const { return Instances; }
  std::vector<Instance> takeInstances() { return std::move(Instances); }
  Term valueOf(Word W, Sort Type) { return Solution->decode(W, Type); }
  /// After `Found`: the number of its guesses that had a cost.
  unsigned size() const { return CostlySteps.size(); }

  /// Whether all that needs no guess has been done.
  bool isSettled() const { return Settled.has_value(); }
  Cutoffs cutoffs() const { return Cut; }
  uint64_t work() const { return S.work(); }
  uint64_t inferences() const { return Goals.inferences(); }
  uint64_t guesses() const { return NumGuesses; }

private:
  struct Choice {
    Subgoal *Subject;
    RuleMask Untried, Costly;
    /// From the start of the guess's step, which is the last one there.
    Store::Mark Start;
    uint32_t NumCostly, FirstCulprit;
    /// Whether a rule was left out because the derivation would be too large.
    bool HitSizeLimit;

    StepId step() const { return Start.NumSteps - 1; }
  };

  void limitWalks();
  bool advance();
  bool guess(Subgoal &G);
  bool tryNextRule();
  void blame(StepId Id);
  bool traceConflict(StepId Guess);
  bool backtrack();

  SmallVector<Subgoal *> findConstraints();
  bool finish();
  bool rejectAllChoices();

  Resolver Goals;
  Store &S = Goals.store();
  LazyOracle &Solver;
  std::minstd_rand Random;
  Tactic How;
  SearchBounds Within;
  Cutoffs Cut;

  /// The state before the first guess.
  std::optional<Store::Mark> Settled;
  std::vector<Choice> Choices;
  SmallVector<StepId, 0> CostlySteps;
  /// For each choice in turn, the earlier steps that its rules failed on.
  SmallVector<StepId, 0> Culprits;
  SmallVector<StepId, 0> Conflict;
  bool HasFailed = false, IsFound = false;

  std::optional<Decoder> Solution;
  std::vector<Instance> Instances;
  uint64_t NumGuesses = 0;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_MACHINE_MACHINE_H
