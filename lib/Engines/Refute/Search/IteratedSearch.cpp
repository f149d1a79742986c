//===- IteratedSearch.cpp - A series of searches with growing limits ------===//

#include "IteratedSearch.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::refute;

IteratedSearch::IteratedSearch(Bytecode &Prog, LazyOracle &Solver, Deepening By,
                               Tactic How, unsigned Seed, size_t Bytes)
    : Prog(Prog), Runner(Prog, Solver, Seed), By(By), How(How),
      Random(Seed + 1) {
  Within.Bytes = Bytes;
}

const Word *IteratedSearch::start(const Procedure &Root, ArrayRef<Term> Args) {
  const Word *Registers = Runner.start(Root, Args);
  Level = NumRestarts = 0;
  Stride = 1;
  Within.Depth = limits::FirstDepth;
  restart();
  return Registers;
}

Machine::Status IteratedSearch::run(uint64_t Work) {
  for (uint64_t Until = Runner.work() + Work; Runner.work() < Until;) {
    if (Runner.work() >= RestartAt)
      restart();
    Machine::Status Is = Runner.run(std::min(Until, RestartAt) - Runner.work());
    if (Is == Machine::Status::Found ||
        (Is == Machine::Status::Exhausted && !widen()))
      return Is;
    if (Is == Machine::Status::Exhausted)
      restart();
  }
  return Machine::Status::Paused;
}

bool IteratedSearch::widen() {
  Cutoffs Cut = Runner.cutoffs();
  uint64_t Spent = Runner.work() - StartedAt;
  Cut.Depth &= Within.Depth < limits::MaxDepth;
  Cut.Guesses &= Level < limits::MaxDepth;
  Cut.Undecided &= Within.OracleTime < limits::MaxOracleTime;
  // Many a branch descends for ever, and costs as much as this limit allows.
  if (Cut.Depth)
    Within.Depth += Cut.Guesses ? Within.Depth / 8 : Within.Depth * 3;
  if (Cut.Undecided && !Cut.Guesses)
    Within.OracleTime *= 4;
  if (Cut.Guesses) {
    // Each round should cost about twice as much as the one before.
    if (2 * Spent < 3 * LastSpent)
      Stride = std::min(2 * Stride, 1 + Level / 2);
    else if (Spent > 4 * LastSpent)
      Stride = 1;
    Level += Stride;
  }
  LastSpent = Spent;
  return Cut.Guesses || Cut.Depth || Cut.Undecided;
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman
/// (1993).
static uint64_t lubyNumber(uint64_t Position) {
  while (!llvm::has_single_bit(Position + 1))
    Position -= llvm::bit_floor(Position) - 1;
  return (Position + 1) / 2;
}

void IteratedSearch::chooseAtRandom() {
  uint64_t Budget = limits::RestartUnit * lubyNumber(++NumRestarts);
  RestartAt = Runner.work() + Budget;
  How.Order = SelectionRule(Random() % (unsigned(SelectionRule::Random) + 1));
  How.FollowsProducers = Random() % 4 != 0;
  How.TestsFirst = Random() % 2;
  How.ChargesLoops = Random() % 2;
  How.Noise = 256 >> Random() % 4;
  unsigned Scale = 2 << Random() % 6;
  Within.GuessDepth = 2 + Random() % Scale;
  Within.Depth = std::min<uint64_t>(Budget / 16, limits::MaxDepth);
}

void IteratedSearch::restart() {
  StartedAt = Runner.work();
  if (By == Deepening::BySize)
    Within.Size = Level;
  else if (By == Deepening::ByGuessDepth)
    Within.GuessDepth = Level;
  else
    chooseAtRandom();
  Runner.restart(How, Within);
}

std::vector<Instance> IteratedSearch::shrink(uint64_t Work) {
  std::vector<Instance> Best = Runner.takeInstances();
  if (By == Deepening::BySize && Stride == 1)
    return Best;
  How.Noise = 0;
  uint64_t Until = Runner.work() + Work;
  while (Runner.size() > 0 && Runner.work() < Until) {
    Within.Size = Runner.size() - 1;
    Runner.restart(How, Within);
    if (Runner.run(Until - Runner.work()) != Machine::Status::Found)
      break;
    if (Runner.instances().size() <= Best.size())
      Best = Runner.takeInstances();
  }
  return Best;
}

std::vector<Term> IteratedSearch::findFacts(Symbol Predicate, size_t Count,
                                            ArrayRef<Term> Given,
                                            uint64_t Work) {
  SmallVector<Term> Args(Given);
  Args.resize(Predicate.domain().size());
  const Word *Registers = start(Prog.procedureOf(Predicate), Args);
  llvm::SetVector<Term, std::vector<Term>> Facts;
  uint64_t Until = Runner.work() + Work;
  while (Facts.size() < Count && Runner.work() < Until &&
         run(Until - Runner.work()) == Machine::Status::Found) {
    for (auto [Index, Type] : llvm::enumerate(Predicate.domain()))
      Args[Index] = Runner.valueOf(Registers[Index], Type);
    Facts.insert(Prog.context().apply(Predicate, Args));
  }
  return Facts.takeVector();
}

std::string IteratedSearch::describe() const {
  if (By == Deepening::ByRestarts)
    return "random run " + std::to_string(NumRestarts);
  return (By == Deepening::BySize ? "inputs of size " : "inputs of depth ") +
         std::to_string(Level);
}
