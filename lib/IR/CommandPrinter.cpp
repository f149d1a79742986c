//===- CommandPrinter.cpp - Declarations in SMT-LIB syntax ----------------===//

#include "catalia/IR/Printer.h"
#include "catalia/IR/Termination.h"
#include "catalia/IR/Walk.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

/// The uninterpreted sorts that values of \p Sorts can hold.
static SmallVector<Sort> findUninterpretedSorts(ArrayRef<Sort> Sorts) {
  llvm::SetVector<Sort> Parts(Sorts.begin(), Sorts.end());
  for (Sort Data : findDatatypes(Sorts))
    for (const Constructor &Ctor : Data.datatype().Constructors)
      Parts.insert(Ctor.Make.domain().begin(), Ctor.Make.domain().end());
  SmallVector<Sort> Found;
  for (size_t Next = 0; Next < Parts.size(); ++Next) {
    Sort Part = Parts[Next];
    if (Part.isUninterpreted())
      Found.push_back(Part);
    for (Sort Inner : {Part.index(), Part.element()})
      if (Inner)
        Parts.insert(Inner);
  }
  return Found;
}

void Printer::printDatatypeDeclarations(ArrayRef<Sort> Sorts) {
  for (Sort Opaque : findUninterpretedSorts(Sorts)) {
    OS << "(declare-sort ";
    print(Opaque);
    OS << " 0)\n";
  }
  for (Sort Data : findDatatypes(Sorts)) {
    ArrayRef<Sort> Group = Data.datatype().Group;
    if (Data != Group.front())
      continue;
    OS << "(declare-datatypes (";
    for (Sort Member : Group) {
      OS << (Member == Data ? "(" : " (");
      print(Member);
      OS << " 0)";
    }
    OS << ") (";
    for (Sort Member : Group) {
      OS << (Member == Data ? "(" : " (");
      llvm::interleave(
          Member.datatype().Constructors, OS,
          [&](const Constructor &Ctor) { printConstructor(Ctor); }, " ");
      OS << ')';
    }
    OS << "))\n";
  }
}

void Printer::printSignatureOf(const Module &Mod) {
  std::vector<Sort> Sorts = Mod.UninterpretedSorts;
  llvm::append_range(Sorts, Mod.Datatypes);
  printDatatypeDeclarations(Sorts);
  for (Symbol Function : Mod.UninterpretedFunctions)
    printDeclaration(Function);
}

void Printer::printAbstractValueDeclarations(ArrayRef<Term> Roots) {
  walk(Roots, [&](Term T) {
    if (T.is(Op::AbstractValue)) {
      OS << "(declare-fun ";
      printAbstractValue(T.sort());
      OS << " () ";
      print(T.sort());
      OS << ")\n";
    }
    return true;
  });
}

void Printer::printDeclaration(Symbol Name) {
  OS << "(declare-fun ";
  print(Name);
  OS << ' ';
  printSorts(Name.domain());
  OS << ' ';
  print(Name.range());
  OS << ")\n";
}

void Printer::printSignature(const Definition &Def) {
  print(Def.Name);
  OS << ' ';
  printBinders(Def.Params);
  OS << ' ';
  print(Def.Name.range());
}

void Printer::printDefinitions(
    ArrayRef<Definition> Defs, StringRef Indent,
    function_ref<void(const Definition &)> PrintBody) {
  auto Body = [&](unsigned Index) {
    if (PrintBody)
      PrintBody(Defs[Index]);
    else
      print(Defs[Index].Body);
  };
  for (const Definition &Def : Defs)
    reserve(Def.Name);
  for (const Component &Group : groupDefinitions(Defs)) {
    OS << Indent;
    if (Group.Nodes.size() == 1) {
      OS << (Group.IsCyclic ? "(define-fun-rec " : "(define-fun ");
      printSignature(Defs[Group.Nodes[0]]);
      OS << '\n' << Indent << "  ";
      Body(Group.Nodes[0]);
    } else {
      OS << "(define-funs-rec (";
      llvm::ListSeparator Space(" ");
      for (unsigned Index : Group.Nodes) {
        OS << Space << '(';
        printSignature(Defs[Index]);
        OS << ')';
      }
      OS << ") (";
      for (unsigned Index : Group.Nodes) {
        OS << '\n' << Indent << "  ";
        Body(Index);
      }
      OS << ')';
    }
    OS << ")\n";
    forgetVariables();
  }
}
