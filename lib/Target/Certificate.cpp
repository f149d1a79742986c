//===- Certificate.cpp - Obligations as an SMT-LIB script -----------------===//

#include "catalia/Target/Certificate.h"
#include "catalia/Check/Theorem.h"
#include "catalia/IR/Printer.h"
#include "catalia/Support/Output.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/ADT/MapVector.h"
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
    if (T.is(Op::Function) || T.is(Op::Predicate))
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

/// \p Claim says what the obligations show.
static void printObligations(raw_ostream &OS, const Module &Mod, const Model &M,
                             ArrayRef<Obligation> Obligations,
                             StringRef Claim) {
  OS << Header << Claim;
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

/// The checker runs the functions on ground assertions, so their obligations
/// are empty. This has the other solver run them too.
static void printEvaluation(raw_ostream &OS, const Module &Mod,
                            const Model &M) {
  Context &Ctx = Mod.context();
  Module Applied = applyCounterexample(Mod, M);
  llvm::MapVector<Term, Term> Elements;
  TermMap Cache;
  auto Prepare = [&](Term Root) {
    return rewrite(
        avoidQuotedTesters(Ctx, Root), Cache, [&](Term T, ArrayRef<Term> Args) {
          if (!T.is(Op::AbstractValue))
            return Ctx.withArgs(T, Args);
          return Elements[T] =
                     Ctx.apply(Ctx.makeFunction("element", {}, T.sort()));
        });
  };
  std::vector<Definition> Defs = Mod.Functions;
  llvm::append_range(Defs, M.Functions);
  llvm::append_range(Defs, M.Predicates);
  for (Definition &Def : Defs)
    Def.Body = Prepare(Def.Body);
  SmallVector<Term> Ground;
  for (const Clause &C : Applied.Clauses)
    if (Term Formula = C.matrix(Ctx); !Formula.has(Feature::Variable))
      Ground.push_back(Prepare(Formula));
  OS << "(reset)\n\n; Obligation: the ground assertions hold, with the values "
        "of the counterexample.\n(set-logic ALL)\n";
  Printer P(OS, Printer::Naming::Standalone, &Mod);
  P.printSignatureOf(Applied);
  for (auto [Index, Entry] : llvm::enumerate(Elements)) {
    P.printDeclaration(Entry.second.symbol());
    for (Term Other : llvm::make_second_range(
             ArrayRef(Elements.begin(), Elements.end()).take_front(Index)))
      if (Other.sort() == Entry.second.sort())
        printAssertion(P, Ctx, Ctx.makeNot(Ctx.makeEq(Other, Entry.second)));
  }
  P.printDefinitions(Defs);
  printAssertion(P, Ctx, Ctx.makeNot(Ctx.makeAnd(Ground)));
  OS << "(check-sat)\n";
}

void catalia::printCertificate(raw_ostream &OS, const Module &Mod,
                               const Model &M,
                               ArrayRef<Obligation> Obligations) {
  printObligations(
      OS, Mod, M, Obligations,
      "; The clauses are satisfiable. Every check-sat below prints unsat.\n"
      "; Each obligation refutes the negation of a lemma, or of a clause in "
      "which\n; the predicates are replaced by these definitions:\n;\n");
  if (Mod.IsTheorem)
    printEvaluation(OS, Mod, M);
}

void catalia::printCertificate(raw_ostream &OS, const Module &Mod,
                               const Outcome &Witness,
                               const CheckResult &Checked) {
  if (const auto *M = std::get_if<Model>(&Witness))
    return printCertificate(OS, Mod, *M, Checked.Obligations);
  const auto &D = std::get<Derivation>(Witness);
  if (!D.Proof)
    return printCertificate(OS, Mod, D);
  printObligations(
      OS, Mod, *D.Proof, Checked.Obligations,
      "; The conjecture is proved. Every check-sat below prints unsat.\n"
      "; Each obligation refutes the negation of a lemma, and the last one "
      "the\n"
      "; assertions. A lemma that restates an assertion assumes it. They may "
      "use\n; these definitions:\n;\n");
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
