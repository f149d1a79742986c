//===- PrintDerivation.cpp - Derivations as text and as graphs ------------===//

#include "catalia/IR/Printer.h"
#include "catalia/Support/Output.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

static void printBindings(Printer &P, ArrayRef<Term> Vars, const Step &S,
                          Context &Ctx) {
  raw_ostream &OS = P.stream();
  llvm::SmallDenseMap<Term, Term, 16> Values(S.Where.begin(), S.Where.end());
  llvm::ListSeparator Space(" ");
  OS << '(';
  for (Term Var : Vars) {
    OS << Space << '(';
    printSymbol(OS, Var.name());
    OS << ' ';
    Term Value = Values.lookup(Var);
    P.print(Value ? Value : Ctx.getDefault(Var.sort()));
    OS << ')';
  }
  OS << ')';
}

void catalia::printDerivation(raw_ostream &OS, const Module &Mod,
                              const Derivation &D) {
  if (D.Proof)
    return printTheoremProof(OS, Mod, *D.Proof);
  Context &Ctx = Mod.context();
  Printer P(OS, Printer::Naming::AsDeclared, &Mod);
  OS << "(derivation";
  for (auto [Index, S] : llvm::enumerate(D.Steps)) {
    const Clause &C = Mod.Clauses[S.ClauseIndex];
    OS << "\n  (step " << Index + 1 << " :clause " << S.ClauseIndex + 1
       << " :line " << C.Loc.Line;
    if (!C.name().empty()) {
      OS << " :name ";
      printSymbol(OS, C.name());
    }
    OS << " :derives ";
    P.print(S.Fact);
    OS << " :from (";
    llvm::interleave(S.From, OS, [&](unsigned From) { OS << From + 1; }, " ");
    OS << ") :where ";
    printBindings(P, C.Vars, S, Ctx);
    if (SmallVector<Term> Inner = findBoundVariables(C.terms());
        !Inner.empty()) {
      OS << " :inner ";
      printBindings(P, Inner, S, Ctx);
    }
    OS << ')';
    P.forgetVariables();
  }
  OS << ")\n";
}

/// Escapes \p Text for a DOT string, in lines that are short enough to read.
static void printLabel(raw_ostream &OS, StringRef Text) {
  constexpr size_t MaxLength = 400;
  constexpr size_t LineLength = 60;
  std::string Shown = Text.take_front(MaxLength).str();
  if (Text.size() > MaxLength)
    Shown += "...";
  Shown = toValidUTF8(Shown);
  size_t Column = 0;
  for (auto [Index, C] : llvm::enumerate(Shown)) {
    // A line breaks sooner before a subterm than inside one.
    size_t Room = Shown[Index + 1] == '(' ? LineLength / 2 : LineLength;
    if (C == '\n' || (++Column > Room && C == ' ')) {
      OS << "\\n";
      Column = 0;
    } else if (C == '&') {
      OS << "&amp;";
    } else {
      OS << (C == '"' || C == '\\' ? "\\" : "")
         << (static_cast<unsigned char>(C) < ' ' ? ' ' : C);
    }
  }
}

void catalia::printDerivationGraph(raw_ostream &OS, const Module &Mod,
                                   const Derivation &D) {
  OS << "digraph derivation {\n"
        "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#eef3fa\", "
        "fontname=\"Helvetica\"];\n";
  for (auto [Index, S] : llvm::enumerate(D.Steps)) {
    OS << "  s" << Index + 1 << " [label=\"";
    printLabel(OS, toString(S.Fact));
    OS << "\\nstep " << Index + 1 << ": ";
    printLabel(OS, describeClause(Mod, S.ClauseIndex));
    OS << (S.Fact.isFalse() ? "\", fillcolor=\"#f8d7d7\"];\n" : "\"];\n");
    for (unsigned Premise : S.From)
      OS << "  s" << Premise + 1 << " -> s" << Index + 1 << ";\n";
  }
  OS << "}\n";
}
