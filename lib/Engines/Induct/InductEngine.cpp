//===- InductEngine.cpp - The strategies of the induct engine -------------===//

#include "InductEngine.h"
#include "Stages.h"
#include "catalia/Engines/Plan.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;
using namespace catalia::induct;

static Expected<std::unique_ptr<CandidateModel>>
recover(const Module &Mod, const Search &S, bool ExactDomains) {
  S.setStatus("reading predicates as functions");
  return S.timed("recovery", [&] {
    return CandidateModel::from(Mod, ExactDomains, S.options().Seed);
  });
}

static void logReading(CandidateModel &Reading, const Search &S) {
  if (S.options().Verbose)
    for (const std::string &Line : describeReading(Reading))
      S.log(Line);
}

static Expected<Outcome> inductOnValues(const Module &Mod, Search &S) {
  std::unique_ptr<CandidateModel> Reading;
  for (bool ExactDomains : {false, true}) {
    CATALIA_ASSIGN(Reading, recover(Mod, S, ExactDomains));
    logReading(*Reading, S);
    if (!failsTests(*Reading))
      return proveRules(Mod, *Reading, S);
    if (!Reading->IsCompleted)
      break;
  }
  if (Reading->NonFunctions.empty())
    return refuteByFailedTests(Mod, *Reading, S);
  Symbol Culprit = Reading->Clauses->Relations[Reading->NonFunctions[0]].Source;
  return Reason{quoted(Culprit.name()) + " is no function that terminates"};
}

static Expected<Outcome> inductOnDerivations(const Module &Mod, Search &S) {
  for (bool Borrows : {false, true}) {
    if (Borrows && !S.isEnabled("borrowing"))
      break;
    for (bool ExactDomains : {false, true}) {
      CATALIA_ASSIGN(auto Reading, recover(Mod, S, ExactDomains));
      if (Reading->NonFunctions.empty())
        return Reason{"every predicate is a function"};
      BorrowedInvariants Assumed;
      if (Borrows) {
        Assumed = BorrowedInvariants::find(Mod, *Reading, S, /*Level=*/0);
        Assumed.assume(*Reading);
      }
      if ((Assumed.IsAssumed && !failsTests(*Reading)) ||
          assumeGoalsAsHypotheses(*Reading)) {
        logReading(*Reading, S);
        return proveRules(Mod, *Reading, S, Assumed);
      }
      if (!Reading->IsCompleted)
        break;
    }
  }
  return Reason{"the goals are too weak as induction hypotheses"};
}

void catalia::registerInductEngine(Registry &Known) {
  auto OnValues = [](const Module &Mod, Search &S) {
    return Mod.IsTheorem ? proveTheorem(Mod, S)
                         : toOutcome(inductOnValues(Mod, S));
  };
  auto OnDerivations = [](const Module &Mod, Search &S) {
    return toOutcome(inductOnDerivations(Mod, S));
  };
  // `nesting` is only accepted: its technique is gone.
  std::vector<std::string> Techniques{"derivations", "counterexamples",
                                      "shapes", "integers", "nesting"};
  for (const LemmaSource &Source : lemmaSources())
    for (StringRef Name : {Source.Family, Source.Name})
      if (!Name.empty() && !llvm::is_contained(Techniques, Name))
        Techniques.push_back(Name.str());
  addPlannedEngine(Known, "induct",
                   {{.Name = "", .Run = OnValues, .UsesSeed = true},
                    {"derivations", OnDerivations},
                    {"counterexamples", refuteTheorem},
                    {"shapes", refuteByShapes},
                    {"integers", inductOnIntegers}},
                   Techniques);
  registerFunctionPasses(Known);
}
