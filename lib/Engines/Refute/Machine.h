//===- Machine.h - Top-down resolution within limits ----------------------===//
// A goal to which one rule applies is resolved at once; the others wait for
// their variables (the Andorra principle). Only when all wait is a rule
// guessed, so a value is chosen no sooner and no deeper than some clause
// inspects it. A failure jumps back to the latest guess that it depends on.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_MACHINE_H
#define CATALIA_LIB_ENGINES_REFUTE_MACHINE_H

#include "Residue.h"
#include <random>

namespace catalia::refute {

/// Which waiting goal gets a guess.
enum class GoalOrder : uint8_t {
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
  GoalOrder Order = GoalOrder::Eager;
  /// Whether to pass from a goal to the one that computes what it waits for.
  bool FollowsProducers = true;
  /// Whether goals that lack no input go before all others.
  bool TestsFirst = true;
  /// Whether recursion on known values has a cost too.
  bool ChargesLoops = false;
  /// Out of 256: the chance of trying another rule than the simplest.
  unsigned Noise = 0;
};

/// A guess has a cost if it makes the input larger or enters a loop.
struct Limits {
  static constexpr unsigned None = ~0U;
  static constexpr size_t MaxBytes = size_t(256) << 20;

  /// The guesses with a cost in the whole derivation, and on one path in it.
  unsigned Size = None, GuessDepth = None;
  /// Of the derivation, below what needs no guess.
  unsigned Depth = None;
  size_t Bytes = size_t(32) << 20;
  Seconds OracleTime{0.25};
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

  Machine(Program &Prog, LazyOracle &Solver, unsigned Seed)
      : S(Prog), Solver(Solver), Random(Seed + 1) {}

  /// Takes a new goal. An argument is a value, or null for any. The registers
  /// that are returned hold the arguments.
  const Word *start(const Procedure &Root, ArrayRef<Term> Args);
  /// Takes back all guesses.
  void restart(Tactic NewTactic, Limits NewLimits);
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
  uint64_t work() const { return S.Work; }
  uint64_t inferences() const { return NumInferences; }
  uint64_t guesses() const { return NumGuesses; }

private:
  /// The rules that may apply to a goal.
  struct Candidates {
    RuleMask Rules;
    /// Those that would make an input larger.
    RuleMask Growing = 0;
    Variable *Blocker = nullptr;
  };

  struct Choice {
    Goal *Subject;
    RuleMask Untried, Costly;
    /// From the start of the guess's step, which is the last one there.
    Store::Mark Start;
    uint32_t NumCostly, FirstCulprit;
    /// Whether a rule was left out because the derivation would be too large.
    bool HitSizeLimit;

    StepId step() const { return Start.NumSteps - 1; }
  };

  // Resolution.cpp. Failure leaves the step that failed as the current one.
  bool propagate(uint64_t Until);
  bool runCalls(Goal &First, uint64_t Until);

  void descend(const RuleCode &Code, uint64_t Until);
  bool failsQuickly(const QuickTest &Test, const Word *Args);
  Progress runAtOnce(const Operation &Op, Word *Registers);
  void tryGuards(Goal &G, Candidates &Found);
  bool mayMatch(const RuleCode &Code, Word *Registers, Candidates &Found);

  Candidates findCandidates(Goal &G);
  bool apply(Goal &G, const RuleCode &Code, bool HasCost);
  /// The same two, inlined into the inner loop.
  Candidates filterRules(Goal &G, const Procedure &Proc);
  bool resolve(Goal &G, const RuleCode &Code, bool HasCost,
               bool LooksForCycles);
  bool matchHead(const RuleCode &Code, Word *Registers, bool LooksForCycles);
  Word fetch(Word Operand, Word *Registers);
  void fetchAll(ArrayRef<Word> Operands, Word *Registers, Word *Into);
  Word construct(const Shape &Data, Word *Registers);
  Goal &makeGoal(const Operation &Op);
  void suspendCall(Goal &G, const Candidates &Found);
  void enlist(Goal &G);

  // GoalOrder.cpp
  Goal *selectGoal();
  uint64_t rank(const Goal &G, unsigned Position);

  // Machine.cpp
  void limitWalks();
  bool advance();
  bool guess(Goal &G);
  bool tryNextRule();
  void blame(StepId Id);
  bool traceConflict(StepId Guess);
  bool backtrack();

  SmallVector<Goal *> findConstraints();
  bool finish();
  bool rejectAllChoices();

  Store S;
  LazyOracle &Solver;
  std::minstd_rand Random;
  Tactic How;
  Limits Within;
  Cutoffs Cut;

  /// The goals that have not run yet.
  Goal *Fresh = nullptr;
  /// Heads the list of goals that have waited, in the order of the data flow.
  Goal Waiting{nullptr};
  /// The goal in that list behind which the next one is put.
  Goal *Cursor = nullptr;
  /// Variables that would tell the rules of the current goal apart.
  SmallVector<Variable *, 16> Awaited;

  /// The state before the first guess.
  std::optional<Store::Mark> Settled;
  std::vector<Choice> Choices;
  SmallVector<StepId, 0> CostlySteps;
  /// For each choice in turn, the earlier steps that its rules failed on.
  SmallVector<StepId, 0> Culprits;
  SmallVector<StepId, 0> Conflict;
  uint32_t Stamp = 0;
  bool HasFailed = false, IsIdle = false, IsFound = false;

  std::optional<Decoder> Solution;
  std::vector<Instance> Instances;
  uint64_t NumInferences = 0, NumGuesses = 0;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_MACHINE_H
