//===- Derivations.cpp - The proof that the assertions contradict ---------===//
// A step of a derivation is the lemma `~ ~ fact`. Most are one application of a
// clause whose condition Coq computes:
//
//   Definition step'2 : ~ ~ len (cons 7 nil) 1 := rule'2 7 nil 0 eq_refl
//   step'1.
//
// The others, such as those that compare arrays, go to the prover. Runs.cpp
// leaves out the steps of long loops.
//===----------------------------------------------------------------------===//

#include "ProofWriter.h"
#include "Runs.h"
#include "catalia/Check/Theorem.h"

using namespace catalia;
using namespace catalia::coq;

static std::string nameStep(size_t Index) {
  return "step'" + std::to_string(Index + 1);
}

std::string ProofWriter::proveStep(const Derivation &D, const Step &S) {
  auto Assume = [&](Prover &Into) {
    deny(Into, Lib.formula(S.Fact));
    for (unsigned Premise : S.From)
      Into.assume({Lib.doubleNegation(Lib.formula(D.Steps[Premise].Fact)),
                   [=](TermPrinter &) { return nameStep(Premise); }});
    assumeClause(Into, S.ClauseIndex, S.Where);
    if (Functions.empty())
      return;
    Substitution Bind(Ctx);
    for (auto [Var, Value] : S.Where)
      Bind.bind(Var, Value);
    assumeComputation(Into, Bind(dropUniversals(
                                Ctx, Mod.Clauses[S.ClauseIndex].matrix(Ctx))));
  };
  return refute("step " + Twine(&S - D.Steps.data() + 1), {}, " not'", Assume);
}

/// The lemma of a normal clause whose condition is a value.
std::string ProofWriter::requireRule(unsigned ClauseIndex) {
  const Clause &C = Mod.Clauses[ClauseIndex];
  std::string Name = "rule'" + std::to_string(ClauseIndex + 1);
  if (!ComputedClauses.insert(ClauseIndex).second)
    return Name;
  SmallVector<Term> Given{Lib.value(C.Constraint)};
  for (Term Atom : C.Body)
    Given.push_back(Lib.doubleNegation(Lib.formula(Atom)));
  Given.push_back(Lib.negation(Lib.formula(C.Head)));
  Term Chain = Ctx.getFalse();
  for (Term T : llvm::reverse(Given))
    Chain = Lib.implication(T, Chain);
  auto NameGiven = [](size_t Index) {
    return "given'" + std::to_string(Index);
  };
  std::string Names;
  for (size_t Index : llvm::seq(Given.size()))
    Names += " " + NameGiven(Index);
  auto Assume = [&](Prover &Into) {
    for (size_t Index : llvm::seq(Given.size()))
      Into.assume(
          {Given[Index], [=](TermPrinter &) { return NameGiven(Index); }});
    Into.assume(Lib.instantiate(Hypotheses[Mod.Functions.size() + ClauseIndex],
                                C.Vars));
  };
  writeLemma({Name, SmallVector<Term>(ArrayRef(C.Vars)), Chain},
             refute(describeClause(Mod, ClauseIndex), C.Vars, Names, Assume));
  return Name;
}

/// Empty if computation does not show the step.
std::string ProofWriter::computeStep(TermPrinter &P, const Derivation &D,
                                     const Step &S) {
  const Clause &C = Mod.Clauses[S.ClauseIndex];
  if (!C.isNormal() || C.Constraint.has(Feature::Quantifier))
    return "";
  Substitution Bind(Ctx);
  for (auto [Var, Value] : S.Where)
    Bind.bind(Var, Lib.value(Value));
  auto Compute = [&](Term T) { return Lib.reduce(Bind(Lib.formula(T))); };
  if (Lib.reduce(Bind(Lib.value(C.Constraint))) != Lib.flag(true) ||
      Compute(C.Head) != Compute(S.Fact))
    return "";
  std::string Premises;
  for (Term Atom : C.Body) {
    const unsigned *Found = llvm::find_if(S.From, [&](unsigned Premise) {
      return Compute(D.Steps[Premise].Fact) == Compute(Atom);
    });
    if (Found == S.From.end())
      return "";
    Premises += " " + nameStep(*Found);
  }
  std::string Name = requireRule(S.ClauseIndex);
  for (Term Var : C.Vars)
    Name += " " +
            P.value(Bind(Var) == Var ? Ctx.getDefault(Var.sort()) : Bind(Var));
  return Name + " (@eq_refl bool true)" + Premises;
}

