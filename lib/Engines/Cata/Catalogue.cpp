//===- Catalogue.cpp - The catamorphisms to try first ---------------------===//

#include "Catalogue.h"
#include "Abstraction.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

static SmallVector<Term, 2>
renameFolds(Context &Ctx, ArrayRef<Term> Cases,
            const DenseMap<Symbol, Symbol> &Renamed) {
  SmallVector<Term, 2> Result;
  TermMap Cache;
  for (Term Case : Cases)
    Result.push_back(
        simplify(Ctx, rewrite(Case, Cache, [&](Term T, ArrayRef<Term> Args) {
                   Symbol New = Renamed.lookup(T.symbol());
                   return New ? Ctx.apply(New, Args) : Ctx.withArgs(T, Args);
                 })));
  return Result;
}

Catamorphism catalia::combine(Context &Ctx, const Catamorphism &Base,
                              const Catamorphism &Extra) {
  // Suppose that each fold is its namesake, or else a match for it, and give up
  // on those for which that fails.
  DenseMap<Symbol, Symbol> Renamed;
  for (const Fold &F : Extra.Folds)
    for (const Fold *Old : Base.foldsOf(F.domain()))
      if (Old->Name.name() == F.Name.name())
        Renamed.try_emplace(F.Name, Old->Name);
  auto Matches = [&](const Fold &F, const Fold &Old) {
    return Renamed.lookup(F.Name) == Old.Name &&
           renameFolds(Ctx, F.Cases, Renamed) == Old.Cases;
  };
  for (size_t Before = SIZE_MAX;
       std::exchange(Before, Renamed.size()) != Renamed.size();)
    for (const Fold &F : Extra.Folds)
      if (llvm::none_of(Base.Folds,
                        [&](const Fold &Old) { return Matches(F, Old); }))
        Renamed.erase(F.Name);
  for (const Fold &F : Extra.Folds) {
    for (const Fold *Old : Base.foldsOf(F.domain()))
      if (Renamed.try_emplace(F.Name, Old->Name).second && !Matches(F, *Old))
        Renamed.erase(F.Name);
  }
  Catamorphism Result = Base;
  for (const Fold &F : Extra.Folds)
    if (!Renamed.contains(F.Name))
      Result.Folds.push_back({F.Name, renameFolds(Ctx, F.Cases, Renamed)});
  return Result;
}

static Catamorphism build(const Module &Mod, const FoldCatalogue &Folds,
                          ArrayRef<std::string> Names) {
  CataBuilder Builder(Mod, Folds);
  for (Sort Data : Builder.datatypes())
    Builder.addDefaults(Data,
                        hasExactImage(Data) ? ArrayRef<std::string>() : Names);
  return Builder.finish();
}

std::vector<Proposal>
catalia::proposeFromCatalogue(const Module &Mod, const FoldCatalogue &Folds) {
  std::vector<std::vector<std::string>> Lists{{"sum"}, {"sorted"}, {"last"}, {"occurrences"}, {"increasing"}, {"min", "max"}, {"first"}, {"sorted", "occurrences"}};
  std::vector<std::string> Counts;
  bool HasTrees = false;
  for (Sort Data : Mod.Datatypes) {
    ArrayRef<Constructor> Ctors = Data.datatype().Constructors;
    for (const Constructor &Ctor : Ctors) {
      HasTrees |= CataBuilder::recursiveFields(Ctor).size() > 1;
      if (Data.datatype().IsRecursive &&
          (Ctors.size() > 2 || Data.datatype().Group.size() > 1))
        Counts.push_back("count_" + Ctor.Make.name().str());
    }
  }
  if (HasTrees)
    Lists.insert(Lists.begin() + 1, {"height"});
  Lists.push_back({"tag"});
  if (!Counts.empty())
    Lists.push_back(Counts);
  Lists.push_back({"sum", "min", "max", "first"});

  std::vector<Proposal> Result{{"size", build(Mod, Folds, {"size"})}};
  for (std::vector<std::string> &Names : Lists) {
    std::string Name = Names == Counts ? "counts" : llvm::join(Names, ",");
    Names.insert(Names.begin(), "size");
    Catamorphism Cata =
        combine(Mod.context(), Result[0].Cata, build(Mod, Folds, Names));
    if (Cata.Folds.size() > Result[0].Cata.Folds.size())
      Result.push_back({Name, std::move(Cata)});
  }
  return Result;
}
