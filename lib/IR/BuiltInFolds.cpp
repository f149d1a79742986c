//===- BuiltInFolds.cpp - The catalogue of named folds --------------------===//

#include "catalia/IR/CataBuilder.h"

using namespace catalia;

static Term sizeCase(CataBuilder &B, const Constructor &Ctor) {
  SmallVector<Term> Parts;
  for (Term Field : CataBuilder::recursiveFields(Ctor))
    Parts.push_back(B.fold("size", Field));
  if (!Parts.empty())
    Parts.push_back(B.context().getInt(1));
  return B.context().makeSum(Parts);
}

static Term sumCase(CataBuilder &B, const Constructor &Ctor) {
  SmallVector<Term> Recursive = CataBuilder::recursiveFields(Ctor);
  SmallVector<Term> Parts;
  for (Term Field : Ctor.Fields)
    if (Term Part = llvm::is_contained(Recursive, Field) ? B.fold("sum", Field)
                                                         : B.numberOf(Field))
      Parts.push_back(Part);
  return B.context().makeSum(Parts);
}

static Term heightCase(CataBuilder &B, const Constructor &Ctor) {
  Context &Ctx = B.context();
  Term Highest;
  for (Term Field : CataBuilder::recursiveFields(Ctor)) {
    Term Height = B.fold("height", Field);
    Highest = Highest ? Ctx.makeIte(Ctx.make(Op::Le, {Height, Highest}),
                                    Highest, Height)
                      : Height;
  }
  return Highest ? Ctx.makeSum({Highest, Ctx.getInt(1)}) : Ctx.getInt(0);
}

static Term tagCase(CataBuilder &B, const Constructor &Ctor) {
  return B.context().getInt(Ctor.Make.constructorIndex());
}

FoldCatalogue catalia::getBuiltInFolds() {
  return {
      {"size",
       {"The number of constructors that have a recursive field", sizeCase}},
      {"sum", {"The sum of the elements", sumCase}},
      {"height", {"The longest chain of recursive fields", heightCase}},
      {"tag", {"The position of the outermost constructor", tagCase}},
  };
}
