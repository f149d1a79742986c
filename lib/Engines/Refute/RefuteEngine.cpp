//===- RefuteEngine.cpp - Find counterexamples by running the clauses -----===//

#include "RefuteEngine.h"
#include "Engines/Shared/Services.h"
#include "Search/Schedule.h"
#include "Unrolling.h"
#include "catalia/Engines/Plan.h"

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

namespace {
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
  addPlannedEngine(
      Known, "refute",
      {{.Name = "", .Run = runRefute, .CanProve = false, .UsesSeed = true},
       {.Name = "unroll", .Run = unrollClauses, .CanProve = false}},
      {"factoring", "acceleration", "disequalities", "range-hints", "bottom-up",
       "unrolling"});
  Known.addPipeline(
      "prepare-unrolling",
      {"What the refute engine runs before it unrolls the clauses",
       "scalarize,simplify{project leaves},"
       "repeat{max=$locations}(split-locations,simplify{project})",
       {{"locations", "0 leaves out split-locations", "1"}}});
  Known.addPass<PrintBytecode>();
}
