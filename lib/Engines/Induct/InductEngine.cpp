//===- InductEngine.cpp - Models from proofs by induction -----------------===//
// Reads the predicates as the graphs of recursive functions. That is a model if
// each clause is then a theorem, which an inductive prover sets out to show.
//===----------------------------------------------------------------------===//

#include "InductEngine.h"
#include "Campaign.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;
using namespace catalia::induct;

static void logFunctions(Recovered &Reading, Search &S) {
  Program &P = Reading.Clauses->P;
  for (auto [Index, F] : llvm::enumerate(P.Functions))
    if (F.Body)
      S.log("function " + showDefinition(P, Index));
}

static Expected<Outcome> runInduction(const Module &Mod, Search &S) {
  for (bool ExactDomains : {false, true}) {
    S.setStatus("reading predicates as functions");
    CATALIA_ASSIGN(std::unique_ptr<Recovered> Reading, S.timed("recovery", [&] {
      return Recovered::from(Mod, ExactDomains, S.options().Seed);
    }));
    if (S.options().Verbose)
      logFunctions(*Reading, S);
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
  Known.addEngine("induct", std::make_shared<InductEngine>());
}
