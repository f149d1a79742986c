//===- CataEngine.cpp - Prove by abstracting data to integers -------------===//

#include "CataEngine.h"
#include "Engines/Shared/Services.h"
#include "Paper/Refinement.h"
#include "Proposers/Proposers.h"
#include "catalia/Analysis/Invariants.h"
#include "catalia/Engines/Plan.h"

using namespace catalia;
using namespace catalia::cata;

Expected<SizeInvariants> catalia::inferSizeInvariants(Module Mod,
                                                      const Search &S,
                                                      unsigned Level,
                                                      Seconds Budget) {
  constexpr StringRef Fold = "size";
  llvm::erase_if(Mod.Clauses, std::mem_fn(&Clause::isQuery));
  CATALIA_ASSIGN(BackTranslatorChain Back,
                 S.transform(Mod, "abstract{cata=" + Fold + "}"));
  Invariants Known;
  Deadline End = S.deadline().within(Budget);
  for (unsigned Next : llvm::seq_inclusive(0U, Level))
    Known = S.timed("inference", [&] {
      return inferInvariants(Mod, S.oracles(),
                             {.Level = Next, .Known = Known, .End = End});
    });
  SizeInvariants Found;
  for (auto [Predicate, Own] : llvm::zip_equal(Mod.Predicates, Known))
    Found.Proof.Predicates.push_back(
        {Predicate, Own.Params, Mod.context().makeAnd(Own.Facts)});
  CATALIA_ASSIGN(Found.Proof, Back.translateModel(std::move(Found.Proof)));
  for (const Definition &Def : Found.Proof.Functions)
    if (Def.Name.name() == Fold &&
        Def.Params[0].sort().datatype().Group.size() == 1)
      Found.Sizes.insert(Def.Name);
  return Found;
}

static Outcome solveByTournament(const Module &Input, Search &S,
                                 Emphasis Style) {
  // No fold proves a false claim.
  if (Style == Emphasis::Refinement && S.isEnabled("trial")) {
    S.setStatus("running the clauses");
    Outcome Tried = runClauses(Input, S, S.deadline().within(limits::TrialTime),
                               limits::TrialRounds);
    if (verdictOf(Tried) == Verdict::Unsat)
      return Tried;
  }
  return S.solveAfter(
      Input, getPreparation(S.options(), /*GuardAllVariables=*/false),
      [&](const Module &Mod) { return runTournament(Mod, S, Style); });
}

void catalia::registerCataEngine(Registry &Known) {
  auto RunTournament = [](Emphasis Style) {
    return [Style](const Module &Input, Search &S) {
      return solveByTournament(Input, S, Style);
    };
  };
#define CATALIA_PROPOSER(Name, Function, Delay) Name,
  addPlannedEngine(Known, "cata",
                   {{"paper", solveAsInPaper},
                    {"infer", RunTournament(Emphasis::Inference)},
                    {.Name = "refine",
                     .Run = RunTournament(Emphasis::Refinement),
                     .UsesSeed = true},
                    {"automata", solveByAutomata}},
                   {
#include "Proposers/Proposers.def"
                       "synthesis", "conditions", "automata", "testing",
                       "inference", "hulls", "bounds", "finite-cases",
                       "splitting", "samples", "inheritance", "closed-forms",
                       "spacer", "trial"});
  // Simplifying may drop the last array of a datatype, which then needs folds.
  Known.addPipeline("prepare-cata",
                    {"What the cata engine runs before apply-cata",
                     "choose-cata{cata=$cata file=$file},lower,simplify,"
                     "choose-cata,eliminate-disequalities,propagate-equalities,"
                     "insert-admissibility{all=$all}",
                     {{"cata", "As for choose-cata", ""},
                      {"file", "As for choose-cata", ""},
                      {"all", "As for insert-admissibility", "false"}}});
  // Enumerations stay datatypes here, since their tags would be ignored.
  Known.addPipeline(
      "prepare-automata",
      {"What the cata engine runs before it looks for a tree automaton",
       "lower-functions,eliminate-division,eliminate-selectors,"
       "propagate-equalities,drop-underivable,drop-irrelevant,slice,"
       "eliminate-disequalities,insert-admissibility"});
}
