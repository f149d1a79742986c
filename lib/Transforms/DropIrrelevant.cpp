//===- DropIrrelevant.cpp - Erase predicates that no query needs ----------===//
// Each erased clause has an erased predicate as its head, so `true` for those
// predicates satisfies it.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/Pass/PredicateGraph.h"

using namespace catalia;

namespace {
struct DropIrrelevant final : PassBase<DropIrrelevant> {
  static constexpr PassInfo Info{"drop-irrelevant",
                                 "Erase predicates on which no query depends"};
  Statistic NumErased{*this, "num-erased", "Predicates erased"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    const auto &Uses = Env.Analyses.get<PredicateGraph>(Mod);
    DenseSet<Symbol> Relevant;
    SmallVector<unsigned> Work(Uses.queries());
    while (!Work.empty())
      for (Term Atom : Mod.Clauses[Work.pop_back_val()].Body)
        if (Relevant.insert(Atom.symbol()).second)
          llvm::append_range(Work, Uses.definitionsOf(Atom.symbol()));
    if (Relevant.size() == Mod.Predicates.size())
      return nullptr;

    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      return C.isQuery() || Relevant.contains(C.headPredicate());
    });
    for (Symbol Predicate : Mod.Predicates)
      if (!Relevant.contains(Predicate))
        Rewriter.removePredicate(Predicate, /*Holds=*/true);
    NumErased += Mod.Predicates.size() - Relevant.size();
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerDropIrrelevant(Registry &Known) {
  Known.addPass<DropIrrelevant>();
}
