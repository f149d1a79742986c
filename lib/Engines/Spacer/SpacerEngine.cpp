//===- SpacerEngine.cpp - Spacer on the simplified input ------------------===//

#include "SpacerEngine.h"
#include "catalia/Engines/Plan.h"

using namespace catalia;

static Outcome runSpacer(const Module &Mod, Search &S,
                         const HornOptions &Horn) {
  S.setStatus("Spacer on the simplified input");
  return S.solveHorn(Mod, Seconds::max(), Horn);
}

/// Whether it converges often hangs on the order in which it takes a body's
/// atoms, and hardly on its seed. The last atom first is closest to z3.
static Outcome runBackward(const Module &Mod, Search &S) {
  return runSpacer(Mod, S,
                   {.GlobalGuidance = false,
                    .Parameters = {{"fp.spacer.order_children", "1"}}});
}

static Outcome runForward(const Module &Mod, Search &S) {
  Profile Is(Mod);
  HornOptions Horn{.GlobalGuidance = !Is.RecursiveData};
  // Its interpolation knows no sequences, and then never converges.
  if (Is.Sequences)
    Horn.Parameters = {{"fp.spacer.iuc", "0"}};
  return runSpacer(Mod, S, Horn);
}

/// A program that is encoded as one predicate is easier with one for each of
/// its locations.
static Outcome runOnLocations(const Module &Input, Search &S) {
  return S.solveAfter(Input, "simplify{project}", [&](Module Mod) -> Outcome {
    Expected<BackTranslatorChain> Back = S.transform(Mod, "split-locations");
    if (!Back)
      return toOutcome(Back.takeError());
    if (Back->size() == 0)
      return Reason{"no predicate has a program counter"};
    return Back->translate(runBackward(Mod, S));
  });
}

/// A client's tuning was made for z3's clauses, and is often worse for the
/// simplified ones. So one strategy follows it, and the others do not.
static Outcome runTuned(const Module &Mod, Search &S) {
  return runSpacer(Mod, S,
                   {.GlobalGuidance = false,
                    .Parameters = S.options().Parameters,
                    .ResourceLimit = S.options().ResourceLimit});
}

/// These options let it find invariants about all elements of an array.
static Outcome runQuantified(const Module &Mod, Search &S) {
  return runSpacer(Mod, S,
                   {.GlobalGuidance = false,
                    .Parameters = {{"fp.spacer.q3.use_qgen", "true"},
                                   {"fp.spacer.mbqi", "false"},
                                   {"fp.spacer.ground_pobs", "false"}}});
}

void catalia::registerSpacerEngine(Registry &Known) {
  addPlannedEngine(
      Known, "spacer",
      {{.Name = "", .Run = runBackward, .UsesSeed = true},
       {.Name = "forward", .Run = runForward, .UsesSeed = true},
       {.Name = "locations", .Run = runOnLocations},
       {.Name = "tuned", .Run = runTuned, .SpendsAllowance = true},
       {.Name = "quantified", .Run = runQuantified, .UsesSeed = true}},
      {});
}
