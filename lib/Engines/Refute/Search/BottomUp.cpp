//===- BottomUp.cpp - Derive ground facts from ground facts ---------------===//

#include "BottomUp.h"

using namespace catalia;
using namespace catalia::refute;

bool BottomUp::suits(const Module &Mod) {
  // Joins over recursive data drown in facts that the query does not need.
  return llvm::none_of(Mod.Datatypes,
                       [](Sort Data) { return Data.datatype().IsRecursive; }) ||
         llvm::all_of(Mod.Clauses,
                      [](const Clause &C) { return C.Body.size() <= 1; });
}

BottomUp::BottomUp(const Module &Mod) : Mod(Mod), Steps(Mod), Table(Mod) {
  Context &Ctx = Mod.context();
  Steps.Predicates.clear();
  for (auto [Index, C] : llvm::enumerate(Steps.Clauses)) {
    SmallVector<Term> Args;
    for (auto [Position, Atom] : llvm::enumerate(C.Body)) {
      Uses[Atom.symbol()].emplace_back(Index, Position);
      llvm::append_range(Args, Atom.args());
    }
    // With the head's arguments in it, the step demands that they are
    // specified.
    llvm::append_range(Args, C.Head.args());
    Steps.Predicates.push_back(Ctx.makePredicate("step", getSorts(Args)));
    C.Head = Ctx.apply(Steps.Predicates.back(), Args);
    C.Body.clear();
  }
}

Expected<std::unique_ptr<BottomUp>> BottomUp::create(const Module &Mod) {
  std::unique_ptr<BottomUp> Made(new BottomUp(Mod));
  CATALIA_ASSIGN(Made->Prog,
                 Bytecode::compile(Made->Steps, {.Acceleration = false,
                                                 .Disequalities = false}));
  Made->Runner.emplace(*Made->Prog, Made->NoOracle, 0);
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
    if (C.Body.empty())
      Made->fire(Index, {});
  return Made;
}

void BottomUp::fire(unsigned ClauseIndex, ArrayRef<Term> Premises) {
  Symbol Step = Steps.Predicates[ClauseIndex];
  SmallVector<Term> Args;
  for (Term Premise : Premises)
    llvm::append_range(Args, Premise.args());
  Args.resize(Step.domain().size());
  Runner->start(Prog->procedureOf(Step), Args);
  for (unsigned Count = 0;
       Count < limits::ResultsPerTuple &&
       Runner->run(limits::WorkPerTuple) == Machine::Status::Found;
       ++Count) {
    TableWork += limits::TermWork;
    Expected<unsigned> Position =
        Table.add(ClauseIndex, Runner->instances().back().Values);
    // The table spells arrays in one way, and may not know a premise by
    // another.
    if (!Position)
      llvm::consumeError(Position.takeError());
    else
      NumFacts = std::max<size_t>(NumFacts, *Position + 1);
  }
}

/// Tries \p Fact at one position, and the newest joined facts at the others.
void BottomUp::join(unsigned ClauseIndex, unsigned Position, Term Fact) {
  SmallVector<ArrayRef<Term>, 4> Options;
  for (auto [Index, Atom] : llvm::enumerate(Mod.Clauses[ClauseIndex].Body)) {
    auto Known = Joined.find(Atom.symbol());
    if (Known == Joined.end())
      return;
    Options.push_back(Index == Position ? ArrayRef(Fact)
                                        : ArrayRef(Known->second));
  }
  SmallVector<Term, 4> Premises;
  for (unsigned Tuple = 0; Tuple < limits::MaxTuples; ++Tuple) {
    size_t Digits = Tuple;
    Premises.clear();
    for (ArrayRef<Term> Facts : Options) {
      Premises.push_back(Facts[Facts.size() - 1 - Digits % Facts.size()]);
      Digits /= Facts.size();
    }
    if (Digits != 0)
      return;
    fire(ClauseIndex, Premises);
  }
}

Machine::Status BottomUp::run(uint64_t Work) {
  uint64_t Until = Runner->work() + TableWork + Work;
  while (!Table.hasDerived(Mod.context().getFalse())) {
    if (NumJoined == NumFacts || NumFacts > limits::MaxFacts)
      return Machine::Status::Exhausted;
    if (Runner->work() + TableWork >= Until)
      return Machine::Status::Paused;
    Term Fact = Table.factOf(NumJoined++);
    Joined[Fact.symbol()].push_back(Fact);
    for (auto [ClauseIndex, Position] : Uses[Fact.symbol()])
      join(ClauseIndex, Position, Fact);
  }
  return Machine::Status::Found;
}
