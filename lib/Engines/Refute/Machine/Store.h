//===- Store.h - Variables, their bindings, and why they hold -------------===//
// Every change is made by a step and can be undone. A step logs the earlier
// steps whose bindings it reads, so a failure can be traced to its causes.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_MACHINE_STORE_H
#define CATALIA_LIB_ENGINES_REFUTE_MACHINE_STORE_H

#include "Engines/Refute/Compile/Bytecode.h"
#include "Engines/Refute/Limits.h"
#include "catalia/Analysis/LinearForm.h"
#include <cstring>

namespace catalia::refute {

/// A position in the list of steps.
using StepId = uint32_t;

struct Variable;

/// A literal to be proved. Its registers follow it in memory.
struct Subgoal {
  /// How things stood when it last ran.
  struct alignas(Word) Summary {
    bool IsDone = false;
    /// Whether its result is prescribed, or it has none.
    bool IsDemanded = false;
    uint16_t NumRules = 0;
  };

  const Operation *Op;
  /// The next goal to start or, once this one waits, the next that waits.
  Subgoal *Next = nullptr;
  /// An input whose value would tell its rules apart.
  Variable *Blocker = nullptr;
  Summary State = {};
  StepId Parent = 0;
  /// The number of its ancestors, and of those that were guessed at a cost.
  uint32_t Depth = 0, GuessDepth = 0;
  bool IsListed = false, IsWoken = false;

  Word *registers() { return reinterpret_cast<Word *>(this + 1); }
  ArrayRef<Word> args() { return {registers(), Op->Args.size()}; }
  bool isCall() const { return Op->Kind == LiteralKind::Call; }
};

struct Watch {
  Subgoal *Waiting;
  const Watch *Next;
  /// Whether the goal is expected to give the variable its value.
  bool IsProducer;
};

struct Bounds {
  Interval Range;
  StepId LowReason = 0, HighReason = 0;
  /// How often they have moved since the last choice.
  unsigned NumMoves = 0;
};

struct Variable {
  /// Zero while it is unbound.
  Word Value = 0;
  StepId Binder = 0;
  const Watch *Watches = nullptr;
  const Bounds *Limits = nullptr;

  Interval range() const { return Limits ? Limits->Range : Interval(); }
};

inline Variable *variableOf(Word W) { return reinterpret_cast<Variable *>(W); }
inline Word wordOf(Variable *V) { return reinterpret_cast<Word>(V); }

/// Follows bindings without logging them.
inline Word peek(Word W) {
  while (isVariable(W) && variableOf(W)->Value)
    W = variableOf(W)->Value;
  return W;
}

/// A weighted sum, with the known parts added up.
struct PartialSum : LinearForm<Variable *, InOrderOfArrival, Wide> {
  /// If so, `Constant` leaves out the parts that are no machine integers.
  bool HasLargeParts = false;
};

class Store {
public:
  struct Step {
    Subgoal *Subject;
    /// Null for a constraint.
    const RuleCode *Applied;
    uint32_t FirstRead;
    /// The latest trace that has visited it.
    uint32_t Stamp = 0;
  };

  struct Mark {
    Arena::Mark Memory;
    uint32_t NumChanges = 0, NumSteps = 0, NumReads = 0;
  };

  enum class Comparison : uint8_t { Same, Different, Undecided };

  explicit Store(Bytecode &Prog) : Prog(Prog) {}

  Bytecode &program() const { return Prog; }
  /// A measure of time that is the same in every run.
  uint64_t work() const { return Work; }
  void charge(uint64_t Amount) { Work += Amount; }
  /// The memory lasts until `undo` goes back to an earlier mark.
  Word *allocate(size_t Count) { return Heap.allocate(Count); }

  /// Changes are recorded, and can be undone, only after the first choice.
  void startTrailing() { FirstChoice = Steps.size(); }
  bool isTrailing() const { return FirstChoice != NoChoice; }
  void setLastChoice(StepId Id) { LastChoice = Id; }
  Mark mark() const {
    return {Heap.mark(), uint32_t(Trail.size()), uint32_t(Steps.size()),
            uint32_t(Reads.size())};
  }
  void undo(const Mark &To);
  void clear();
  size_t bytesInUse() const {
    return Heap.size() + Trail.size() * sizeof(Trail[0]) +
           Steps.size() * sizeof(Step) + Reads.size_in_bytes();
  }

