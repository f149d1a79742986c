//===- InferInvariants.cpp - Strengthen clauses with invariants -----------===//

#include "PassSupport.h"
#include "catalia/Transforms/Strengthen.h"

using namespace catalia;

namespace {
struct InferInvariants final : PassBase<InferInvariants> {
  static constexpr PassInfo Info{
      "infer-invariants",
      "Add affine hulls, bounds and congruences to the bodies of clauses"};
  Option<unsigned> Level{
      *this, "level",
      "0: split on finite arguments; 1: also on one comparison at a "
      "time, with congruences; 2: on all comparisons"};
  Option<bool> Equations{*this, "equations", "Find affine hulls", true};
  Option<bool> Bounds{*this, "bounds", "Find orders and disequalities", true};
  Option<bool> ClosedForms{
      *this, "closed-forms",
      "Drop the body atoms that their invariants describe exactly"};
  Option<bool> DropAdmissibility{*this, "drop-admissibility",
                                 "Drop the admissibility atoms of bodies"};
  Statistic NumFacts{*this, "num-facts", "Facts found"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Invariants Found = inferInvariants(Mod, Env.MakeOracle,
                                       {.Level = *Level,
                                        .Equations = *Equations,
                                        .Bounds = *Bounds,
                                        .End = Env.End});
    for (const Invariant &Own : Found)
      NumFacts += Own.Facts.size();
    if (*ClosedForms)
      markExactInvariants(Mod, Found, Env.MakeOracle, Env.End);
    return strengthen(Mod, Found, {*DropAdmissibility, *ClosedForms});
  }
};
} // namespace

void catalia::registerInferInvariants(Registry &Known) {
  Known.addPass<InferInvariants>();
  Known.addPipeline(
      "strengthen",
      {"Put invariants in the place of atoms, as the cata engine does",
       "infer-invariants{closed-forms drop-admissibility}"});
}
