//===- CataBuilder.cpp - Catamorphisms made of named folds ----------------===//

#include "catalia/IR/CataBuilder.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/IR/UsedSorts.h"

using namespace catalia;

DenseSet<Sort> catalia::findConcreteDatatypes(const Module &Mod) {
  if (Mod.Datatypes.empty())
    return {};
  SmallVector<Sort> Arrays;
  for (Sort S : findUsedSorts(Mod))
    if (S.isArray())
      Arrays.push_back(S);
  std::vector<Sort> Held = findDatatypes(Arrays);
  return {Held.begin(), Held.end()};
}

CataBuilder::CataBuilder(const Module &Mod, const FoldCatalogue &Catalogue)
    : Mod(Mod), Catalogue(Catalogue), Concrete(findConcreteDatatypes(Mod)),
      Abstracted(findDatatypes(Mod.Datatypes)) {
  llvm::erase_if(Abstracted, [&](Sort S) { return Concrete.contains(S); });
}

Symbol CataBuilder::declare(const Twine &Name, Sort Data, Attributes Attrs) {
  Symbol Made = context().makeFunction(Name, Data, context().intSort(), {},
                                       std::move(Attrs));
  PositionOf[Made] = Result.Folds.size();
  Result.Folds.push_back({Made, {}});
  Image[Data].push_back(Made);
  return Made;
}

void CataBuilder::setCases(Symbol Name, ArrayRef<Term> Cases) {
  for (Term Case : Cases)
    Result.Folds[PositionOf[Name]].Cases.push_back(simplify(context(), Case));
}

Symbol CataBuilder::require(StringRef Name, Sort Data) {
  Symbol &Known = Named[{Name.str(), Data.id()}];
  if (!Known) {
    Known = declare(Name, Data);
    Undefined.push_back(Known);
  }
  return Known;
}

Term CataBuilder::fold(StringRef Name, Term Field) {
  return context().apply(require(Name, Field.sort()), Field);
}

SmallVector<Term> CataBuilder::recursiveFields(const Constructor &Ctor) {
  SmallVector<Term> Fields;
  for (Term Field : Ctor.Fields)
    if (llvm::is_contained(Ctor.Make.datatype().Group, Field.sort()))
      Fields.push_back(Field);
  return Fields;
}

/// Whether a value of \p Data holds anything but its own shape.
bool CataBuilder::holdsNumbers(Sort Data) const {
  for (Sort Member : Data.datatype().Group)
    for (const Constructor &Ctor : Member.datatype().Constructors)
      for (Sort Field : Ctor.Make.domain())
        if (Field.isInt() || Field.isBool() ||
            (isAbstracted(Field) &&
             !llvm::is_contained(Data.datatype().Group, Field)))
          return true;
  return false;
}

Term CataBuilder::numberOf(Term Field) {
  Sort Type = Field.sort();
  if (!isAbstracted(Type)) {
    SmallVector<Term> Own = imageOf(Field);
    return Own.empty() ? Term() : Own.front();
  }
  if (holdsNumbers(Type))
    return fold("sum", Field);
  return fold(Type.datatype().IsRecursive ? "size" : "tag", Field);
}

SmallVector<Term> CataBuilder::imageOf(Term Field) {
  Context &Ctx = context();
  if (Field.sort().isInt())
    return {Field};
  if (Field.sort().isBool())
    return {Ctx.makeIte(Field, Ctx.getInt(1), Ctx.getInt(0))};
  SmallVector<Term> Parts;
  for (Symbol Part : Image.lookup(Field.sort()))
    Parts.push_back(Ctx.apply(Part, Field));
  return Parts;
}

void CataBuilder::addExactImage(Sort Data) {
  ArrayRef<Constructor> Ctors = Data.datatype().Constructors;
  if (Ctors.size() > 1)
    require("tag", Data);
  for (auto [Index, Ctor] : llvm::enumerate(Ctors)) {
    for (Term Field : Ctor.Fields) {
      for (Term Part : imageOf(Field)) {
        SmallVector<Term> Cases(Ctors.size(), context().getInt(0));
        Cases[Index] = Part;
        StringRef Kind = Part.symbol() ? Part.symbol().name() : "value";
        setCases(declare(Field.name() + "_" + Kind, Data), Cases);
      }
    }
  }
}

void CataBuilder::addDefaults(Sort Data, ArrayRef<std::string> Names) {
  if (!Data.datatype().IsRecursive) {
    addExactImage(Data);
    return;
  }
  static constexpr StringRef AboutElements[] = {
      "sum",  "empty", "occurrences", "member", "first",
      "last", "min",   "max",         "sorted", "increasing"};
  for (StringRef Name : Names) {
    bool Applies =
        holdsNumbers(Data) || !llvm::is_contained(AboutElements, Name);
    if (StringRef Counted = Name;
        !Catalogue.contains(Name) && Counted.consume_front("count_"))
      Applies = llvm::any_of(Data.datatype().Group, [&](Sort Member) {
        return llvm::any_of(Member.datatype().Constructors,
                            [&](const Constructor &Ctor) {
                              return Ctor.Make.name() == Counted;
                            });
      });
    if (Applies)
      require(Name, Data);
  }
  // A Peano number has no elements, and its size says all.
  if (!Image.contains(Data))
    require("size", Data);
}

/// The case of the fold \p Name, which is `count_` and a constructor's name.
static Term countCase(CataBuilder &B, StringRef Name, const Constructor &Ctor) {
  SmallVector<Term> Parts{
      B.context().getInt(Name.split('_').second == Ctor.Make.name())};
  for (Term Field : CataBuilder::recursiveFields(Ctor))
    Parts.push_back(B.fold(Name, Field));
  return B.context().makeSum(Parts);
}

Catamorphism CataBuilder::finish() {
  while (!Undefined.empty()) {
    Symbol Name = Undefined.pop_back_val();
    auto Rule = Catalogue.find(Name.name());
    SmallVector<Term> Cases;
    for (const Constructor &Ctor : Name.domain()[0].datatype().Constructors)
      Cases.push_back(Rule == Catalogue.end()
                          ? countCase(*this, Name.name(), Ctor)
                          : Rule->second.Case(*this, Ctor));
    setCases(Name, Cases);
  }
  return std::move(Result);
}