  /// Assigns so that `undo` takes it back.
  template <typename T> void set(T &Slot, std::type_identity_t<T> Value) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): a slot may hold a pointer.
    static_assert(sizeof(T) == sizeof(Word));
    if (FirstChoice != NoChoice) {
      Word Old;
      std::memcpy(&Old, static_cast<const void *>(&Slot), sizeof(Word));
      Trail.emplace_back(&Slot, Old);
    }
    Slot = Value;
  }

  ArrayRef<Step> steps() const { return Steps; }
  StepId currentStep() const { return Current; }
  void recordRule(const RuleCode &Code) { Steps.back().Applied = &Code; }
  LLVM_ATTRIBUTE_ALWAYS_INLINE void
  beginStep(Subgoal &G, const RuleCode *Applied = nullptr) {
    Steps.emplace_back(&G, Applied, uint32_t(Reads.size()));
    ++Current;
  }
  void cancelStep() {
    Reads.truncate(Steps.back().FirstRead);
    Steps.pop_back();
    --Current;
  }
  ArrayRef<StepId> readsOf(StepId Id) const {
    return ArrayRef(Reads)
        .take_front(Id == currentStep() ? Reads.size()
                                        : Steps[Id + 1].FirstRead)
        .drop_front(Steps[Id].FirstRead);
  }
  /// No choice is to blame for what came before the first.
  void dependOn(StepId Earlier) {
    if (Earlier >= FirstChoice)
      Reads.push_back(Earlier);
  }

  /// Reads that turned out to decide nothing are dropped from the log.
  size_t numReads() const { return Reads.size(); }
  void forgetReads(size_t NumKept) { Reads.truncate(NumKept); }

  /// A trace of a failure visits each step since the first choice at most once.
  void startTrace();
  bool visit(StepId Id) {
    return Id >= FirstChoice && std::exchange(Steps[Id].Stamp, Trace) != Trace;
  }
  bool wasVisited(StepId Id) const { return Steps[Id].Stamp == Trace; }

  /// Follows bindings, and logs them.
  Word read(Word W) {
    while (isVariable(W) && variableOf(W)->Value) {
      dependOn(variableOf(W)->Binder);
      W = variableOf(W)->Value;
    }
    return W;
  }
  Interval readRange(const Variable &V) {
    if (V.Limits) {
      dependOn(V.Limits->LowReason);
      dependOn(V.Limits->HighReason);
    }
    return V.range();
  }
  PartialSum readSum(const Literal &Linear, ArrayRef<Word> Args);

  Word makeVariable() { return wordOf(Heap.make(Variable())); }
  /// \p Value must have been read, and not be \p V.
  LLVM_ATTRIBUTE_ALWAYS_INLINE bool bind(Variable &V, Word Value) {
    if (LLVM_UNLIKELY(V.Limits != nullptr) && !passOnRange(V, Value))
      return false;
    set(V.Value, Value);
    V.Binder = Current;
    if (V.Watches)
      wake(V);
    return true;
  }
  /// For a variable that was made since the latest guess and has not been used.
  /// Undoing frees it, so it needs no entry in the trail.
  void bindNew(Variable &V, Word Value) const {
    V.Value = Value;
    V.Binder = Current;
  }
  bool unify(Word A, Word B);
  /// Whether \p V is found in \p Data without looking far.
  bool surelyOccurs(const Variable &V, Word Data);
  /// False if no value is left.
  bool narrow(Variable &V, Interval To);
  /// Whether the bounds of \p V keep moving, as they do under `x < y < x`.
  bool checkDrift(const Variable &V);
  bool takeDrift() { return std::exchange(BoundsDrift, false); }
  /// Data may be cyclic, so no walk looks at more nodes than this.
  uint64_t walkLimit() const { return WalkLimit; }
  void setWalkLimit(uint64_t NumNodes) { WalkLimit = NumNodes; }
  bool takeWalkCutoff() { return std::exchange(HitWalkLimit, false); }
  /// Looks at no more than \p Fuel pairs. If the result is undecided, adds to
  /// \p Awaited the variables of a pair that would have to become equal.
  Comparison compare(Word A, Word B, uint64_t Fuel,
                     SmallVectorImpl<Variable *> &Awaited);

  void watch(Variable &V, Subgoal &G, bool IsProducer = false);
  void wake(const Variable &V);
  /// Null if there is none.
  Subgoal *takeWoken() {
    if (NextWoken == Woken.size()) {
      Woken.clear();
      NextWoken = 0;
      return nullptr;
    }
    Woken[NextWoken]->IsWoken = false;
    return Woken[NextWoken++];
  }

private:
  static constexpr StepId NoChoice = ~StepId(0);

  bool passOnRange(const Variable &V, Word Value);

  Bytecode &Prog;
  Arena Heap;
  std::vector<Step> Steps;
  SmallVector<StepId, 0> Reads;
  /// The first step that may be taken back, and that of the latest guess.
  StepId FirstChoice = NoChoice, LastChoice = 0;
  uint64_t Work = 0, WalkLimit = 0;
  bool HitWalkLimit = false, BoundsDrift = false;
  uint32_t Trace = 0;
  // A SmallVector would build each entry on the stack, which stalls the copy.
  std::vector<std::pair<void *, Word>> Trail;
  StepId Current = 0;
  SmallVector<Subgoal *, 0> Woken;
  size_t NextWoken = 0;
};

enum class Progress : uint8_t { Failed, Done, Waiting };

/// Draws what follows from a goal that is no call. If it has to wait, it
/// watches its variables.
Progress runConstraint(Store &S, Subgoal &G);

/// False if a constraint is sure to fail. Changes nothing; if it is open, adds
/// its variables to \p Awaited.
bool mayHold(Store &S, const Literal &L, ArrayRef<Word> Args,
             SmallVectorImpl<Variable *> &Awaited);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_MACHINE_STORE_H
