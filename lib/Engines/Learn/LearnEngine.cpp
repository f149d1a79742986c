//===- LearnEngine.cpp - Learn invariants from runs of the clauses --------===//

#include "LearnEngine.h"
#include "Limits.h"
#include "Rounds.h"
#include "catalia/Engines/Plan.h"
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

/// Tries \p Learn without the tables beside a heap, and then with them.
static Outcome learnWithoutTables(const Module &Simple, const Search &S,
                                  function_ref<Outcome(const Module &)> Learn) {
  if (!S.isEnabled("lookups"))
    return Learn(Simple);
  bool HasTables = false;
  Outcome Result =
      S.solveAfter(Simple, "drop-lookups", [&](const Module &Bare) {
        HasTables = Bare.Predicates.size() < Simple.Predicates.size();
        return HasTables ? S.solveAfter(Bare, "simplify", Learn) : Learn(Bare);
      });
  // A bug without the tables is probably one with them too.
  return HasTables && verdictOf(Result) == Verdict::Unknown ? Learn(Simple)
                                                            : Result;
}

static Outcome learnInvariants(const Module &Input, Search &S) {
  return learnWithoutTables(Input, S, [&](const Module &Mod) {
    return learnInRounds(Mod, S, chooseForms(Mod, S, S.isEnabled("cells")));
  });
}

static Outcome learnLinks(const Module &Input, Search &S) {
  return learnWithoutTables(Input, S, [&](const Module &Mod) -> Outcome {
    if (!hasArrayArgument(Mod) || !followsPointers(Mod))
      return Reason{"no cell points to another"};
    return learnInRounds(
        Mod, S, {{{1, true}, 3, TemplatesOnly}, {{1, true}, 4, TemplatesOnly}});
  });
}

/// A relation that is a mere formula is hard to learn. But to inline it may
/// cost seconds of quantifier elimination, so this is not the first thing to
/// try.
static Outcome learnWithoutLeaves(const Module &Before, Search &S) {
  return S.solveAfter(
      Before, "simplify{leaves}", [&](const Module &After) -> Outcome {
        if (After.Predicates.size() >= Before.Predicates.size())
          return Reason{"no predicate is a mere formula"};
        return S.solveAfter(After, "prepare-learn", [&](const Module &Mod) {
          return learnInvariants(Mod, S);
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

static Outcome learnSums(const Module &Mod, Search &S) {
  if (findSummableMaps(Mod).empty())
    return Reason{"no map has a sum"};
  return S.solveAfter(
      Mod, "track-sums{" + chooseMapFolds(S.options()) + "},simplify",
      [&](const Module &Summed) {
        return learnInRounds(Summed, S, chooseForms(Summed, S, false));
      });
}

void catalia::registerLearnEngine(Registry &Known) {
  addPlannedEngine(Known, "learn",
                   {{.Name = "", .Run = learnInvariants, .UsesSeed = true},
                    {.Name = "links", .Run = learnLinks, .UsesSeed = true},
                    {.Name = "leaves", .Run = learnWithoutLeaves},
                    {.Name = "sums", .Run = learnSums}},
                   {"leaves", "locations", "paths", "copies", "lookups",
                    "cells", "links", "sums", "long-runs", "leaps",
                    "comparisons", "equations", "polynomials", "phases",
                    "congruences", "observed-bounds"});
  Known.addPipeline(
      "prepare-learn",
      {"What the learn engine runs first",
       "scalarize,repeat{max=$locations}(split-locations,simplify),"
       "repeat{max=$paths}(split-paths,simplify),"
       "repeat{max=$copies}(merge-copies,simplify),name-arguments",
       {{"locations", "0 leaves out split-locations", "1"},
        {"paths", "0 leaves out split-paths", "1"},
        {"copies", "0 leaves out merge-copies", "1"}}});
}
