//===- Slice.cpp - Drop the arguments that no clause looks at -------------===//
// This is the filtering of Leuschel and Sorensen, "Redundant Argument Filtering
// of Logic Programs" (1996). Every body binds a dropped argument to a variable
// that only flows into dropped arguments, so any value will do.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

namespace {
using Position = std::pair<Symbol, unsigned>;

/// Marks the positions in the body of \p C whose values matter to it.
void markNeeded(const Clause &C, DenseSet<Position> &Needed,
                function_ref<void(Symbol)> OnChange) {
  SmallVector<Term> Inspected{C.Constraint};
  for (auto [Index, Arg] : llvm::enumerate(C.Head.args()))
    if (Needed.contains({C.Head.symbol(), Index}))
      Inspected.push_back(Arg);
  llvm::SmallDenseSet<Term, 16> Seen;
  for (Term Atom : C.Body)
    for (Term Arg : Atom.args())
      if (!Arg.isVariable() || !Seen.insert(Arg).second)
        Inspected.push_back(Arg);
  SmallVector<Term> Free = findFreeVariables(Inspected);
  llvm::SmallDenseSet<Term, 16> Matters(Free.begin(), Free.end());
  for (Term Atom : C.Body)
    for (auto [Index, Arg] : llvm::enumerate(Atom.args()))
      if ((!Arg.isVariable() || Matters.contains(Arg)) &&
          Needed.insert({Atom.symbol(), Index}).second)
        OnChange(Atom.symbol());
}

struct Slice final : PassBase<Slice> {
  static constexpr PassInfo Info{
      "slice", "Drop the arguments of predicates that no clause looks at"};
  Statistic NumDropped{*this, "num-dropped", "Arguments dropped"};

  PassResult run(Module &Mod, PassEnvironment &Env) override {
    Context &Ctx = Mod.context();
    const auto &Uses = Env.Analyses.get<PredicateGraph>(Mod);
    DenseSet<Position> Needed;
    llvm::SetVector<Symbol> Changed;
    auto Revisit = [&](Symbol P) { Changed.insert(P); };
    for (const Clause &C : Mod.Clauses)
      markNeeded(C, Needed, Revisit);
    while (!Changed.empty())
      for (unsigned Index : Uses.definitionsOf(Changed.pop_back_val()))
        markNeeded(Mod.Clauses[Index], Needed, Revisit);

    auto Filter = [&](Symbol P, ArrayRef<Term> Args) {
      SmallVector<Term> Kept;
      for (auto [Index, Arg] : llvm::enumerate(Args))
        if (Needed.contains({P, Index}) || isAdmissibility(P))
          Kept.push_back(Arg);
      return Kept;
    };
    ModuleRewriter Rewriter(Mod);
    DenseMap<Symbol, Symbol> Sliced;
    for (Symbol P : Rewriter.input().Predicates) {
      SmallVector<Term> Params = Ctx.makeVariables("x", P.domain());
      SmallVector<Term> Kept = Filter(P, Params);
      NumDropped += Params.size() - Kept.size();
      if (Kept.size() < Params.size())
        Sliced[P] = replacePredicate(Rewriter, P, Params, Kept);
    }
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      C.transform([&](Term T) {
        Symbol New = Sliced.lookup(T.symbol());
        return New ? Ctx.apply(New, Filter(T.symbol(), T.args())) : T;
      });
      return true;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerSlice(Registry &Known) { Known.addPass<Slice>(); }
