//===- Certificate.cpp - Obligations as an SMT-LIB script -----------------===//

#include "catalia/IR/Printer.h"
#include "catalia/Support/Output.h"
#include "catalia/Witness/WitnessText.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

static constexpr const char *Header = "; Catalia certificate, format 1.\n";

/// A name may hold a line break, which must not end the comment.
static void printComment(raw_ostream &OS, StringRef Text) {
  while (!Text.empty()) {
    size_t End = std::min(Text.find_first_of("\r\n"), Text.size());
    OS << "; " << Text.take_front(End) << '\n';
    Text = Text.substr(End + 1);
  }
}

/// cvc5 1.0 cannot read `(_ is |a name|)`, so such a test becomes an equation.
static Term avoidQuotedTesters(Context &Ctx, Term Root) {
  TermMap Cache;
  return rewrite(
      Root, Cache,
      [&](Term T, ArrayRef<Term> Args) {
        if (!T.is(Op::Tester))
          return Ctx.withArgs(T, Args);
        const Constructor &Ctor = constructorOf(T.symbol());
        auto PrintName = [&](raw_ostream &OS) {
          printSymbol(OS, Ctor.Make.name());
        };
        if (render(PrintName).front() != '|')
          return Ctx.withArgs(T, Args);
        SmallVector<Term> Fields;
        for (Symbol Selector : Ctor.Selectors)
          Fields.push_back(Ctx.apply(Selector, Args));
        return Ctx.makeEq(Args[0], Ctx.apply(Ctor.Make, Fields));
      },
      [](Term T) { return !T.has(Feature::SelectorOrTester); });
}

static void printAssertion(Printer &P, Context &Ctx, Term Formula) {
  P.stream() << "(assert ";
  P.print(avoidQuotedTesters(Ctx, Formula));
  P.stream() << ")\n";
}

static void printObligation(raw_ostream &OS, const Module &Mod,
                            const Obligation &Duty) {
  SmallVector<Term> Formulas;
  for (const Obligation::Fact &Fact : Duty.Facts)
    Formulas.push_back(Fact.Formula);
  llvm::SetVector<Sort> Sorts;
  llvm::SetVector<Symbol> Functions;
  walk(Formulas, [&](Term T) {
    Sorts.insert(T.sort());
    if (T.is(Op::Function))
      Functions.insert(T.symbol());
    return true;
  });
  OS << '\n';
  printComment(OS, "Obligation: " + Duty.Title + " holds.");
  OS << "(set-logic ALL)\n";
  Printer P(OS, Printer::Naming::Standalone, &Mod);
  P.printDatatypeDeclarations(Sorts.getArrayRef());
  P.printAbstractValueDeclarations(Formulas);
  for (Symbol Function : Functions)
    P.printDeclaration(Function);
  for (Term Var : findFreeVariables(Formulas)) {
    OS << "(declare-const ";
    P.print(Var);
    OS << ' ';
    P.print(Var.sort());
    OS << ")\n";
  }
  StringRef LastWhy;
  for (const Obligation::Fact &Fact : Duty.Facts) {
    if (std::exchange(LastWhy, Fact.Why) != Fact.Why)
      printComment(OS, Fact.Why);
    printAssertion(P, Mod.context(), Fact.Formula);
  }
  OS << "(check-sat)\n";
}

void catalia::printCertificate(raw_ostream &OS, const Module &Mod,
                               const Model &M,
                               ArrayRef<Obligation> Obligations) {
  OS << Header
     << "; The clauses are satisfiable. Every check-sat below prints unsat.\n"
        "; Each obligation refutes the negation of a lemma, or of a clause in "
        "which\n; the predicates are replaced by these definitions:\n;\n";
  printComment(OS, render([&](raw_ostream &Text) {
                 Printer P(Text, Printer::Naming::AsDeclared, &Mod);
                 P.printDefinitions(M.Functions, "  ");
                 P.printDefinitions(M.Predicates, "  ");
               }));
  if (!M.Functions.empty() || !M.Lemmas.empty() || !Mod.Functions.empty())
    OS << ";\n; This script does not show that the definitions terminate, or "
          "that each\n; induction hypothesis is about smaller arguments. "
          "Catalia has checked both.\n";
  if (Obligations.empty())
    printObligation(
        OS, Mod,
        {"the empty set of clauses", {{"", Mod.context().getFalse()}}});
  for (auto [Index, Duty] : llvm::enumerate(Obligations)) {
    OS << (Index == 0 ? "" : "(reset)\n");
    printObligation(OS, Mod, Duty);
  }
}

void catalia::printCertificate(raw_ostream &OS, const Module &Mod,
                               const Derivation &D) {
  Context &Ctx = Mod.context();
  OS << Header
     << "; The clauses are unsatisfiable: these ground instances of them "
        "contradict\n; one another, so the check-sat below prints unsat.\n"
        "(set-logic ALL)\n";
  Printer P(OS, Printer::Naming::Standalone, &Mod);
  P.printSignatureOf(Mod);
  for (Sort Opaque : Mod.UninterpretedSorts)
    P.printAbstractValueDeclarations(Ctx.getDefault(Opaque));
  std::vector<Definition> Functions = Mod.Functions;
  for (Definition &Def : Functions)
    Def.Body = avoidQuotedTesters(Ctx, Def.Body);
  P.printDefinitions(Functions);
  for (Symbol Predicate : Mod.Predicates)
    P.printDeclaration(Predicate);
  for (auto [Index, S] : llvm::enumerate(D.Steps)) {
    printComment(OS, "Step " + std::to_string(Index + 1) + ", by " +
                         describeClause(Mod, S.ClauseIndex) + ".");
    Substitution Instance(Ctx);
    for (auto [Var, Value] : S.Where)
      Instance.bind(Var, Value);
    printAssertion(
        P, Ctx,
        Instance(dropUniversals(Ctx, Mod.Clauses[S.ClauseIndex].matrix(Ctx))));
    P.forgetVariables();
  }
  OS << "(check-sat)\n";
}