void ProofWriter::proveSteps(const Derivation &D) {
  // The steps share their values, which may grow by one cell in each.
  TermPrinter P(Words, TermPrinter::Compact);
  Runs Loops(Lib, Mod, D);
  std::string Machine =
      Loops.declare([&](unsigned Clause) { return requireRule(Clause); });
  Text += Machine;
  for (size_t Index = 0; Index < D.Steps.size(); ++Index) {
    std::string Proof;
    if (size_t Length = Loops.lengthFrom(Index)) {
      Proof = Loops.prove(P, Index) + " " + nameStep(Index - 1);
      Index += Length - 1;
    }
    const Step &S = D.Steps[Index];
    if (Proof.empty())
      Proof = computeStep(P, D, S);
    if (Proof.empty())
      Proof = proveStep(D, S);
    std::string Fact = S.Fact.isFalse()
                           ? "False"
                           : Words.name(Words.lower(S.Fact.symbol())) +
                                 P.values(Lib.values(S.Fact.args()));
    if (Mod.IsTheorem && !S.Fact.isFalse())
      Fact += " = true";
    for (const std::string &Definition : P.takeDefinitions())
      Text += "Definition " + Definition + ".\n";
    Text += "Definition " + nameStep(Index) + " : ~ ~ " + Fact + " :=\n  " +
            Proof + ".\n";
  }
  Text += "Lemma absurd' : False.\nProof using All. exact (" +
          nameStep(D.Steps.size() - 1) + " (fun x' => x')). Qed.\n";
}

void ProofWriter::proveTheorem(const Model &Given) {
  Model Proof = makeStable(Given);
  std::vector<Obligation> Obligations =
      takeObligations(checkProof(Mod, Proof, MakeOracle, LongestRecheck));
  if (!Words.Refusal.empty())
    return;
  defineFunctions(Proof.Functions);
  ArrayRef<Obligation> Checked = Obligations;
  proveLemmas(Proof, Checked);
  std::string Absurdity = refute("the conjecture", {}, "", [&](Prover &Into) {
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
      if (C.Vars.empty())
        assumeClause(Into, Index, {});
    assumeFacts(Into, Checked.front());
  });
  Text += "Lemma absurd' : False.\nProof using All. exact " + Absurdity +
          ". Qed.\n";
}

void ProofWriter::proveUnsatisfiable(const Derivation &D) {
  Text += "Section refutation'.\n";
  std::string Unknowns;
  for (Symbol Unknown : Claim.Unknowns) {
    Unknowns += " " + Words.name(Unknown);
    Text +=
        "Variable " + Words.name(Unknown) + " : " + Words.type(Unknown) + ".\n";
  }
  std::string Names;
  std::string Pattern;
  for (auto [Index, A] : llvm::enumerate(Claim.Assertions)) {
    std::string Name = "assertion'" + std::to_string(Index + 1);
    Hypotheses.push_back({Name, A.Vars, Lib.normal(A.Formula)});
    if (Index < Mod.Functions.size())
      Rules[Mod.Functions[Index].Name] = Hypotheses.back();
    Text += "Hypothesis " + Name + " : " +
            TermPrinter(Words).forall(A.Vars, A.Formula) + ".\n";
    Names += " " + Name;
    Pattern += Index == Claim.Denial ? "" : Name + " & ";
  }
  Text += "\n";
  if (D.Proof)
    proveTheorem(*D.Proof);
  else
    proveSteps(D);
  Text += "End refutation'.\n\nLemma main' : claim.\nProof.\n  intros";
  std::string Absurdity = "absurd'" + Unknowns + Names;
  if (!Claim.Denial) {
    Text += " (";
    for (Symbol Unknown : Claim.Unknowns)
      Text += Words.name(Unknown) + " & ";
    Text += Pattern + "_).\n  exact (" + Absurdity + ").\nQed.\n";
    return;
  }
  TermPrinter P(Words, TermPrinter::Compact);
  std::string Stability = Lib.proveStable(P, Lib.normal(Claim.Conjecture));
  Text += Unknowns + (Pattern.empty() ? " _" : " (" + Pattern + "_)") +
          ".\n  exact (" + P.takeLets() + Stability + " (fun " +
          Hypotheses[*Claim.Denial].Name + " =>\n    " + Absurdity +
          ")).\nQed.\n";
}
