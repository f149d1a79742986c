//===- SummarizeEngine.cpp - Settle easy systems without a solver ---------===//

#include "SummarizeEngine.h"
#include "Limits.h"
#include "Trace.h"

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

namespace {
struct SummarizeEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &) const override {
    // A few cases cannot describe a list, and the other engines need not wait.
    bool HasRecursion = llvm::any_of(
        Mod.Datatypes, [](Sort Data) { return Data.datatype().IsRecursive; });
    return {
        {.Name = "",
         .Run = runSummaries,
         .HeadStart = std::max(limits::HeadStart,
                               limits::HeadStartPerClause * Mod.Clauses.size()),
         .StartsAlone = !HasRecursion}};
  }

  std::vector<std::string> techniques() const override { return {"traces"}; }
};
} // namespace

void catalia::registerSummarizeEngine(Registry &Known) {
  Known.addEngine("summarize", std::make_shared<SummarizeEngine>());
}
