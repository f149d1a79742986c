//===- TextPrinter.cpp - Print the IR's text form -------------------------===//

#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/TextForm.h"
#include "catalia/Support/SExpr.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

namespace {
class TextPrinter {
public:
  TextPrinter(raw_ostream &OS, const Module &Mod, bool WithLocations)
      : OS(OS), Mod(Mod), P(OS, Printer::Naming::Standalone, &Mod),
        WithLocations(WithLocations) {}

  void run() {
    OS << "(catalia-ir " << TextFormVersion << ")\n";
    if (Mod.IsTheorem)
      OS << "(theorem)\n";
    for (Sort Opaque : Mod.UninterpretedSorts) {
      OS << "(sort ";
      P.print(Opaque);
      OS << ' ';
      P.printAbstractValue(Opaque);
      OS << ")\n";
    }
    for (Sort Data : findDatatypes(Mod.Datatypes))
      if (Data == Data.datatype().Group.front())
        printGroup("datatypes", Data.datatype().Group,
                   [&](Sort Member) { printDatatype(Member); });
    for (Symbol Function : Mod.UninterpretedFunctions) {
      OS << "(uninterpreted ";
      P.print(Function);
      OS << ' ';
      P.printSorts(Function.domain());
      OS << ' ';
      P.print(Function.range());
      printTrailer(Function.location(), Function.attributes());
      OS << ")\n";
    }
    printGroup("functions", Mod.Functions,
               [&](const Definition &Def) { printFunction(Def); });
    for (Symbol Predicate : Mod.Predicates) {
      OS << "(predicate ";
      P.print(Predicate);
      OS << ' ';
      P.printSorts(Predicate.domain());
      printTrailer(Predicate.location(), Predicate.attributes());
      OS << ")\n";
    }
    for (const Fold &F : Mod.Cata.Folds)
      P.reserve(F.Name);
    if (!findParametricFolds(Mod.Cata).empty()) {
      OS << "(parameter ";
      P.print(getFoldParameter(Mod.context()));
      OS << ")\n";
    }
    printGroup("catamorphism", Mod.Cata.Folds,
               [&](const Fold &F) { printFold(F); });
    for (const Clause &C : Mod.Clauses)
      printClause(C);
  }

private:
  template <typename Range, typename Fn>
  void printGroup(StringRef Keyword, const Range &Members, Fn Print) {
    if (Members.empty())
      return;
    OS << '(' << Keyword;
    for (const auto &Member : Members) {
      OS << "\n  (";
      Print(Member);
      P.forgetVariables();
      OS << ')';
    }
    OS << ")\n";
  }

  void printTrailer(Location Loc, const Attributes &Attrs) {
    for (const auto &[Key, Value] : Attrs) {
      OS << " :attr (";
      printStringLiteral(OS, Key);
      OS << ' ';
      printStringLiteral(OS, Value);
      OS << ')';
    }
    if (WithLocations && Loc) {
      OS << " :loc (";
      printStringLiteral(OS, Loc.File->name());
      OS << ' ' << Loc.Line << ' ' << Loc.Column << ')';
    }
  }

  void printDatatype(Sort S) {
    const Datatype &Data = S.datatype();
    P.print(S);
    OS << " (";
    llvm::interleave(
        Data.Constructors, OS,
        [&](const Constructor &Ctor) { P.printConstructor(Ctor); }, " ");
    OS << ')';
    printTrailer(Data.Loc, Data.Attrs);
  }

  void printFunction(const Definition &Def) {
    P.printSignature(Def);
    OS << "\n    ";
    P.print(Def.Body);
    printTrailer(Def.Name.location(), Def.Name.attributes());
  }

  void printFold(const Fold &F) {
    P.print(F.Name);
    OS << ' ';
    P.print(F.domain());
    OS << " (";
    llvm::ListSeparator Space(" ");
    for (auto [Ctor, Case] :
         llvm::zip_equal(F.domain().datatype().Constructors, F.Cases)) {
      OS << Space << "((";
      P.print(Ctor.Make);
      for (Term Field : Ctor.Fields) {
        OS << ' ';
        P.print(Field);
      }
      OS << ") ";
      P.print(Case);
      OS << ')';
    }
    OS << ')';
    printTrailer(F.Name.location(), F.Name.attributes());
  }

  void printClause(const Clause &C) {
    OS << "(clause ";
    P.printBinders(C.Vars);
    OS << "\n  (body";
    for (Term Atom : C.Body) {
      OS << ' ';
      P.print(Atom);
    }
    OS << ")\n  (constraint ";
    P.print(C.Constraint);
    OS << ")\n  (head ";
    P.print(C.Head);
    OS << ')';
    printTrailer(C.Loc, C.Attrs);
    OS << ")\n";
    P.forgetVariables();
  }

  raw_ostream &OS;
  const Module &Mod;
  Printer P;
  bool WithLocations;
};
} // namespace

void catalia::printIR(raw_ostream &OS, const Module &Mod, bool WithLocations) {
  TextPrinter(OS, Mod, WithLocations).run();
}
