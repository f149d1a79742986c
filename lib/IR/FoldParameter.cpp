//===- FoldParameter.cpp - Folds that depend on a number ------------------===//

#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

Term catalia::getFoldParameter(Context &Ctx) {
  constexpr const char *Marker = "fold-parameter";
  for (Symbol Name : llvm::reverse(Ctx.symbols()))
    if (Name.kind() == Op::Function && Name.attributes().contains(Marker))
      return Ctx.apply(Name);
  return Ctx.apply(
      Ctx.makeFunction("param", {}, Ctx.intSort(), {}, {{Marker, ""}}));
}

DenseSet<Symbol> catalia::findParametricFolds(const Catamorphism &Cata) {
  DenseSet<Symbol> Found;
  for (size_t Before = SIZE_MAX;
       std::exchange(Before, Found.size()) != Found.size();)
    for (const Fold &F : Cata.Folds)
      walk(F.Cases, [&](Term T) {
        if (isFoldParameter(T) || Found.contains(T.symbol()))
          Found.insert(F.Name);
        return T.has(Feature::Function);
      });
  return Found;
}
