//===- Search.cpp - What engines share ------------------------------------===//

#include "catalia/Backend/ExternalSolver.h"
#include "catalia/Engines/Engine.h"
#include "catalia/Pass/Instrumentation.h"
#include "catalia/Witness/Checker.h"

using namespace catalia;

Search::Search(Context &Ctx, const Registry &Known,
               const SearchOptions &Options, Deadline End,
               SearchListener &Listener)
    : Known(Known), Options(Options), End(End), Listener(Listener),
      MakeOracle(makeZ3Oracles(Ctx, Options.Seed)) {}

void Search::log(const Twine &Line) const {
  if (Options.Verbose)
    Listener.log(Line.str());
}

void Search::setStatus(const Twine &Status) const {
  Listener.setStatus(Status.str());
  log(Status);
}

Expected<BackTranslatorChain>
Search::transform(Module &Mod, const Twine &Pipeline, Seconds Budget) const {
  std::string Text = Pipeline.str();
  if (auto Named = Known.pipelines().find(Text);
      Named != Known.pipelines().end()) {
    Text += '{';
    for (const NamedPipeline::Parameter &Each : Named->second.Parameters)
      Text += isEnabled(Each.Name) ? "" : Each.Name + "=0 ";
    Text += '}';
  }
  PassManager Manager(Known);
  CATALIA_TRY(Manager.parse(Text));
  Manager.setVerifyEach(Options.VerifyEach);
  IRDumper Dumper(llvm::errs(), {.Before = {}, .After = Options.PrintIRAfter});
  Manager.instrument(Dumper);
  PassEnvironment Env{Known, MakeOracle, End.within(Budget)};
  Expected<BackTranslatorChain> Back =
      timed("passes", [&] { return Manager.run(Mod, Env); });
  StringRef Name = StringRef(Text).split('{').first;
  if (Back && Known.pipelines().contains(Name) &&
      llvm::is_contained(Options.PrintIRAfter, Name))
    Dumper.dump("After " + Name, Mod);
  return Back;
}

Outcome Search::solveAfter(Module Mod, const Twine &Pipeline,
                           function_ref<Outcome(const Module &)> Solve) const {
  Expected<BackTranslatorChain> Back = transform(Mod, Pipeline);
  if (!Back)
    return toOutcome(Back.takeError());
  Outcome Result = Solve(Mod);
  return timed("back-translation",
               [&] { return Back->translate(std::move(Result)); });
}

/// A checked model from the user's own solver, if it finds one. The solvers'
/// derivations have no common format, so Spacer supplies those.
static std::optional<Model> askBackend(const Search &S, Module Mod,
                                       Seconds Budget) {
  // A solver that hangs must leave Spacer some time.
  constexpr Seconds Longest(60);
  Budget = std::min({Budget, Longest, S.deadline().remaining() / 2});
  auto Ask = [&]() -> Expected<std::optional<Model>> {
    CATALIA_ASSIGN(BackTranslatorChain Back,
                   S.transform(Mod, "prepare-backend"));
    CATALIA_ASSIGN(Outcome Result,
                   solveExternally(Mod, S.options().BackendCommand, Budget));
    if (const auto *Why = std::get_if<Reason>(&Result)) {
      S.log("the back end " + Why->Text);
      return std::nullopt;
    }
    Model &Found = std::get<Model>(Result);
    CheckResult Checked = checkModel(Mod, Found, S.oracles(), Budget);
    if (Checked.Why)
      return failure("its model was not accepted: " +
                     Checked.Why->primary().Message);
    S.count("backend-models");
    return Back.translateModel(std::move(Found));
  };
  S.count("backend-queries");
  Expected<std::optional<Model>> Found = S.timed("backend", Ask);
  if (Found)
    return std::move(*Found);
  S.count("backend-faults");
  S.log("the back end failed: " + llvm::toString(Found.takeError()));
  return std::nullopt;
}

Outcome Search::solveHorn(const Module &Mod, Seconds Budget,
                          HornOptions Horn) const {
  Horn.Seed += Options.Seed;
  return solveAfter(Mod, "simplify{project}", [&](const Module &Simple) {
    count("horn-queries");
    if (!Options.BackendCommand.empty() && !Simple.has(Feature::Data))
      if (std::optional<Model> Found = askBackend(*this, Simple, Budget))
        return Outcome(std::move(*Found));
    return timed("horn", [&] {
      return catalia::solveHorn(Simple, Horn, End.within(Budget).remaining());
    });
  });
}
