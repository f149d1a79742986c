//===- SpacerEngine.cpp - Spacer on the simplified input ------------------===//

#include "SpacerEngine.h"

using namespace catalia;

static Outcome runSpacer(const Module &Input, Search &S, bool GlobalGuidance) {
  S.setStatus("Spacer on the simplified input");
  return S.solveAfter(Input, "lower", [&](const Module &Mod) {
    return S.solveHorn(Mod, Seconds::max(), {GlobalGuidance});
  });
}

namespace {
struct SpacerEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &) const override {
    // Spacer seldom finds an invariant of recursive data.
    bool HasRecursion = llvm::any_of(
        Mod.Datatypes, [](Sort Data) { return Data.datatype().IsRecursive; });
    std::vector<Strategy> Plan{
        {"", [](const Module &M, Search &S) { return runSpacer(M, S, false); },
         HasRecursion ? 0.25 : 2}};
    if (!HasRecursion)
      Plan.push_back(
          {"global",
           [](const Module &M, Search &S) { return runSpacer(M, S, true); },
           2});
    return Plan;
  }
};
} // namespace

void catalia::registerSpacerEngine(Registry &Known) {
  Known.addEngine("spacer", std::make_shared<SpacerEngine>());
}
