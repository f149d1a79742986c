//===- LearnEngine.cpp - Learn invariants from runs of the clauses --------===//

#include "LearnEngine.h"
#include "Limits.h"
#include "Material.h"
#include "catalia/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <deque>

using namespace catalia;
using namespace catalia::learn;

namespace {
/// What the lemmas of an invariant may look like.
struct Form {
  CellOptions Cells;
  unsigned MaxLiterals;
  AtomSources Sources;
};

/// The search for an invariant of one form. It stays where it is made.
class Attempt {
public:
  Attempt(const Module &Mod, Form Shape) : Mod(Mod), Shape(Shape) {}

  /// Goes on for \p Slice, with the samples of \p NumStates. If it has failed,
  /// it starts anew.
  Outcome advance(const Search &S, const Sampler &Runs, size_t NumStates,
                  Seconds Slice) {
    S.setStatus(llvm::formatv("lemmas of {0}, of degree {1}, over {2}{3}",
                              counted(Shape.MaxLiterals, "literal"),
                              Shape.Sources.Degree,
                              counted(Shape.Cells.Count, "cell"),
                              Shape.Cells.Links ? " and links" : ""));
    if (Work)
      Work->setSamples(gatherSamples(Mod.context(), Views, Runs, NumStates));
    else if (Error Err = start(S, Runs, NumStates))
      return toOutcome(std::move(Err));
    std::optional<Outcome> Result =
        S.timed("learn", [&] { return Work->run(S.deadline().within(Slice)); });
    S.log(Work->describeEffort());
    if (!Result)
      return Reason{"paused"};
    Work.reset();
    return Back->translate(std::move(*Result));
  }

  bool isPaused() const { return Work != nullptr; }
  void abandon() { Work.reset(); }

private:
  Error start(const Search &S, const Sampler &Runs, size_t NumStates) {
    if (!Back) {
      std::string Pipeline;
      if (Shape.Cells.Count > 0)
        Pipeline = llvm::formatv("track-cells{{cells={0} links={1}}",
                                 Shape.Cells.Count, Shape.Cells.Links);
      CATALIA_ASSIGN(Back, S.transform(Abstract, Pipeline));
      Views = chooseCells(Mod, Shape.Cells);
    }
    Work = S.timed("learn-atoms", [&] {
      return std::make_unique<Learner>(
          Abstract,
          gatherMaterial(Abstract, Views, Runs, NumStates, Shape.Sources),
          Shape.MaxLiterals, S.oracles());
    });
    return Error::success();
  }

  const Module &Mod;
  Form Shape;
  Module Abstract = Mod;
  std::optional<BackTranslatorChain> Back;
  std::vector<CellView> Views;
  std::unique_ptr<Learner> Work;
};
} // namespace

static bool hasArrayArgument(const Module &Mod) {
  return llvm::any_of(Mod.Predicates, [](Symbol P) {
    return llvm::any_of(P.domain(), std::mem_fn(&Sort::isArray));
  });
}

/// The likeliest first.
static std::vector<Form> chooseForms(const Module &Mod, const Search &S,
                                     bool TracksCells) {
  AtomSources Templates{false, false, false, false, false};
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
  if (!S.isEnabled("links"))
    return {{{1}, 3, Templates}, {{1}, 4, Templates}};
  return {{{1}, 3, Templates}, {{1, true}, 3, Templates}};
}

namespace {
/// Runs the clauses and tries each form by turns, with ever more effort.
class Rounds {
public:
  Rounds(const Module &Mod, const Search &S, bool TracksCells)
      : S(S), Runs(Mod, S.oracles(), S.options().Seed),
        Steps(limits::StepsPerClause * (Mod.Clauses.size() + 5)) {
    for (const Form &Shape : chooseForms(Mod, S, TracksCells))
      Attempts.emplace_back(Mod, Shape);
  }

