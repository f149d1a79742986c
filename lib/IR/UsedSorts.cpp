//===- UsedSorts.cpp - The sorts that a module mentions -------------------===//

#include "catalia/IR/UsedSorts.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

std::vector<Sort> catalia::findUsedSorts(const Module &Mod) {
  std::vector<Sort> Found;
  DenseSet<Sort> Seen;
  auto Add = [&](ArrayRef<Sort> Sorts) {
    for (Sort Type : Sorts)
      if (Seen.insert(Type).second)
        Found.push_back(Type);
  };
  auto AddSignature = [&](Symbol Name) {
    Add(Name.domain());
    Add(Name.range());
  };
  Add(Mod.Datatypes);
  Add(Mod.UninterpretedSorts);
  llvm::for_each(Mod.Predicates, AddSignature);
  llvm::for_each(Mod.UninterpretedFunctions, AddSignature);

  SmallVector<Term> Roots;
  for (const Definition &Def : Mod.Functions) {
    AddSignature(Def.Name);
    Roots.push_back(Def.Body);
  }
  for (const Fold &F : Mod.Cata.Folds)
    llvm::append_range(Roots, F.Cases);
  for (const Clause &C : Mod.Clauses) {
    llvm::append_range(Roots, C.Vars);
    llvm::append_range(Roots, C.terms());
  }
  walk(Roots, [&](Term T) {
    Add(T.sort());
    return true;
  });

  // NOLINTNEXTLINE(modernize-loop-convert): the parts join the list.
  for (size_t I = 0; I < Found.size(); ++I) {
    Sort Type = Found[I];
    if (Type.isArray())
      Add({Type.index(), Type.element()});
    else if (Type.isSequence())
      Add(Type.element());
    else if (Type.isDatatype())
      for (const Constructor &Ctor : Type.datatype().Constructors)
        Add(Ctor.Make.domain());
  }
  llvm::sort(Found, [](Sort A, Sort B) { return A.id() < B.id(); });
  return Found;
}
