//===- CataEngine.cpp - Prove by abstracting data to integers -------------===//

#include "CataEngine.h"
#include "Abstraction.h"
#include "Automata.h"
#include "Refinement.h"
#include "Tournament.h"
#include "catalia/Engines/RunClauses.h"

using namespace catalia;

static Outcome solveByTournament(const Module &Input, Search &S,
                                 Emphasis Style) {
  // No fold proves a false claim, and most bugs show sooner than Spacer starts.
  constexpr uint64_t TrialRounds = 4;
  if (Style == Emphasis::Refinement && S.isEnabled("trial")) {
    S.setStatus("running the clauses");
    Outcome Tried =
        runClauses(Input, S, S.deadline().within(Seconds(1)), TrialRounds);
    if (verdictOf(Tried) == Verdict::Unsat)
      return Tried;
  }
  return S.solveAfter(
      Input, getPreparation(S.options(), /*GuardAllVariables=*/false),
      [&](const Module &Mod) { return runTournament(Mod, S, Style); });
}

static Strategy makeTournament(StringRef Name, Emphasis Style, double Weight) {
  return {Name.str(),
          [Style](const Module &Input, Search &S) {
            return solveByTournament(Input, S, Style);
          },
          Weight, /*CanProve=*/true,
          /*UsesSeed=*/Style == Emphasis::Refinement};
}

namespace {
struct CataEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &Options) const override {
    if (Options.PaperTemplates)
      return {{"paper", solveAsInPaper}};
    std::vector<Strategy> Plan{
        makeTournament("infer", Emphasis::Inference, 1),
        makeTournament("refine", Emphasis::Refinement, 0.7)};
    if (!Options.Disabled.contains("automata") &&
        llvm::any_of(Mod.Datatypes,
                     [](Sort S) { return S.datatype().IsRecursive; }))
      Plan.push_back({"automata", solveByAutomata, 0.15});
    return Plan;
  }

  std::vector<std::string> techniques() const override {
    return {"catalogue",   "mining",       "synthesis", "conditions",
            "automata",    "testing",      "inference", "hulls",
            "bounds",      "finite-cases", "splitting", "samples",
            "inheritance", "closed-forms", "spacer",    "trial"};
  }
};
} // namespace

void catalia::registerCataEngine(Registry &Known) {
  Known.addEngine("cata", std::make_shared<CataEngine>());
}
