//===- Prover.cpp - Refutations as terms of Coq ---------------------------===//
// A lazy SMT solver, made to explain itself rather than to be fast. A SAT
// solver proposes truth values, and the theories answer with clauses that rule
// them out. They look only at the atoms that justify the premises (de Moura and
// Bjorner, "Relevancy Propagation", 2007). Nothing here is trusted: a mistake
// makes Coq reject the file.
//===----------------------------------------------------------------------===//

#include "Prover.h"

using namespace catalia;
using namespace catalia::coq;

/// Each adds a step to the proof, and Coq would take minutes for more.
static constexpr unsigned MaxSolutions = 20'000;

void Prover::assume(Premise Given) {
  Given.Formula = Lib.reduce(Given.Formula);
  Clauses.assume(Given);
  Roots.push_back(Given.Formula);
}

void Prover::attach(Term Owner, Term Formula) {
  Clauses.literalOf(Formula);
  if (llvm::is_contained(Attached[Owner], Formula))
    return;
  Attached[Owner].push_back(Formula);
  Progressed = true;
}

void Prover::attach(Term Owner, const Premise &Axiom) {
  Clauses.assume(Axiom);
  attach(Owner, Axiom.Formula);
}

void Prover::instantiate(Term Quantified, ArrayRef<Term> Args) {
  for (Term Arg : Args) {
    Quantified = Lib.reduce(Quantified);
    Premise Axiom = Lib.instantiateQuantifier(Quantified, Arg);
    Axiom.Formula = Lib.reduce(Axiom.Formula);
    attach(Quantified, Axiom);
    Quantified = Lib.open(Quantified, Arg);
  }
}

void Prover::skolemize(Term Quantified, ArrayRef<Term> Vars) {
  for (Term Var : Vars) {
    Quantified = Lib.reduce(Quantified);
    Term Instance = Lib.open(Quantified, Var);
    Skolemized.insert(Quantified);
    if (Quantified.is(Op::Forall) && !Library::isStable(Instance))
      return;
    Skolems.push_back({Quantified, Var});
    attach(Quantified,
           {Quantified.is(Op::Forall) ? Lib.implication(Instance, Quantified)
                                      : Lib.implication(Quantified, Instance),
            [this, Index = Skolems.size() - 1](TermPrinter &) {
              Skolems[Index].IsUsed = true;
              return "s'" + std::to_string(Index);
            }});
    Quantified = Instance;
  }
}

void Prover::justifyConnective(Term Formula) {
  if (Formula.is(Op::Ite)) {
    justify(Formula[0]);
    return justify(Formula[Clauses.holds(Formula[0]) ? 1 : 2]);
  }
  bool IsAnd = Formula.is(Op::And);
  if ((IsAnd || Formula.is(Op::Or) || Formula.is(Op::Implies)) &&
      Clauses.holds(Formula) != IsAnd) {
    // One argument decides it; best is one that matters already.
    bool FirstDecides = Clauses.holds(Formula[0]) == Formula.is(Op::Or);
    bool SecondDecides = Clauses.holds(Formula[1]) != IsAnd;
    bool TakesSecond =
        !FirstDecides || (SecondDecides && Now->Justified.contains(Formula[1]));
    return justify(Formula[TakesSecond ? 1 : 0]);
  }
  for (Term Arg : Formula.args())
    justify(Arg);
}

void Prover::justify(Term Formula) {
  if (!Now->Justified.insert(Formula).second)
    return;
  if (isFlag(Formula))
    return justify(Lib.equation(Formula, Lib.flag(true)));
  if (isConnective(Formula))
    return justifyConnective(Formula);
  if (Formula.isQuantifier()) {
    Now->Quantifiers.push_back(Formula);
  } else if (Formula.is(Op::Predicate)) {
    Now->Atoms.push_back(Formula);
    return mark(Formula);
  } else {
    Now->Atoms.push_back(Formula);
    for (Term Side : Formula.args()) {
      mark(Side);
      if (Side.sort().isBool() && Formula[1] != Lib.flag(true))
        justify(Side);
    }
  }
  for (Term Consequence : Attached.lookup(Formula))
    justify(Consequence);
}

void Prover::mark(Term T) {
  if (!Now->Marked.insert(T).second)
    return;
  Now->Classes.add(T);
  Now->Terms.push_back(T);
  // The axioms of these say which of their operands matter.
  if (!T.is(Op::Ite) && !Lib.isBox(T))
    for (Term Arg : T.args())
      mark(Arg);
  for (Term Consequence : Attached.lookup(T))
    justify(Consequence);
}

bool Prover::refute() {
  // Cheap steps, and those that keep the proof short, come first.
  static constexpr void (Prover::*Steps[])() = {
      &Prover::checkEquations,  &Prover::addAxioms,
      &Prover::checkArithmetic, &Prover::checkCycles,
      &Prover::shareEquations,  &Prover::readArrays,
      &Prover::compareArrays,   &Prover::splitData,
      &Prover::guessInstances};
  Clauses.literalOf(Lib.flag(false));
  for (unsigned Count = 0; Clauses.solve(); ++Count) {
    Now.emplace(Round{Congruence(Lib, Clauses)});
    justify(Lib.flag(false));
    for (Term Root : Roots)
      justify(Root);
    Progressed = false;
    for (auto Step : Steps)
      if (!Progressed && !GaveUp)
        (this->*Step)();
    if (!Progressed || Count == MaxSolutions)
      return false;
  }
  return true;
}

std::string Prover::print(TermPrinter &P, ArrayRef<Term> Scope) {
  // Only the printing shows which of them the proof uses.
  if (TermPrinter Scratch(Lib.Words, TermPrinter::Compact); !Skolems.empty())
    Clauses.printRefutation(Scratch);
  DenseSet<Term> Bound(Scope.begin(), Scope.end());
  std::string Text = P.takeLets();
  std::string Ending;
  for (auto [Index, S] : llvm::enumerate(Skolems)) {
    if (!S.IsUsed)
      continue;
    std::string Choice = Lib.choose(P, S.Quantified);
    Text += P.takeLets() + Choice;
    Text +=
        " (fun" + P.binders(S.Var) + " s'" + std::to_string(Index) + " =>\n";
    Ending += ")";
    Bound.insert(S.Var);
  }
  std::string Refutation = Clauses.printRefutation(P);
  // The proof holds for any value of a variable that nothing binds.
  std::string Defaults;
  for (Term Var : P.freeVariables())
    if (!Bound.contains(Var))
      Defaults +=
          "let " + P.value(Var) + " := " + Lib.any(Var.sort()) + " in\n";
  return Defaults + Text + P.takeLets() + Refutation + Ending;
}
