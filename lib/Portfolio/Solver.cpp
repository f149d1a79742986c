//===- Solver.cpp - Solve a module and check the answer -------------------===//

#include "catalia/Solver/Solver.h"
#include "GoalSplitting.h"
#include "Portfolio.h"
#include "Reuse.h"
#include "catalia/Engines/Plan.h"
#include "catalia/Pass/Instrumentation.h"
#include "catalia/Support/Subprocess.h"
#include "catalia/Transforms/Passes.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

using namespace catalia;

StringRef catalia::getVersion() { return CATALIA_VERSION; }

Registry catalia::makeDefaultRegistry() {
  Registry Known;
  registerTransforms(Known);
  registerEngines(Known);
  return Known;
}

CheckResult catalia::checkWitness(const Module &Mod, const Outcome &Witness,
                                  Seconds Limit) {
  OracleFactory MakeOracle = makeZ3Oracles(Mod.context());
  if (const auto *M = std::get_if<Model>(&Witness))
    return checkModel(Mod, *M, MakeOracle, Limit);
  if (const auto *D = std::get_if<Derivation>(&Witness))
    return checkDerivation(Mod, *D, MakeOracle, Limit);
  return {CheckResult::Invalid, failure("there is no witness")};
}

static Error checkNames(const Registry &Known, const SolverOptions &Options) {
  for (const std::string &Name : Options.Engines)
    if (!Known.engines().contains(Name))
      return failure("there is no engine " + quoted(Name))
          .hint("the engines are " +
                llvm::join(llvm::make_first_range(Known.engines()), ", "));
  for (const std::string &Name : Options.Search.PrintIRAfter)
    if (!Known.passes().contains(Name) && !Known.pipelines().contains(Name))
      return failure("there is no pass or pipeline " + quoted(Name))
          .hint("'catalia-opt --list-passes' lists them");
  std::vector<std::string> Techniques{"reuse"};
  for (const auto &[Name, Each] : Known.engines())
    llvm::append_range(Techniques, Each->techniques());
  for (const std::string &Name : Options.Search.Disabled)
    if (!llvm::is_contained(Techniques, Name))
      return failure("there is no technique " + quoted(Name))
          .hint("the techniques are " + llvm::join(Techniques, ", "));
  return Error::success();
}

static std::vector<Strategy> planEngines(const Module &Mod,
                                         const Registry &Known,
                                         const SolverOptions &Options) {
  std::vector<Strategy> All;
  for (const auto &[Name, Chosen] : Known.engines()) {
    if (!Options.Engines.empty() && !llvm::is_contained(Options.Engines, Name))
      continue;
    for (Strategy &S : Mod.IsTheorem ? Chosen->planTheorem(Mod, Options.Search)
                                     : Chosen->plan(Mod, Options.Search)) {
      S.Name = S.Name.empty() ? Name : Name + "/" + S.Name;
      All.push_back(std::move(S));
    }
  }
  return All;
}

static std::vector<Strategy> planStrategies(const Module &Mod,
                                            const Registry &Known,
                                            const SolverOptions &Options) {
  std::vector<Strategy> All = planEngines(Mod, Known, Options);
  auto Split = [&](const Module &Whole, Search &S) {
    return solveGoalByGoal(Whole, S, [&](const Module &Part) {
      return planEngines(Part, Known, Options);
    });
  };
  std::vector<Strategy> Joint{{"goals", Split}};
  if (Options.EarlierModel)
    if (std::optional<Strategy> Again = planReuse(Mod, *Options.EarlierModel))
      Joint.push_back(std::move(*Again));
  if (Options.Engines.size() != 1)
    for (Strategy &S : followPlan("", Joint, Mod, Options.Search))
      All.push_back(std::move(S));
  // `goals` runs the others, which may be a plugin's.
  if (!llvm::all_of(All, std::mem_fn(&Strategy::CountsWork)))
    for (Strategy &S : All)
      S.CountsWork &= S.Name != "goals";
  return All;
}

/// Checks the options, and runs the passes that come before all engines.
static Expected<BackTranslatorChain>
prepareInput(Module &Mod, const Registry &Known, const SolverOptions &Options) {
  CATALIA_TRY(checkNames(Known, Options));
  PassEnvironment Env{Known, makeZ3Oracles(Mod.context()), Options.End};
  // A catamorphism that cannot be read is bad input, whichever engine runs.
  if (!Options.Search.CataSpec.empty() || !Options.Search.CataFile.empty()) {
    Module Scratch = Mod;
    PassManager Reader(Known);
    CATALIA_TRY(Reader.parse(
        "choose-cata{cata=" + quoteOptionValue(Options.Search.CataSpec) +
        " file=" + quoteOptionValue(Options.Search.CataFile) + "}"));
    CATALIA_TRY(Reader.run(Scratch, Env).takeError());
  }
  if (!Options.Search.BackendCommand.empty())
    CATALIA_TRY(findProgram(Options.Search.BackendCommand[0]).takeError());
  PassManager Manager(Known);
  Manager.setVerifyEach(Options.Search.VerifyEach || !Options.Pipeline.empty());
  IRDumper Dumper(llvm::errs(),
                  {.Before = {}, .After = Options.Search.PrintIRAfter});
  Manager.instrument(Dumper);
  CATALIA_TRY(Manager.parse(Options.Pipeline));
  if (!Mod.IsTheorem)
    CATALIA_TRY(Manager.parse("normalize"));
  if (!Mod.IsTheorem && !Mod.UninterpretedFunctions.empty())
    CATALIA_TRY(Manager.parse("lower-functions,eliminate-uninterpreted"));
  return Manager.run(Mod, Env);
}

Error catalia::printPlan(raw_ostream &OS, const Module &Mod,
                         const Registry &Known, const SolverOptions &Options) {
  Module Prepared = Mod;
  CATALIA_TRY(prepareInput(Prepared, Known, Options).takeError());
  Profile(Prepared).print(OS << "profile: ");
  OS << "\nstrategy                weight  head start  pipeline\n";
  for (const Strategy &S : planStrategies(Prepared, Known, Options))
    OS << llvm::format("%-22s %7.3f %9.3f s", S.Name.c_str(), S.Weight,
                       S.HeadStart.count())
       << (S.Pipeline.empty() ? "" : "  ") << S.Pipeline << '\n';
  return Error::success();
}

Expected<Answer> catalia::solve(const Module &Mod, const Registry &Known,
                                const SolverOptions &Options) {
  Stopwatch Timer;
  Module Prepared = Mod;
  CATALIA_ASSIGN(BackTranslatorChain Back,
                 prepareInput(Prepared, Known, Options));
  std::vector<Strategy> Strategies = planStrategies(Prepared, Known, Options);
  Answer Result =
      runPortfolio({Mod, Prepared, Back, Known, Options}, Strategies);
  Result.Statistics["total-time"] = Timer.elapsed().count();
  if (Result.Statistics.contains("backend-faults") && Options.Warn)
    Options.Warn("the back end " + quoted(Options.Search.BackendCommand[0]) +
                 " misbehaved, so Spacer took its place; -v says how");
  return Result;
}
