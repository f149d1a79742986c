//===- DropUnderivable.cpp - Erase predicates that never hold -------------===//
// Each erased clause has an erased predicate in its body, so `false` for those
// predicates satisfies it.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/Pass/PredicateGraph.h"

using namespace catalia;

namespace {
struct DropUnderivable final : PassBase<DropUnderivable> {
  static constexpr PassInfo Info{
      "drop-underivable", "Erase predicates that no chain of clauses derives"};
  Statistic NumErased{*this, "num-erased", "Predicates erased"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    const auto &Uses = Env.Analyses.get<PredicateGraph>(Mod);
    std::vector<size_t> Missing;
    SmallVector<unsigned> Ready;
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
      if (Missing.emplace_back(C.Body.size()) == 0)
        Ready.push_back(Index);
    DenseSet<Symbol> Derivable;
    while (!Ready.empty()) {
      Symbol Head = Mod.Clauses[Ready.pop_back_val()].headPredicate();
      if (Head && Derivable.insert(Head).second)
        for (unsigned User : Uses.usesOf(Head))
          if (--Missing[User] == 0)
            Ready.push_back(User);
    }
    if (Derivable.size() == Mod.Predicates.size())
      return nullptr;

    ModuleRewriter Rewriter(Mod);
    for (auto [Index, Count] : llvm::enumerate(Missing))
      if (Count == 0)
        Rewriter.keep(Index);
    for (Symbol Predicate : Mod.Predicates)
      if (!Derivable.contains(Predicate))
        Rewriter.removePredicate(Predicate, /*Holds=*/false);
    NumErased += Mod.Predicates.size() - Derivable.size();
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerDropUnderivable(Registry &Known) {
  Known.addPass<DropUnderivable>();
}
