//===- RefuteEngine.cpp - Find counterexamples by running the clauses -----===//

#include "RefuteEngine.h"
#include "Engines/Shared/Services.h"
#include "Search/Schedule.h"
#include "Unrolling.h"

using namespace catalia;
using namespace catalia::refute;

Outcome catalia::runClauses(const Module &Mod, const Search &S, Deadline End,
                            uint64_t MaxRounds) {
  Expected<std::unique_ptr<Bytecode>> Prog = S.timed("refute-compile", [&] {
    return Bytecode::compile(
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

static Outcome runUnrolling(const Module &Input, Search &S) {
  std::string Pipeline = "scalarize,simplify{project leaves}";
  if (S.isEnabled("locations"))
    Pipeline += ",split-locations,simplify{project}";
  return S.solveAfter(Input, Pipeline,
                      [&](const Module &Mod) { return unrollClauses(Mod, S); });
}

namespace {
struct RefuteEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &Options) const override {
    bool HasRecursion = llvm::any_of(
        Mod.Datatypes, [](Sort Data) { return Data.datatype().IsRecursive; });
    std::vector<Strategy> Plan{{.Name = "",
                                .Run = runRefute,
                                .Weight = HasRecursion
                                              ? limits::Weight
                                              : limits::WeightWithoutRecursion,
                                .CanProve = false,
                                .UsesSeed = true,
                                .HeadStart = limits::HeadStart}};
    if (!HasRecursion && !Options.Disabled.contains("unrolling"))
      Plan.push_back({.Name = "unroll",
                      .Run = runUnrolling,
                      .Weight = limits::UnrollingWeight,
                      .CanProve = false});
    return Plan;
  }

  std::vector<std::string> techniques() const override {
    return {"factoring",   "acceleration", "disequalities",
            "range-hints", "bottom-up",    "unrolling"};
  }
};

struct PrintBytecode final : PassBase<PrintBytecode> {
  static constexpr PassInfo Info{
      "print-bytecode", "Report the program that the refute engine runs"};
  Option<bool> Optimize{*this, "optimize", "Use the engine's techniques", true};

  PassResult run(Module &Mod, PassEnvironment &) override {
    CATALIA_ASSIGN(auto Prog, Bytecode::compile(Mod, {*Optimize, *Optimize,
                                                      *Optimize, *Optimize}));
    Prog->print(llvm::errs());
    return nullptr;
  }
};
} // namespace

void catalia::registerRefuteEngine(Registry &Known) {
  Known.addEngine("refute", std::make_shared<RefuteEngine>());
  Known.addPass<PrintBytecode>();
}
