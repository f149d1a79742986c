//===- Machine.cpp - Guess, and go back on failure ------------------------===//
// Conflict-directed backjumping (Prosser, 1993). A conflict is a set of steps
// that cannot all stand. Those since the latest guess are replaced by the steps
// that they read; if the guess is not among them, its other rules are skipped.
//===----------------------------------------------------------------------===//

#include "Machine.h"

using namespace catalia;
using namespace catalia::refute;

const Word *Machine::start(const Procedure &Root, ArrayRef<Term> Args) {
  S.clear();
  Settled.reset();
  restart(How, Within);
  HasFailed = IsIdle = false;
  Waiting.Next = nullptr;
  Cursor = &Waiting;
  Fresh = &makeGoal(Root.Entry);
  for (auto [Index, Arg] : llvm::enumerate(Args))
    Fresh->registers()[Index] = Arg ? S.Prog.encode(Arg) : S.makeVariable();
  return Fresh->registers();
}

void Machine::restart(Tactic NewTactic, Limits NewLimits) {
  How = NewTactic;
  Within = NewLimits;
  Choices.clear();
  CostlySteps.clear();
  Culprits.clear();
  Cut = {};
  IsFound = false;
  S.LastChoice = 0;
  limitWalks();
  if (!Settled)
    return;
  ++S.Work;
  S.undo(*Settled);
  Fresh = nullptr;
  HasFailed = false;
  IsIdle = true;
}

Machine::Status Machine::run(uint64_t Work) {
  // Memory is measured no more often than this.
  constexpr uint64_t Stride = 4096;

  if (std::exchange(IsFound, false))
    HasFailed = !rejectAllChoices();
  for (uint64_t Until = S.Work + Work; S.Work < Until;) {
    if (HasFailed) {
      Cut.Depth |= std::exchange(S.HitWalkLimit, false);
      if (!backtrack())
        return Status::Exhausted;
      HasFailed = !tryNextRule();
    } else if (S.bytesInUse() > Within.Bytes) {
      Cut.Memory = HasFailed = true;
    } else if (!IsIdle) {
      HasFailed = !propagate(std::min(Until, S.Work + Stride));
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
  if (std::exchange(S.BoundsDrift, false)) {
    S.beginStep(Waiting);
    Decoder Unused(S.Prog);
    if (Residue(S, findConstraints()).solveNatively(Unused) == Verdict::Unsat)
      return false;
    S.cancelStep();
  }
  if (!Settled) {
    Settled = S.mark();
    S.FirstChoice = Settled->NumSteps;
    limitWalks();
  }
  Goal *G = selectGoal();
  return G ? guess(*G) : finish();
}

void Machine::limitWalks() {
  constexpr uint64_t MaxNodes = 1 << 22;
  S.WalkLimit =
      Settled ? std::min(16 * uint64_t(Within.Depth), MaxNodes) : MaxNodes;
}

bool Machine::guess(Goal &G) {
  S.beginStep(G);
  Candidates Found = findCandidates(G);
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
      llvm::append_range(S.Reads, CostlySteps);
    return false;
  }
  Choices.push_back({&G, Found.Rules, Costly, S.mark(),
                     uint32_t(CostlySteps.size()), uint32_t(Culprits.size()),
                     IsCut && IsFull});
  return tryNextRule();
}

bool Machine::tryNextRule() {
  ++NumGuesses;
  S.Work += 2;
  Choice &Last = Choices.back();
  S.LastChoice = Last.step();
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
  Goal &G = *Last.Subject;
  Fresh = nullptr;
  Cursor = &G;
  IsIdle = false;
  return apply(G, G.Op->Callee->Rules[llvm::countr_zero(Chosen)], HasCost);
}

inline void Machine::blame(StepId Id) {
  if (Id >= S.FirstChoice && std::exchange(S.Steps[Id].Stamp, Stamp) != Stamp)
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
    blame(S.Steps[Id].Subject->Parent);
    for (StepId Read : S.readsOf(Id))
      blame(Read);
  }
  S.Work += Conflict.size() / 8;
  Conflict.truncate(NumKept);
  return S.Steps[Guess].Stamp == Stamp;
}

/// Returns to the latest choice that could avoid the current step's failure.
bool Machine::backtrack() {
  if (++Stamp == 0) {
    for (Store::Step &Each : S.Steps)
      Each.Stamp = 0;
    Stamp = 1;
  }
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

SmallVector<Goal *> Machine::findConstraints() {
  SmallVector<Goal *> Found;
  for (Goal *G = Waiting.Next; G; G = G->Next)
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
  constexpr uint64_t OracleWork = 20000;
  SmallVector<Goal *> Constraints = findConstraints();
  Residue Rest(S, Constraints);
  S.beginStep(Waiting);
  Solution.emplace(S.Prog);
  Verdict Answer = Rest.solveNatively(*Solution);
  for (Goal *G : Constraints) {
    if (Answer != Verdict::Unknown || G->Op->Kind != LiteralKind::Differ)
      continue;
    if (auto [Open, Type] = Rest.findOpenData(*G); Open) {
      S.cancelStep();
      Fresh = &makeGoal(S.Prog.enumeratorOf(Type).Entry);
      Fresh->registers()[0] = wordOf(Open);
      Fresh->GuessDepth = CostlySteps.size();
      Cursor = G;
      IsIdle = false;
      return true;
    }
  }
  if (Answer == Verdict::Unknown && Solver.isAvailable()) {
    S.Work += OracleWork;
    Answer = Rest.solveWith(Solver.get(), Within.OracleTime, *Solution);
  } else if (Answer == Verdict::Unknown) {
    rejectAllChoices();
  }
  Cut.Undecided |= Answer == Verdict::Unknown;
  if (Answer != Verdict::Sat)
    return false;
  IsFound = extractInstances(S, *Solution, Instances);
  S.Work += 4 * (S.Steps.size() + Solution->size());
  return IsFound || rejectAllChoices();
}
