//===- LearnEngine.cpp - Learn invariants from runs of the clauses --------===//

#include "LearnEngine.h"
#include "Limits.h"
#include "Rounds.h"
#include "catalia/IR/UsedSorts.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace catalia;
using namespace catalia::learn;

static bool hasArrayArgument(const Module &Mod) {
  return llvm::any_of(Mod.Predicates, [](Symbol P) {
    return llvm::any_of(P.domain(), std::mem_fn(&Sort::isArray));
  });
}

static constexpr AtomSources TemplatesOnly{false, false, false, false, false};

/// The likeliest first.
static std::vector<Form> chooseForms(const Module &Mod, const Search &S,
                                     bool TracksCells) {
  AtomSources Linear{S.isEnabled("comparisons"), S.isEnabled("equations"),
                     S.isEnabled("phases"), S.isEnabled("congruences"),
                     S.isEnabled("observed-bounds")};
  // Bounds and phases bring many atoms that fit the samples by chance.
  AtomSources Plain{Linear.Comparisons, Linear.Equations, false, false, false};
  AtomSources Polynomial = Linear;
  Polynomial.Degree = S.isEnabled("polynomials") ? limits::MaxDegree : 1;
  if (!TracksCells || !hasArrayArgument(Mod))
    return {{{0}, 1, Linear},     {{0}, 2, Linear},     {{0}, 3, Plain},
            {{0}, 1, Polynomial}, {{0}, 3, Polynomial}, {{0}, 6, Plain}};
  if (!followsPointers(Mod))
    return {{{0}, 1, Plain},
            {{1}, 3, Plain},
            {{1}, 4, Polynomial},
            {{2}, 4, Plain}};
  return {{{1}, 3, TemplatesOnly}, {{1}, 4, Plain}, {{2}, 3, TemplatesOnly}};
}

static std::string preparation(const Search &S) {
  std::string Pipeline = "scalarize";
  if (S.isEnabled("locations"))
    Pipeline += ",split-locations,simplify";
  if (S.isEnabled("paths"))
    Pipeline += ",split-paths,simplify";
  if (S.isEnabled("copies"))
    Pipeline += ",merge-copies,simplify";
  return Pipeline + ",name-arguments";
}

/// Tries \p Learn without the tables beside a heap, and then with them.
static Outcome learnPrepared(const Module &Input, const Search &S,
                             function_ref<Outcome(const Module &)> Learn) {
  return S.solveAfter(Input, preparation(S), [&](const Module &Simple) {
    if (!S.isEnabled("lookups"))
      return Learn(Simple);
    bool HasTables = false;
    Outcome Result =
        S.solveAfter(Simple, "drop-lookups", [&](const Module &Bare) {
          HasTables = Bare.Predicates.size() < Simple.Predicates.size();
          return HasTables ? S.solveAfter(Bare, "simplify", Learn)
                           : Learn(Bare);
        });
    // A bug without the tables is probably one with them too.
    return HasTables && verdictOf(Result) == Verdict::Unknown ? Learn(Simple)
                                                              : Result;
  });
}

static Outcome learnInvariants(const Module &Input, Search &S) {
  return learnPrepared(Input, S, [&](const Module &Mod) {
    return learnInRounds(Mod, S, chooseForms(Mod, S, S.isEnabled("cells")));
  });
}

static Outcome learnLinks(const Module &Input, Search &S) {
  return learnPrepared(Input, S, [&](const Module &Mod) -> Outcome {
    if (!hasArrayArgument(Mod) || !followsPointers(Mod))
      return Reason{"no cell points to another"};
    return learnInRounds(
        Mod, S, {{{1, true}, 3, TemplatesOnly}, {{1, true}, 4, TemplatesOnly}});
  });
}

/// A relation that is a mere formula is hard to learn. But to inline it may
/// cost seconds of quantifier elimination, so this is not the first thing to
/// try.
static Outcome learnWithoutLeaves(const Module &Input, Search &S) {
  return S.solveAfter(Input, "scalarize", [&](const Module &Before) {
    return S.solveAfter(Before, "simplify{leaves}", [&](const Module &After) {
      return After.Predicates.size() < Before.Predicates.size()
                 ? learnInvariants(After, S)
                 : Reason{"no predicate is a mere formula"};
    });
  });
}

/// The options of track-sums. The user's catamorphism may name the folds.
static std::string chooseMapFolds(const SearchOptions &Options) {
  SmallVector<StringRef> Names;
  llvm::SplitString(Options.CataSpec, Names, ",; ");
  bool Sum = llvm::is_contained(Names, "sum");
  bool Size = llvm::is_contained(Names, "size");
  return llvm::formatv("sum={0} size={1}", Sum || !Size, Size || !Sum);
}

static Outcome learnSums(const Module &Input, Search &S) {
  return S.solveAfter(Input, preparation(S), [&](const Module &Mod) -> Outcome {
    if (findSummableMaps(Mod).empty())
      return Reason{"no map has a sum"};
    return S.solveAfter(
        Mod, "track-sums{" + chooseMapFolds(S.options()) + "},simplify",
        [&](const Module &Summed) {
          return learnInRounds(Summed, S, chooseForms(Summed, S, false));
        });
  });
}

namespace {
struct LearnEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &Options) const override {
    if (llvm::any_of(Mod.Datatypes,
                     [](Sort Data) { return Data.datatype().IsRecursive; }))
      return {};
    std::vector<Sort> Sorts = findUsedSorts(Mod);
    bool HasArrays = llvm::any_of(Sorts, std::mem_fn(&Sort::isArray));
    bool HasHeap = llvm::any_of(Sorts, [](Sort Type) {
      return Type.isArray() && Type.element().isDatatype() &&
             Type.element().datatype().Constructors.size() > 1;
    });
    std::vector<Strategy> Plan{{.Name = "",
                                .Run = learnInvariants,
                                .Weight = HasHeap ? limits::WeightOnHeaps
                                          : Mod.Datatypes.empty()
                                              ? limits::Weight
                                              : limits::WeightOnRecords,
                                .UsesSeed = true,
                                .HeadStart = limits::HeadStart}};
    if (HasArrays && !Options.Disabled.contains("cells") &&
        !Options.Disabled.contains("links"))
      Plan.push_back({.Name = "links",
                      .Run = learnLinks,
                      .Weight = HasHeap ? limits::WeightOfLinksOnHeaps
                                        : limits::WeightOfLinks,
                      .UsesSeed = true});
    if (!HasArrays && !Options.Disabled.contains("leaves"))
      Plan.push_back({.Name = "leaves",
                      .Run = learnWithoutLeaves,
                      .Weight = limits::WeightOfLeaves});
    if (!Options.Disabled.contains("sums") && !findSummableMaps(Mod).empty())
      Plan.push_back(
          {.Name = "sums", .Run = learnSums, .Weight = limits::WeightOfSums});
    return Plan;
  }

  std::vector<std::string> techniques() const override {
    return {"leaves",      "locations", "paths",       "copies",
            "lookups",     "cells",     "links",       "sums",
            "long-runs",   "leaps",     "comparisons", "equations",
            "polynomials", "phases",    "congruences", "observed-bounds"};
  }
};
} // namespace

void catalia::registerLearnEngine(Registry &Known) {
  Known.addEngine("learn", std::make_shared<LearnEngine>());
}
