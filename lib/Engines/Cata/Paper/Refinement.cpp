//===- Refinement.cpp - Counterexample-guided synthesis -------------------===//

#include "Refinement.h"
#include "Engines/Cata/Core/Abstraction.h"
#include "Engines/Cata/Core/Testing.h"
#include "Template.h"
#include <deque>

using namespace catalia;
using namespace catalia::cata;

/// The paper's own, another way to interpolate, and Spacer's defaults.
static std::vector<HornOptions> getSpacerSettings() {
  return {{.AsInPaper = true},
          {.Parameters = {{"fp.spacer.iuc", "0"}}},
          {.GlobalGuidance = false}};
}

static bool needsMoreEffort(const Outcome &Result) {
  return failsBy(Result, FailureKind::OutOfEffort);
}

/// Gives \p Abstract to each setting in turn. Their effort is counted in Z3's
/// own steps, so that a run can be repeated.
static Outcome solveByTurns(const Module &Abstract, Search &S, unsigned Turn) {
  Outcome Result;
  for (HornOptions Setting : getSpacerSettings()) {
    Setting.Seed = Turn;
    unsigned Share = Setting.AsInPaper ? limits::PaperSettingShare : 1;
    Setting.ResourceLimit = Share * limits::PaperEffort << Turn;
    Outcome Own =
        S.solveHorn(Abstract, limits::PaperSpacerCall * (1 << Turn), Setting);
    if (verdictOf(Own) != Verdict::Unknown)
      return Own;
    if (!needsMoreEffort(Result))
      Result = std::move(Own);
  }
  return Result;
}

namespace {
class Refinement {
public:
  Refinement(const Module &Mod, Search &S) : Mod(Mod), S(S), Cata(Mod.Cata) {}

  /// Procedure 1.
  Outcome run() {
    constexpr int LargestBound = 64;
    for (TemplateShape Shape{1, 1}; Shape.Bound <= LargestBound;
         Shape.Degree < 3 ? ++Shape.Degree : Shape.Bound *= 2) {
      Template Family(Mod, S.registry().folds(), Shape);
      std::unique_ptr<Oracle> Constraints = S.oracles()();
      Constraints->add(Family.domain());
      Parameters = {};
      do {
        if (Status == Standing::Untried)
          if (std::optional<Outcome> Result = playNewRound(Shape))
            return std::move(*Result);
      } while (S.timed("synthesis",
                       [&] { return synthesize(Family, *Constraints); }));
    }
    while (!Undecided.empty() && !S.deadline().expired())
      if (std::optional<Outcome> Result = resumeRound())
        return std::move(*Result);
    return Reason{
        "no template has a catamorphism that rules out the counterexamples"};
  }

private:
  struct Round {
    Catamorphism Cata;
    unsigned Number, Degree;
    unsigned NumTurns = 0;
  };

  enum class Standing {
    Untried,
    /// The last of `Spurious` is a counterexample to it.
    Refuted,
    PutAside
  };

  std::optional<Outcome> playNewRound(TemplateShape Shape) {
    S.log("catamorphism: " + describe(Mod, Cata));
    std::optional<Attempt> Tried = takeTurn({Cata, ++NumRounds, Shape.Degree});
    Status = Tried ? Standing::Refuted : Standing::PutAside;
    if (Tried && !Tried->Spurious)
      return std::move(Tried->Result);
    if (Tried)
      Spurious.push_back(Tried->Spurious);
    // The rounds that were put aside get as much effort as the new ones.
    while (!Undecided.empty() &&
           OldEffort + (1U << Undecided.front().NumTurns) <= NumRounds + 1)
      if (std::optional<Outcome> Result = resumeRound())
        return Result;
    return std::nullopt;
  }

  std::optional<Outcome> resumeRound() {
    Round Oldest = std::move(Undecided.front());
    Undecided.pop_front();
    OldEffort += 1U << Oldest.NumTurns;
    std::optional<Attempt> Tried = takeTurn(std::move(Oldest));
    if (Tried && !Tried->Spurious)
      return std::move(Tried->Result);
    if (Tried)
      Spurious.insert(Spurious.begin(), Tried->Spurious);
    return std::nullopt;
  }

  /// If effort is all that is lacking, puts \p R aside and has no result.
  std::optional<Attempt> takeTurn(Round R) {
    S.setStatus("round " + Twine(R.Number) + ", degree " + Twine(R.Degree));
    Attempt Tried =
        tryCatamorphism(Mod, R.Cata, S, "paper-" + Twine(R.Number),
                        [&](const Module &Abstract) {
                          return solveByTurns(Abstract, S, R.NumTurns);
                        });
    if (!needsMoreEffort(Tried.Result) || S.deadline().expired())
      return Tried;
    S.log("round " + Twine(R.Number) + " is put aside");
    R.NumTurns = std::min(R.NumTurns + 1, limits::MaxPaperDoublings);
    Undecided.push_back(std::move(R));
    return std::nullopt;
  }

  /// Procedure 2. False if the template has no catamorphism left.
  bool synthesize(const Template &Family, Oracle &Constraints) {
    while (!S.deadline().expired()) {
      if (Status == Standing::PutAside) {
        if (Parameters)
          Constraints.add(Mod.context().makeNot(Parameters));
      } else if (Term Instance = test()) {
        S.count("tests");
        Constraints.add(Mod.context().makeNot(
            abstractFormula(Mod, Instance, Family.symbolic())));
      } else {
        return std::exchange(Status, Standing::Untried) == Standing::Untried;
      }
      if (Constraints.check() != Verdict::Sat)
        return false;
      Cata = Family.read(Constraints);
      Parameters = Family.readParameters(Constraints);
      Status = Standing::Untried;
    }
    return false;
  }

  /// A counterexample that is known to survive deserves a longer search.
  Term test() {
    constexpr unsigned UsualDepth = 3;
    constexpr unsigned GreatestDepth = 200;
    for (Term Formula : llvm::reverse(Spurious)) {
      bool Survives = Status == Standing::Refuted && Formula == Spurious.back();
      if (std::optional<Confusion> Found = findSatisfyingData(
              Mod, Formula, Cata, S, Survives ? Seconds::max() : Seconds(1),
              Survives ? GreatestDepth : UsualDepth))
        return Found->Instance;
    }
    return {};
  }

  const Module &Mod;
  Search &S;
  Catamorphism Cata;
  /// What selects `Cata` in the current template. Null if it is from another.
  Term Parameters;
  Standing Status = Standing::Untried;
  std::vector<Term> Spurious;
  std::deque<Round> Undecided;
  unsigned NumRounds = 0;
  /// What the later turns have had, in units of a first turn.
  unsigned OldEffort = 0;
};
} // namespace

Outcome cata::solveAsInPaper(const Module &Input, Search &S) {
  return S.solveAfter(
      Input, getPreparation(S.options(), /*GuardAllVariables=*/true),
      [&](const Module &Mod) { return Refinement(Mod, S).run(); });
}
