//===- Machine.cpp - Guess, and go back on failure ------------------------===//
// Conflict-directed backjumping (Prosser, 1993). A conflict is a set of steps
// that cannot all stand. Those since the latest guess are replaced by the steps
// that they read; if the guess is not among them, its other rules are skipped.
// So if x, y and z are guessed in turn, and a goal about x alone then fails,
// the search goes straight back to x. What it skips would fail in the same way.
//===----------------------------------------------------------------------===//

#include "Machine.h"
#include "catalia/Support/Work.h"
#include "llvm/ADT/ScopeExit.h"

using namespace catalia;
using namespace catalia::refute;

const Word *Machine::start(const Procedure &Root, ArrayRef<Term> Args) {
  S.clear();
  Settled.reset();
  restart(How, Within);
  HasFailed = false;
  Goals.waiting().Next = nullptr;
  Word *Registers = Goals.call(Root, Goals.waiting()).registers();
  for (auto [Index, Arg] : llvm::enumerate(Args))
    Registers[Index] = Arg ? S.program().encode(Arg) : S.makeVariable();
  return Registers;
}

void Machine::restart(Tactic NewTactic, SearchBounds NewBounds) {
  How = NewTactic;
  Within = NewBounds;
  Choices.clear();
  CostlySteps.clear();
  Culprits.clear();
  Cut = {};
  IsFound = false;
  S.setLastChoice(0);
  Goals.setMaxDepth(Within.Depth);
  limitWalks();
  if (!Settled)
    return;
  S.charge(1);
  S.undo(*Settled);
  HasFailed = false;
  Goals.becomeIdle();
}

Machine::Status Machine::run(uint64_t Work) {
  // Memory is measured no more often than this.
  constexpr uint64_t Stride = 4096;

  if (std::exchange(IsFound, false))
    HasFailed = !rejectAllChoices();
  auto Report = llvm::make_scope_exit(
      [&, Before = S.work()] { work::spend(work::Infer, S.work() - Before); });
  for (uint64_t Until = S.work() + Work; S.work() < Until;) {
    if (HasFailed) {
      Cut.Depth |= S.takeWalkCutoff() || Goals.hitMaxDepth();
      if (!backtrack())
        return Status::Exhausted;
      HasFailed = !tryNextRule();
    } else if (S.bytesInUse() > Within.Bytes) {
      Cut.Memory = HasFailed = true;
    } else if (!Goals.isIdle()) {
      HasFailed = !Goals.propagate(std::min(Until, S.work() + Stride));
    } else {
      HasFailed = !advance();
      if (IsFound)
        return Status::Found;
    }
  }
  return Status::Paused;
}

/// Takes the next step when all goals wait.
bool Machine::advance() {
  if (S.takeDrift()) {
    S.beginStep(Goals.waiting());
    Decoder Unused(S.program());
    if (Residue(S, findConstraints()).solveNatively(Unused) == Verdict::Unsat)
      return false;
    S.cancelStep();
  }
  if (!Settled) {
    Settled = S.mark();
    S.startTrailing();
    limitWalks();
  }
  Subgoal *G = selectGoal(Goals, How, Random);
  return G ? guess(*G) : finish();
}

void Machine::limitWalks() {
  constexpr uint64_t MaxNodes = 1 << 22;
  S.setWalkLimit(Settled ? std::min(16 * uint64_t(Within.Depth), MaxNodes)
                         : MaxNodes);
}

bool Machine::guess(Subgoal &G) {
  S.beginStep(G);
  Resolver::Candidates Found = Goals.findCandidates(G);
  const Procedure &Proc = *G.Op->Callee;
  RuleMask Costly = Found.Growing;
  if (Found.Blocker || How.ChargesLoops ||
      Proc.Source->Outputs.size() == Proc.Source->Arity)
    Costly |= Proc.Looping;
  bool IsFull = CostlySteps.size() >= Within.Size;
  bool IsCut = (IsFull || G.GuessDepth >= Within.GuessDepth) &&
               (Found.Rules & Costly) != 0;
  if (IsCut) {
    Cut.Guesses = true;
    Found.Rules &= ~Costly;
  }
  if (Found.Rules == 0) {
    if (IsCut && IsFull)
      for (StepId Id : CostlySteps)
        S.dependOn(Id);
    return false;
  }
  Choices.push_back({&G, Found.Rules, Costly, S.mark(),
                     uint32_t(CostlySteps.size()), uint32_t(Culprits.size()),
                     IsCut && IsFull});
  return tryNextRule();
}

