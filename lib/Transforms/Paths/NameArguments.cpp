//===- NameArguments.cpp - Give the sums in body atoms names --------------===//
// Substituting equations leaves atoms such as `P(i + d + 1, i)`, which hide
// that the index `d` is `n - i - 1`. This makes the argument a new variable,
// and solves for one that is no argument. Each new clause is equivalent to its
// old one.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;

/// Renames one argument, if it can.
static bool nameOneArgument(Context &Ctx, Clause &C, Bindings &Values) {
  llvm::SmallDenseSet<Term, 32> Arguments;
  for (Term Atom : C.Body)
    Arguments.insert(Atom.args().begin(), Atom.args().end());
  for (Term Atom : C.Body) {
    for (Term Arg : Atom.args()) {
      if (!Arg.sort().isInt() || isSummand(Arg) || Arg.isValue())
        continue;
      for (const auto &[Var, Factor] :
           LinearSum::difference(Arg, Ctx.getInt(0)).Coefficients) {
        if (!Var.isVariable() || abs(Factor) != 1 || Arguments.contains(Var))
          continue;
        LinearSum Solved = LinearSum::difference(Var, Ctx.getInt(0));
        Solved.add(Ctx.cloneVariable(Var), Factor);
        Solved.add(Arg, -Factor);
        Term Value = Solved.toTerm(Ctx);
        if (contains(Value, Var))
          continue;
        Simplifier Simplify(Ctx);
        Simplify.bind(Var, Value);
        Values.push_back({Var, Value});
        C.transform([&](Term T) { return Simplify(T); });
        for (auto &Entry : Values)
          Entry.second = Simplify(Entry.second);
        return true;
      }
    }
  }
  return false;
}

namespace {
struct NameArguments final : PassBase<NameArguments> {
  static constexpr PassInfo Info{
      "name-arguments",
      "Change variables so that the arguments of body atoms are no sums"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    // Each round rebuilds the clause, and a program has few such sums.
    constexpr size_t MaxRounds = 16;
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &Values) {
      while (Values.size() < MaxRounds &&
             nameOneArgument(Mod.context(), C, Values)) {
      }
      return true;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerNameArguments(Registry &Known) {
  Known.addPass<NameArguments>();
}
