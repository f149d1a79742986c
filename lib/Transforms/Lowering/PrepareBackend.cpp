//===- PrepareBackend.cpp - The strict form of CHC-COMP -------------------===//
// Some Horn solvers read only the competition's format: the arguments of atoms
// are variables, those of the head are distinct, and there is one query.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"

using namespace catalia;

static void nameArguments(Context &Ctx, Clause &C) {
  SmallVector<Term> Equations;
  C.transform([&](Term T) {
    if (!T.is(Op::Predicate))
      return T;
    llvm::SmallDenseSet<Term, 16> Seen;
    SmallVector<Term> Args(T.args());
    for (Term &Arg : Args) {
      if (Arg.isVariable() && Seen.insert(Arg).second)
        continue;
      Term Var = Ctx.makeVariable("arg", Arg.sort());
      Equations.push_back(Ctx.makeEq(Var, std::exchange(Arg, Var)));
    }
    return Ctx.withArgs(T, Args);
  });
  if (!Equations.empty())
    C.constrain(Ctx, Equations);
}

namespace {
struct PrepareBackend final : PassBase<PrepareBackend> {
  static constexpr PassInfo Info{
      "prepare-backend",
      "Give atoms distinct variables and the module one query, as in CHC-COMP"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    if (!Mod.Functions.empty())
      return needsPass(Mod.Functions[0].Name.location(), "recursive functions",
                       "lower-functions");
    bool HasOneQuery =
        llvm::count_if(Mod.Clauses, std::mem_fn(&Clause::isQuery)) == 1;
    ModuleRewriter Rewriter(Mod);
    Term Goal = HasOneQuery ? Ctx.getFalse()
                            : Ctx.apply(Rewriter.addPredicate("goal", {}));
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      nameArguments(Ctx, C);
      C.Head = C.isQuery() ? Goal : C.Head;
      return true;
    });
    if (!HasOneQuery)
      Rewriter.add({{}, {Goal}, Ctx.getTrue(), Ctx.getFalse()}, {});
    for (Clause &C : Mod.Clauses)
      C.Attrs.clear();
    Mod.Cata = {};
    Mod.dropUnusedDatatypes();
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerPrepareBackend(Registry &Known) {
  Known.addPass<PrepareBackend>();
}
