//===- RefuteEngine.cpp - Find counterexamples by running the clauses -----===//

#include "RefuteEngine.h"
#include "Engines/Shared/Services.h"
#include "Schedule.h"

using namespace catalia;
using namespace catalia::refute;

Outcome catalia::runClauses(const Module &Mod, const Search &S, Deadline End,
                            uint64_t MaxRounds) {
  Expected<std::unique_ptr<Program>> Prog = S.timed("refute-compile", [&] {
    return Program::compile(
        Mod, {S.isEnabled("factoring"), S.isEnabled("range-hints"),
              S.isEnabled("acceleration"), S.isEnabled("disequalities")});
  });
  if (!Prog)
    return toOutcome(Prog.takeError());
  return searchForDerivation(**Prog, S, End, MaxRounds);
}

static Outcome runRefute(const Module &Mod, Search &S) {
  S.setStatus("running the clauses");
  return runClauses(Mod, S, S.deadline());
}

namespace {
struct RefuteEngine final : Engine {
  std::vector<Strategy> plan(const Module &,
                             const SearchOptions &) const override {
    // Just ahead of the cata engine, as most bugs take a millisecond to find.
    return {{"", runRefute, 1.1, /*CanProve=*/false, /*UsesSeed=*/true}};
  }

  std::vector<std::string> techniques() const override {
    return {"factoring", "acceleration", "disequalities", "range-hints",
            "bottom-up"};
  }
};
} // namespace

void catalia::registerRefuteEngine(Registry &Known) {
  Known.addEngine("refute", std::make_shared<RefuteEngine>());
}
