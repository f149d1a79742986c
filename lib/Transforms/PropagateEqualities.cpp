//===- PropagateEqualities.cpp - Substitute solved variables --------------===//
// Each new clause is equivalent to its old one, so models carry over.
//===----------------------------------------------------------------------===//

#include "PassSupport.h"
#include "catalia/IR/Simplifier.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// Solutions that can be substituted all at once: none mentions a variable
/// that another solves. A chain of equations halves with each round.
static Bindings chooseSolutions(Context &Ctx, Term Constraint) {
  Bindings Chosen;
  llvm::SmallDenseSet<Term, 16> Solved;
  llvm::SmallDenseSet<Term, 16> Mentioned;
  for (Term Conjunct : getConjuncts(Constraint)) {
    for (auto [Var, Value] : findSolutions(Ctx, Conjunct)) {
      if (Solved.contains(Var) || Mentioned.contains(Var))
        continue;
      SmallVector<Term> Free = findFreeVariables(Value);
      if (llvm::any_of(Free, [&, Own = Var](Term V) {
            return V == Own || Solved.contains(V);
          }))
        continue;
      Solved.insert(Var);
      Mentioned.insert(Free.begin(), Free.end());
      Chosen.push_back({Var, Value});
      break;
    }
  }
  return Chosen;
}

namespace {
struct PropagateEqualities final : PassBase<PropagateEqualities> {
  static constexpr PassInfo Info{
      "propagate-equalities",
      "Simplify terms, and substitute the variables that equations define"};
  Statistic NumSolved{*this, "num-solved", "Variables substituted"};
  Statistic NumTrivial{*this, "num-trivial", "Clauses that always hold"};

  void solve(Context &Ctx, Clause &C, Bindings &Values) {
    constexpr unsigned MaxRounds = 64;
    Bindings Round;
    for (unsigned Count = 0; Count < MaxRounds; ++Count) {
      Simplifier Simplify(Ctx);
      for (auto [Var, Value] : Round)
        Simplify.bind(Var, Value);
      for (auto &[Var, Value] : Values)
        Value = Simplify(Value);
      llvm::append_range(Values, Round);
      C.transform([&](Term T) { return Simplify(T); });
      Round = chooseSolutions(Ctx, C.Constraint);
      if (Round.empty())
        break;
    }
    NumSolved += Values.size();
  }

  PassResult run(Module &Mod, PassEnvironment &) override {
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &Values) {
      solve(Mod.context(), C, Values);
      llvm::SmallSetVector<Term, 8> Atoms(C.Body.begin(), C.Body.end());
      C.Body.assign(Atoms.begin(), Atoms.end());
      bool IsTrivial = C.Constraint.isFalse() || Atoms.contains(C.Head);
      NumTrivial += IsTrivial;
      return !IsTrivial;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerPropagateEqualities(Registry &Known) {
  Known.addPass<PropagateEqualities>();
}
