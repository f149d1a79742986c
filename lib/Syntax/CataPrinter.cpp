//===- CataPrinter.cpp - Print a catamorphism as a specification ----------===//

#include "catalia/IR/CataSpec.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/SExpr.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

static std::string toInfix(const Catamorphism &Cata, const Constructor &Ctor,
                           Term Case) {
  DenseMap<Term, std::string> Text;
  auto Operand = [&](Term T) {
    bool IsAtomic = T.args().empty() || T.is(Op::Function) || T.is(Op::Ite);
    return IsAtomic ? Text[T] : "(" + Text[T] + ")";
  };
  walkPostOrder(Case, [&](Term T) {
    SmallVector<std::string> Parts(llvm::map_range(T.args(), Operand));
    std::string Own;
    if (T.isVariable()) {
      Own =
          "x" + llvm::itostr(llvm::find(Ctor.Fields, T) - Ctor.Fields.begin());
    } else if (T.isValue()) {
      Own = T.is(Op::Numeral) ? toDecimal(T.value()) : T.isTrue() ? "1" : "0";
    } else if (isFoldParameter(T)) {
      Own = "param";
    } else if (T.is(Op::Function)) {
      SmallVector<const Fold *> Image = Cata.foldsOf(T[0].sort());
      Own = Parts[0];
      for (auto [Index, F] : llvm::enumerate(Image))
        if (F->Name == T.symbol() && Image.size() > 1)
          Own += "." + std::to_string(Index);
    } else if (T.is(Op::Ite)) {
      Own = "ite(" + Text[T[0]] + ", " + Text[T[1]] + ", " + Text[T[2]] + ")";
    } else if (Parts.size() == 1) {
      Own = (T.is(Op::Not) ? "not " : "-") + Parts[0];
    } else {
      Own = llvm::join(Parts, (" " + getOpInfo(T.op()).Spelling + " ").str());
    }
    Text[T] = std::move(Own);
  });
  return Text[Case];
}

void catalia::printCataSpec(raw_ostream &OS, const Module &Mod,
                            const Catamorphism &Cata) {
  OS << "catalia-cata " << CataSpecVersion << '\n';
  DenseSet<Sort> Concrete = findConcreteDatatypes(Mod);
  for (Sort Data : findDatatypes(Mod.Datatypes)) {
    if (Concrete.contains(Data))
      continue;
    SmallVector<const Fold *> Image = Cata.foldsOf(Data);
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      StringRef Name = Ctor.Make.name();
      bool IsPlain = !Name.empty() && llvm::all_of(Name, isSymbolCharacter) &&
                     !Name.contains("=>");
      OS << (IsPlain ? "" : "|") << Name << (IsPlain ? "" : "|");
      for (size_t I = 0; I < Ctor.Fields.size(); ++I)
        OS << (I ? ", x" : "(x") << I;
      OS << (Ctor.Fields.empty() ? " => " : ") => ")
         << (Image.size() == 1 ? "" : "(");
      llvm::interleaveComma(Image, OS, [&](const Fold *F) {
        OS << toInfix(Cata, Ctor, F->Cases[Ctor.Make.constructorIndex()]);
      });
      OS << (Image.size() == 1 ? ";\n" : ");\n");
    }
  }
}
