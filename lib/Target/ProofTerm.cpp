//===- ProofTerm.cpp - Derivations as Z3's proof terms --------------------===//
// A step is `((_ hyper-res 0 0 0 1 ...) (asserted clause) premise ... fact)`.
// As in Z3, the last one derives an atom `query!0`, which `mp` turns to false.
// Each clause and each step is bound by a `let`, so the text grows linearly.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Printer.h"
#include "catalia/Target/Z3Forms.h"

using namespace catalia;

namespace {
class ProofTermPrinter {
public:
  /// The atom that stands for `false` takes \p Shown, variables of the last
  /// step's clause.
  ProofTermPrinter(raw_ostream &OS, const Module &Mod, const Derivation &D,
                   ArrayRef<Term> Shown)
      : OS(OS), Mod(Mod), Ctx(Mod.context()), D(D),
        P(OS, Printer::Naming::LikeZ3, &Mod),
        Goal(Ctx.apply(
            Ctx.makeFunction("query!0", getSorts(Shown), Ctx.boolSort()),
            Shown)) {}

  void printDeclaration() { P.printDeclaration(Goal.symbol()); }

  void printTerm() {
    Substitution Values(Ctx);
    for (auto [Var, Value] : D.Steps.back().Where)
      Values.bind(Var, Value);
    Term Reached = Values(Goal);
    DenseMap<std::pair<unsigned, unsigned>, Symbol> Clauses;
    std::vector<Symbol> Steps;
    for (const Step &S : D.Steps) {
      Symbol &Asserted = Clauses[{S.ClauseIndex, S.Fact.isFalse()}];
      if (!Asserted) {
        Asserted = openLet("$c" + Twine(S.ClauseIndex + 1));
        printClause(Mod.Clauses[S.ClauseIndex], S.Fact.isFalse());
        OS << "))\n";
      }
      Steps.push_back(openLet("$s" + Twine(Steps.size() + 1)));
      OS << "((_ hyper-res 0 0";
      for (size_t Position = 1; Position <= S.From.size(); ++Position)
        OS << " 0 " << Position;
      OS << ") (asserted ";
      P.print(Asserted);
      OS << ") ";
      for (unsigned Premise : S.From) {
        P.print(Steps[Premise]);
        OS << ' ';
      }
      P.print(S.Fact.isFalse() ? Reached : S.Fact);
      P.forgetVariables();
      OS << ")))\n";
    }
    OS << "(mp ";
    P.print(Steps.back());
    OS << " (asserted (=> ";
    P.print(Reached);
    OS << " false)) false)" << std::string(Clauses.size() + Steps.size(), ')');
  }

private:
  Symbol openLet(const Twine &Wanted) {
    Symbol Name = Ctx.makeFunction(Wanted, {}, Ctx.boolSort());
    OS << "(let ((";
    P.print(Name);
    OS << ' ';
    return Name;
  }

  void printClause(Clause C, bool DerivesFalse) {
    if (DerivesFalse)
      C.Head = C.isQuery() ? Goal : Ctx.makeImplies(Ctx.makeNot(C.Head), Goal);
    P.print(Ctx.makeQuantifier(Op::Forall, C.Vars, C.matrix(Ctx)));
    P.forgetVariables();
  }

  raw_ostream &OS;
  const Module &Mod;
  Context &Ctx;
  const Derivation &D;
  Printer P;
  Term Goal;
};
} // namespace

void catalia::printProofTerm(raw_ostream &OS, const Module &Mod,
                             const Derivation &D) {
  ProofTermPrinter Proof(OS, Mod, D, {});
  OS << "((set-logic HORN)\n";
  Proof.printDeclaration();
  OS << "(proof\n";
  Proof.printTerm();
  OS << "))\n";
}

void catalia::printQueryAnswer(raw_ostream &OS, const Module &Mod,
                               const Derivation &D) {
  ProofTermPrinter(OS, Mod, D, Mod.Clauses[D.Steps.back().ClauseIndex].Vars)
      .printTerm();
  OS << '\n';
}
