//===- SpacerEngine.cpp - Spacer on the simplified input ------------------===//

#include "SpacerEngine.h"
#include "catalia/IR/UsedSorts.h"

using namespace catalia;

static Strategy makeStrategy(std::string Name, HornOptions Horn,
                             double Weight) {
  auto Run = [Horn = std::move(Horn)](const Module &Input, Search &S) {
    S.setStatus("Spacer on the simplified input");
    return S.solveAfter(Input, "lower", [&](const Module &Mod) {
      return S.solveHorn(Mod, Seconds::max(), Horn);
    });
  };
  return {
      .Name = std::move(Name), .Run = Run, .Weight = Weight, .UsesSeed = true};
}

/// A program that is encoded as one predicate is easier with one for each of
/// its locations.
static Strategy makeLocatedStrategy(HornOptions Horn, double Weight) {
  auto Run = [Horn = std::move(Horn)](const Module &Input, Search &S) {
    return S.solveAfter(
        Input, "lower,simplify{project}", [&](Module Mod) -> Outcome {
          Expected<BackTranslatorChain> Back =
              S.transform(Mod, "split-locations");
          if (!Back)
            return toOutcome(Back.takeError());
          if (Back->size() == 0)
            return Reason{"no predicate has a program counter"};
          S.setStatus("Spacer on the control-flow graph");
          return Back->translate(S.solveHorn(Mod, Seconds::max(), Horn));
        });
  };
  return {.Name = "locations", .Run = Run, .Weight = Weight};
}

namespace {
struct SpacerEngine final : Engine {
  std::vector<Strategy> plan(const Module &Mod,
                             const SearchOptions &Options) const override {
    // Spacer seldom finds an invariant of recursive data.
    bool HasRecursion = llvm::any_of(
        Mod.Datatypes, [](Sort Data) { return Data.datatype().IsRecursive; });
    double Weight = HasRecursion ? 0.15 : 2;
    // Whether it converges often hangs on the order in which it takes a body's
    // atoms, and hardly on its seed. The last atom first is closest to z3.
    HornOptions Backward{.GlobalGuidance = false,
                         .Parameters = {{"fp.spacer.order_children", "1"}}};
    HornOptions Forward{.GlobalGuidance = !HasRecursion};
    std::vector<Sort> Sorts = findUsedSorts(Mod);
    // Its interpolation knows no sequences, and then never converges.
    if (llvm::any_of(Sorts, std::mem_fn(&Sort::isSequence)))
      Forward.Parameters = {{"fp.spacer.iuc", "0"}};
    std::vector<Strategy> Plan{makeStrategy("", Backward, Weight),
                               makeStrategy("forward", Forward, Weight)};
    // What it can do on recursive data, it does at once. On other clauses it is
    // the likeliest to answer.
    Plan[0].HeadStart = Seconds(HasRecursion ? 0.03 : 0.15);
    if (!HasRecursion && !Options.Disabled.contains("locations"))
      Plan.push_back(makeLocatedStrategy(Backward, Weight));
    // A client's tuning was made for z3's clauses, and is often worse for the
    // simplified ones. So one strategy follows it, and the others do not.
    if (!Options.Parameters.empty() || Options.ResourceLimit != 0) {
      Plan.push_back(makeStrategy("tuned",
                                  {.GlobalGuidance = false,
                                   .Parameters = Options.Parameters,
                                   .ResourceLimit = Options.ResourceLimit},
                                  Weight / 2));
      Plan.back().UsesSeed = false;
      Plan.back().SpendsAllowance = true;
    }
    // These options let it find invariants about all elements of an array.
    if (llvm::any_of(Sorts, std::mem_fn(&Sort::isArray)) &&
        !llvm::is_contained(llvm::make_first_range(Options.Parameters),
                            "fp.spacer.q3.use_qgen"))
      Plan.push_back(
          makeStrategy("quantified",
                       {.GlobalGuidance = false,
                        .Parameters = {{"fp.spacer.q3.use_qgen", "true"},
                                       {"fp.spacer.mbqi", "false"},
                                       {"fp.spacer.ground_pobs", "false"}}},
                       Weight / 2));
    return Plan;
  }
};
} // namespace

void catalia::registerSpacerEngine(Registry &Known) {
  Known.addEngine("spacer", std::make_shared<SpacerEngine>());
}
