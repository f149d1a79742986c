//===- Resolver.h - Resolve the goals that need no guess ------------------===//
// A goal to which one rule applies is resolved at once; the others wait for
// their variables (the Andorra principle; Warren, 1988). So `len(cons(x, l),
// n)` becomes `len(l, m), n = m + 1`, and both wait until something binds `l`.
// No derivation is lost, since no rule that may apply is left out.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_MACHINE_RESOLVER_H
#define CATALIA_LIB_ENGINES_REFUTE_MACHINE_RESOLVER_H

#include "Store.h"

namespace catalia::refute {

/// Its failures leave the step that failed as the store's current one.
class Resolver {
public:
  /// The rules that may apply to a goal.
  struct Candidates {
    RuleMask Rules;
    /// Those that would make an input larger.
    RuleMask Growing = 0;
    Variable *Blocker = nullptr;
  };

  explicit Resolver(Bytecode &Prog) : S(Prog) {}

  Store &store() { return S; }
  /// Heads the list of goals that have waited, in the order of the data flow.
  Subgoal &waiting() { return Waiting; }
  uint64_t inferences() const { return NumInferences; }
  void setMaxDepth(unsigned Depth) {
    std::tie(MaxDepth, HitMaxDepth) = std::pair(Depth, false);
  }
  bool hitMaxDepth() const { return HitMaxDepth; }

  /// Makes a call the only goal to run, with its arguments yet to be filled in.
  /// What it leaves waiting goes behind \p Place in the list.
  Subgoal &call(const Procedure &Callee, Subgoal &Place);
  /// Runs goals until all wait, or the store's work reaches \p Until.
  bool propagate(uint64_t Until);
  bool isIdle() const { return IsIdle; }
  /// Follows an `undo` to a state in which all goals waited.
  void becomeIdle() { std::tie(Fresh, IsIdle) = std::pair(nullptr, true); }

  Candidates findCandidates(Subgoal &G);
  /// Resolves a waiting goal by a rule that the caller has guessed.
  bool apply(Subgoal &G, const RuleCode &Code, bool HasCost);

private:
  bool runCalls(Subgoal &First, uint64_t Until);
  void runTailCalls(const RuleCode &Code, uint64_t Until);
  bool failsQuickly(const QuickTest &Test, const Word *Args);
  Progress runAtOnce(const Operation &Op, Word *Registers);
  void tryGuards(Subgoal &G, Candidates &Found);
  bool mayMatch(const RuleCode &Code, Word *Registers, Candidates &Found);
  Candidates filterRules(Subgoal &G, const Procedure &Proc);
  bool resolve(Subgoal &G, const RuleCode &Code, bool HasCost,
               bool LooksForCycles);
  bool matchHead(const RuleCode &Code, Word *Registers, bool LooksForCycles);
  Word fetch(Word Operand, Word *Registers);
  void fetchAll(ArrayRef<Word> Operands, Word *Registers, Word *Into);
  Word construct(const Shape &Data, Word *Registers);
  Subgoal &makeGoal(const Operation &Op);
  void suspendCall(Subgoal &G, const Candidates &Found);
  void enlist(Subgoal &G);

  Store S;
  /// The goals that have not run yet.
  Subgoal *Fresh = nullptr;
  Subgoal Waiting{nullptr};
  /// The waiting goal behind which the next one is put.
  Subgoal *Cursor = nullptr;
  /// Variables that would tell the rules of the current goal apart.
  SmallVector<Variable *, 16> Awaited;
  unsigned MaxDepth = 0;
  bool HitMaxDepth = false, IsIdle = false;
  uint64_t NumInferences = 0;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_MACHINE_RESOLVER_H
