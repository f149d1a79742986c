//===- Search.cpp - What engines share ------------------------------------===//

#include "catalia/Engines/Engine.h"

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

Expected<Trail> Search::transform(Module &Mod, const Twine &Pipeline,
                                  Seconds Budget) const {
  PassManager Manager(Known);
  CATALIA_TRY(Manager.parse(Pipeline.str()));
  PassEnvironment Env{Known, MakeOracle, End.within(Budget)};
  return timed("passes", [&] { return Manager.run(Mod, Env); });
}

Outcome Search::solveAfter(Module Mod, const Twine &Pipeline,
                           function_ref<Outcome(const Module &)> Solve) const {
  Expected<Trail> Back = transform(Mod, Pipeline);
  if (!Back)
    return toOutcome(Back.takeError());
  Outcome Result = Solve(Mod);
  return timed("back-translation",
               [&] { return Back->translate(std::move(Result)); });
}

Outcome Search::solveHorn(const Module &Mod, Seconds Budget,
                          HornOptions Horn) const {
  Horn.Seed += Options.Seed;
  llvm::append_range(Horn.Parameters, Options.Parameters);
  return solveAfter(Mod, "simplify{project}", [&](const Module &Simple) {
    count("horn-queries");
    return timed("horn", [&] {
      return catalia::solveHorn(Simple, Horn, End.within(Budget).remaining());
    });
  });
}
