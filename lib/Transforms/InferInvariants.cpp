//===- InferInvariants.cpp - Strengthen clauses with invariants -----------===//
// Every derivable atom satisfies its invariant, so the derivations stay the
// same. A model of the result, cut down to the invariants, is one of the input.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/Transforms/Invariants.h"

using namespace catalia;

namespace {
struct ConjoinInvariants final : BackTranslator {
  ConjoinInvariants(const Module &Mod, Invariants Found)
      : Ctx(Mod.context()), Predicates(Mod.Predicates),
        Found(std::move(Found)) {}

  Expected<Model> translateModel(Model M) const override {
    conjoinInvariants(Ctx, M, Predicates, Found);
    return M;
  }
  Expected<Derivation> translateDerivation(Derivation D) const override {
    return D;
  }

  Context &Ctx;
  std::vector<Symbol> Predicates;
  Invariants Found;
};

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
  Statistic NumFacts{*this, "num-facts", "Facts found"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Invariants Found = inferInvariants(Mod, Env.MakeOracle,
                                       {.Level = *Level,
                                        .Equations = *Equations,
                                        .Bounds = *Bounds,
                                        .End = Env.End});
    for (const Invariant &Own : Found)
      NumFacts += Own.Facts.size();
    std::vector<Clause> Before = Mod.Clauses;
    assumeInvariants(Mod, Found);
    if (std::ranges::equal(Before, Mod.Clauses, {}, &Clause::Constraint,
                           &Clause::Constraint))
      return nullptr;
    return std::make_unique<ConjoinInvariants>(Mod, std::move(Found));
  }
};
} // namespace

void catalia::registerInferInvariants(Registry &Known) {
  Known.addPass<InferInvariants>();
}