bool Machine::tryNextRule() {
  ++NumGuesses;
  S.charge(2);
  Choice &Last = Choices.back();
  S.setLastChoice(Last.step());
  RuleMask Rules = Last.Untried;
  if (How.Noise != 0 && Random() % 256 < How.Noise)
    for (unsigned Skip = Random() % llvm::popcount(Rules); Skip > 0; --Skip)
      Rules &= Rules - 1;
  RuleMask Chosen = Rules & -Rules;
  Last.Untried &= ~Chosen;
  bool HasCost = (Last.Costly & Chosen) != 0;
  CostlySteps.truncate(Last.NumCostly);
  if (HasCost)
    CostlySteps.push_back(Last.step());
  Subgoal &G = *Last.Subject;
  return Goals.apply(G, G.Op->Callee->Rules[llvm::countr_zero(Chosen)],
                     HasCost);
}

inline void Machine::blame(StepId Id) {
  if (S.visit(Id))
    Conflict.push_back(Id);
}

/// Leaves only steps before \p Guess. Returns whether it was involved.
bool Machine::traceConflict(StepId Guess) {
  size_t NumKept = 0;
  for (size_t Index = 0; Index < Conflict.size(); ++Index) {
    StepId Id = Conflict[Index];
    if (Id < Guess) {
      Conflict[NumKept++] = Id;
      continue;
    }
    blame(S.steps()[Id].Subject->Parent);
    for (StepId Read : S.readsOf(Id))
      blame(Read);
  }
  S.charge(Conflict.size() / 8);
  Conflict.truncate(NumKept);
  return S.wasVisited(Guess);
}

/// Returns to the latest choice that could avoid the current step's failure.
bool Machine::backtrack() {
  S.startTrace();
  Conflict.clear();
  blame(S.currentStep());
  while (!Conflict.empty()) {
    StepId Latest = *llvm::max_element(Conflict);
    while (!Choices.empty() && Choices.back().step() > Latest) {
      Culprits.truncate(Choices.back().FirstCulprit);
      Choices.pop_back();
    }
    if (Choices.empty())
      break;
    Choice &Last = Choices.back();
    if (traceConflict(Last.step())) {
      if (Last.Untried != 0) {
        llvm::append_range(Culprits, Conflict);
        S.undo(Last.Start);
        return true;
      }
      for (StepId Id : ArrayRef(Culprits).drop_front(Last.FirstCulprit))
        blame(Id);
      if (Last.HitSizeLimit)
        for (StepId Id : ArrayRef(CostlySteps).take_front(Last.NumCostly))
          blame(Id);
    }
  }
  return false;
}

SmallVector<Subgoal *> Machine::findConstraints() {
  SmallVector<Subgoal *> Found;
  for (Subgoal *G = Goals.waiting().Next; G; G = G->Next)
    if (!G->State.IsDone && !G->isCall())
      Found.push_back(G);
  return Found;
}

/// Makes the current step a failure for which any choice may be to blame.
bool Machine::rejectAllChoices() {
  for (const Choice &Each : Choices)
    S.dependOn(Each.step());
  return false;
}

/// Takes the next step when only constraints wait.
bool Machine::finish() {
  SmallVector<Subgoal *> Constraints = findConstraints();
  Residue Rest(S, Constraints);
  S.beginStep(Goals.waiting());
  Solution.emplace(S.program());
  Verdict Answer = Rest.solveNatively(*Solution);
  for (Subgoal *G : Constraints) {
    if (Answer != Verdict::Unknown || G->Op->Kind != LiteralKind::Differ)
      continue;
    if (auto [Open, Type] = Rest.findOpenData(*G); Open) {
      S.cancelStep();
      Subgoal &Added = Goals.call(S.program().enumeratorOf(Type), *G);
      Added.registers()[0] = wordOf(Open);
      Added.GuessDepth = CostlySteps.size();
      return true;
    }
  }
  if (Answer == Verdict::Unknown && Solver.isAvailable()) {
    S.charge(limits::OracleWork);
    Answer = Rest.solveWith(Solver.get(), Within.OracleTime, *Solution);
  } else if (Answer == Verdict::Unknown) {
    rejectAllChoices();
  }
  Cut.Undecided |= Answer == Verdict::Unknown;
  if (Answer != Verdict::Sat)
    return false;
  IsFound = extractInstances(S, *Solution, Instances);
  S.charge(4 * (S.steps().size() + Solution->size()));
  return IsFound || rejectAllChoices();
}
