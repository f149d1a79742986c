//===- SummarizeEngine.cpp - Settle easy systems without a solver ---------===//

#include "SummarizeEngine.h"
#include "Limits.h"
#include "Trace.h"
#include "catalia/Engines/Plan.h"

using namespace catalia;
using namespace catalia::summarize;

static Outcome runSummaries(const Module &Mod, Search &S) {
  S.setStatus("following the paths through the clauses");
  std::optional<Derivation> Bug;
  unsigned NumTraces = 0;
  auto TryTrace = [&](const Application &Query) {
    ++NumTraces;
    if (!S.isEnabled("traces"))
      return false;
    Bug = findValues(Mod, Query, S.oracles());
    return !Bug && NumTraces < limits::MaxTraces;
  };
  std::optional<Model> Proof =
      S.timed("summarize", [&] { return findSummaries(Mod, TryTrace); });
  if (Proof)
    return std::move(*Proof);
  if (Bug)
    return std::move(*Bug);
  return Reason{NumTraces == 0 ? "there are too many paths"
                               : "its cases are too coarse"};
}

void catalia::registerSummarizeEngine(Registry &Known) {
  addPlannedEngine(Known, "summarize", {{"", runSummaries}}, {"traces"});
}
