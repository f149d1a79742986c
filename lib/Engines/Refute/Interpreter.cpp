//===- Interpreter.cpp - Run the clauses, for other engines ---------------===//

#include "Interpreter.h"
#include "Lane.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::refute;

struct Interpreter::State {
  State(std::unique_ptr<Program> Compiled, unsigned Seed)
      : Prog(std::move(Compiled)),
        Search(*Prog, NoOracle, Deepening::BySize, {}, Seed) {}

  std::unique_ptr<Program> Prog;
  LazyOracle NoOracle{nullptr};
  Lane Search;
};

Interpreter::Interpreter(std::unique_ptr<State> Owned)
    : Owned(std::move(Owned)) {}
Interpreter::Interpreter(Interpreter &&) noexcept = default;
Interpreter::~Interpreter() = default;

Expected<Interpreter> Interpreter::create(const Module &Mod, unsigned Seed) {
  CATALIA_ASSIGN(std::unique_ptr<Program> Prog, Program::compile(Mod));
  return Interpreter(std::make_unique<State>(std::move(Prog), Seed));
}

Interpreter::Answer Interpreter::derives(Term Fact, uint64_t Work) {
  Lane &Search = Owned->Search;
  Search.start(Owned->Prog->procedureOf(Fact.symbol()), Fact.args());
  Machine::Status Is = Search.run(Work);
  if (Is == Machine::Status::Found)
    return Answer::Derivable;
  return Is == Machine::Status::Paused || Search.machine().cutoffs().any()
             ? Answer::Undecided
             : Answer::Underivable;
}

std::vector<Term> Interpreter::findFacts(Symbol Predicate, size_t Count,
                                         ArrayRef<Term> Given, uint64_t Work) {
  Lane &Search = Owned->Search;
  Machine &Runner = Search.machine();
  SmallVector<Term> Args(Given);
  Args.resize(Predicate.domain().size());
  const Word *Registers =
      Search.start(Owned->Prog->procedureOf(Predicate), Args);
  llvm::SetVector<Term, std::vector<Term>> Facts;
  uint64_t Until = Runner.work() + Work;
  while (Facts.size() < Count && Runner.work() < Until &&
         Search.run(Until - Runner.work()) == Machine::Status::Found) {
    for (auto [Index, Type] : llvm::enumerate(Predicate.domain()))
      Args[Index] = Runner.valueOf(Registers[Index], Type);
    Facts.insert(Owned->Prog->context().apply(Predicate, Args));
  }
  return Facts.takeVector();
}
