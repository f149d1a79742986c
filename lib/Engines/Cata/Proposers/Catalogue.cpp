//===- Catalogue.cpp - The catamorphisms to try first ---------------------===//

#include "Proposers.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;
using namespace catalia::cata;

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

Catamorphism cata::combine(Context &Ctx, const Catamorphism &Base,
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

Catamorphism cata::makeSizes(const Module &Mod, const FoldCatalogue &Folds) {
  return build(Mod, Folds, {"size"});
}

/// Combinations of named folds that suit the datatypes, likeliest first.
std::vector<Proposal> cata::proposeFromCatalogue(const Module &Mod,
                                                 const Catamorphism &Sizes,
                                                 Search &S) {
  // The order of elements seldom has to do with their number.
  std::vector<std::vector<std::string>> Lists{
      {"size", "sum"},   {"sorted"},
      {"size", "last"},  {"size", "occurrences"},
      {"increasing"},    {"min", "max"},
      {"size", "first"}, {"sorted", "occurrences"}};
  std::vector<std::string> Counts{"size"};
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
    Lists.insert(Lists.begin() + 1, {"size", "height"});
  Lists.push_back({"size", "tag"});
  if (Counts.size() > 1)
    Lists.push_back(Counts);
  Lists.push_back({"size", "sum", "min", "max", "first"});

  std::vector<Proposal> Result;
  for (const std::vector<std::string> &Names : Lists) {
    Catamorphism Own = build(Mod, S.registry().folds(), Names);
    Catamorphism WithSizes = combine(Mod.context(), Sizes, Own);
    double Rank = Result.size();
    if (WithSizes.Folds.size() > Sizes.Folds.size())
      Result.push_back(
          {Names == Counts ? "counts" : llvm::join(Names, ","),
           Names[0] == "size" ? WithSizes : Own,
           limits::CatalogueDelay + limits::DelayPerRank * Rank,
           (findParametricFolds(Own).empty() ? 1 : limits::ParametricRate) +
               limits::RatePerRank * Rank});
  }
  return Result;
}
