//===- InductEngine.cpp - Models from proofs by induction -----------------===//
// Reads the predicates as the graphs of recursive functions. That is a model if
// each clause is then a theorem, which an inductive prover sets out to show.
//===----------------------------------------------------------------------===//

#include "InductEngine.h"
#include "Campaign.h"
#include "RecoverFunctions.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;
using namespace catalia::induct;

static Expected<Outcome> runInduction(const Module &Mod, Search &S) {
  for (bool ExactDomains : {false, true}) {
    S.setStatus("reading predicates as functions");
    CATALIA_ASSIGN(std::unique_ptr<Recovered> Reading, S.timed("recovery", [&] {
      return Recovered::from(Mod, ExactDomains, S.options().Seed);
    }));
    if (S.options().Verbose)
      for (const std::string &Line : describeReading(*Reading))
        S.log(Line);
    if (!failsTests(*Reading))
      return proveRules(Mod, *Reading, S);
    if (Reading->IsCompleted && !ExactDomains)
      continue;
    if (!Reading->Unknown.empty())
      return Reason{
          quoted(
              Reading->Clauses->Relations[Reading->Unknown[0]].Source.name()) +
          " is no function that terminates"};
    break;
  }
  return Reason{"a goal fails a test"};
}

namespace {
struct InductEngine final : Engine {
  std::vector<Strategy> plan(const Module &,
                             const SearchOptions &) const override {
    return {{"",
             [](const Module &Mod, Search &S) {
               return toOutcome(runInduction(Mod, S));
             },
             2}};
  }
};
} // namespace

void catalia::registerInductEngine(Registry &Known) {
  registerFunctionPasses(Known);
  Known.addEngine("induct", std::make_shared<InductEngine>());
}
