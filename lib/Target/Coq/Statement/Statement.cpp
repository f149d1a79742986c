//===- Statement.cpp - The input and the verdict as a claim in Coq --------===//

#include "Statement.h"
#include "TermPrinter.h"

using namespace catalia;
using namespace catalia::coq;

Statement::Statement(const Module &Mod, Vocabulary &Words, Verdict Claimed)
    : Words(Words) {
  Context &Ctx = Mod.context();
  for (Sort S : Mod.UninterpretedSorts)
    Words.name(S);
  if (Mod.IsTheorem && Claimed == Verdict::Sat &&
      !Mod.UninterpretedSorts.empty())
    Words.refuse("it cannot express a counterexample that chooses a sort");
  for (Symbol Function : Mod.UninterpretedFunctions)
    if (Mod.IsTheorem)
      Unknowns.push_back(Function);
    else
      Words.quantify(Words.name(Function), Words.type(Function));
  for (const Definition &Def : Mod.Functions) {
    Unknowns.push_back(Def.Name);
    Assertions.push_back(
        {"The definition of " + Words.name(Def.Name), Def.Params,
         Ctx.make(Op::Eq, {Ctx.apply(Def.Name, Def.Params), Def.Body})});
  }
  for (Symbol Predicate : Mod.Predicates)
    Unknowns.push_back(Words.lower(Predicate));
  // The name of an assertion is left out, since it could end the comment.
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
    Assertions.push_back(
        {"Assertion " + std::to_string(Index + 1) +
             (C.Loc.Line == 0 ? "" : ", line " + std::to_string(C.Loc.Line)),
         SmallVector<Term>(ArrayRef(C.Vars)), C.matrix(Ctx)});
  for (Assertion &A : Assertions)
    A.Formula = Words.lower(A.Formula);
  if (Mod.IsTheorem && Claimed == Verdict::Unsat)
    findConjecture();

  std::string Names;
  std::string Binders;
  for (Symbol Unknown : Unknowns) {
    Names += " " + Words.name(Unknown);
    Binders +=
        "\n  (" + Words.name(Unknown) + " : " + Words.type(Unknown) + ")";
  }
  Text = "Definition assertions" + Binders + " : Prop :=\n";
  for (auto [Index, A] : llvm::enumerate(Assertions))
    if (Index != Denial)
      Text += "  (* " + A.Title + " *)\n  (" +
              TermPrinter(Words).forall(A.Vars, A.Formula) + ") /\\\n";
  Text += "  True.\n\n#[using=\"All\"] Definition claim : Prop :=\n  ";
  if (Denial) {
    Text += Names.empty() ? "" : "forall" + Names + ", ";
    Text += "assertions" + Names + " ->\n  (* " + Assertions[*Denial].Title +
            ", denies this *)\n  " +
            TermPrinter(Words).wholeFormula(Conjecture) + ".\n";
  } else {
    Text += Claimed == Verdict::Sat ? "" : "~ ";
    Text += Names.empty() ? "" : "exists" + Names + ", ";
    Text += "assertions" + Names + ".\n";
  }
  Words.seal();
}

/// Only a universal one will do: Coq cannot prove `exists` by contradiction.
void Statement::findConjecture() {
  for (auto [Index, A] : llvm::enumerate(Assertions)) {
    bool Denies = A.Formula.is(Op::Not) ||
                  (A.Formula.is(Op::Implies) && A.Formula[1].isFalse());
    if (!Denies || !A.Vars.empty())
      continue;
    Term Matrix = A.Formula[0];
    while (Matrix.is(Op::Forall))
      Matrix = Matrix.body();
    Conjecture = A.Formula[0];
    Denial =
        Matrix.has(Feature::Quantifier) ? std::nullopt : std::optional(Index);
  }
}

std::string Statement::print(StringRef Proof) const {
  // Outside the section, the theorem shows all that the proof may assume.
  std::string Names;
  for (const auto &[Name, Type] : Words.Quantified)
    Names += " " + Name;
  return "Section problem'.\n\n" + Words.Declarations + "\n" + Text +
         "\n(* The statement ends here. Coq checks the rest. *)\n\n" +
         Proof.str() + "\nEnd problem'.\n\nTheorem verdict : " +
         (Names.empty() ? "" : "forall" + Names + ", ") + "claim" + Names +
         ".\nProof. exact main'. Qed.\nPrint Assumptions verdict.\n";
}