  Outcome run() {
    if (std::optional<Outcome> Result = glance())
      return std::move(*Result);
    for (; !S.deadline().expired(); Slice *= 2, Steps *= 3, NumStates *= 2) {
      if (NumStates > limits::MaxStates &&
          llvm::none_of(Attempts, std::mem_fn(&Attempt::isPaused)))
        return Reason{"no invariant is made of its atoms"};
      if (std::optional<Outcome> Bug = sample(Steps, Slice / 2, Slice / 2))
        return std::move(*Bug);
      // While a likelier form makes progress, the later ones have to wait.
      Seconds Share = Slice;
      for (Attempt &Each : Attempts) {
        if (Outcome Result = Each.advance(S, Runs, NumStates, Share);
            verdictOf(Result) == Verdict::Sat)
          return Result;
        if (Each.isPaused() && (Share /= 2) < limits::FirstSlice)
          break;
      }
    }
    return Reason{"timeout"};
  }

private:
  /// Few samples settle an easy system, but give a hard one poor atoms.
  std::optional<Outcome> glance() {
    constexpr unsigned Less = limits::GlanceFactor;
    if (std::optional<Outcome> Bug =
            sample(Steps / Less, Slice / Less / 2, limits::GlanceAtLongRuns))
      return Bug;
    for (size_t I = 0; I < limits::FormsAtAGlance; ++I) {
      if (Outcome Result =
              Attempts[I].advance(S, Runs, NumStates / Less, Slice / Less);
          verdictOf(Result) == Verdict::Sat)
        return Result;
      Attempts[I].abandon();
    }
    return std::nullopt;
  }

  /// Returns something if a run has reached a query.
  std::optional<Outcome> sample(size_t NumSteps, Seconds ForShortRuns,
                                Seconds ForLongRuns) {
    S.setStatus("running the clauses on random inputs");
    S.timed("learn-runs", [&] {
      Runs.run(NumSteps, S.deadline().within(ForShortRuns));
      if (S.isEnabled("long-runs"))
        Runs.runLong(S.deadline().within(ForLongRuns));
      return 0;
    });
    S.log(counted(Runs.countFacts(), "fact"));
    if (!Runs.hasFoundBug())
      return std::nullopt;
    Expected<Derivation> Bug = Runs.derive();
    return Bug ? std::move(*Bug) : toOutcome(Bug.takeError());
  }

  const Search &S;
  Sampler Runs;
  std::deque<Attempt> Attempts;
  size_t Steps;
  size_t NumStates = limits::FirstStates;
  Seconds Slice = limits::FirstSlice;
};
} // namespace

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

static Outcome learnInvariants(const Module &Input, Search &S) {
  auto Learn = [&](const Module &Mod) {
    return Rounds(Mod, S, S.isEnabled("cells")).run();
  };
  return S.solveAfter(Input, preparation(S), [&](const Module &Simple) {
    if (!S.isEnabled("lookups"))
      return Learn(Simple);
    // A bug without the tables is probably one with them too.
    Outcome Result = S.solveAfter(Simple, "drop-lookups,simplify", Learn);
    return verdictOf(Result) != Verdict::Unknown ? Result : Learn(Simple);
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
        [&](const Module &Summed) { return Rounds(Summed, S, false).run(); });
  });
}

namespace {
struct LearnEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &Options) const override {
    if (llvm::any_of(Mod.Datatypes,
                     [](Sort Data) { return Data.datatype().IsRecursive; }))
      return {};
    bool HasArrays =
        llvm::any_of(Mod.context().sorts(), std::mem_fn(&Sort::isArray));
    std::vector<Strategy> Plan{
        {.Name = "",
         .Run = learnInvariants,
         .Weight = HasArrays ? limits::WeightWithArrays : limits::Weight,
         .UsesSeed = true,
         .HeadStart = limits::HeadStart}};
    if (!Options.Disabled.contains("sums") && !findSummableMaps(Mod).empty())
      Plan.push_back(
          {.Name = "sums", .Run = learnSums, .Weight = limits::WeightOfSums});
    return Plan;
  }

  std::vector<std::string> techniques() const override {
    return {"locations",   "paths",          "copies",      "lookups",
            "cells",       "links",          "sums",        "long-runs",
            "comparisons", "equations",      "polynomials", "phases",
            "congruences", "observed-bounds"};
  }
};
} // namespace

void catalia::registerLearnEngine(Registry &Known) {
  Known.addEngine("learn", std::make_shared<LearnEngine>());
}
