//===- PropagateConditions.cpp - Use each condition inside the others -----===//
// Where a clause has the conjunct `p <= n`, the term `ite(p <= n, a, b)` is
// just `a`. Front ends guard every access to memory in this way. A condition
// on all cells, `forall k. select(a, k) = c`, becomes an equation that can be
// substituted. Each new clause is equivalent to its old one.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;

/// `a = const(c)` for a conjunct that says so of each cell; else the conjunct.
static Term asConstantArray(Context &Ctx, Term Conjunct) {
  if (!Conjunct.is(Op::Forall) || Conjunct.args().size() != 2)
    return Conjunct;
  Term Index = Conjunct[0];
  Term Cell = Conjunct.body();
  Term Element = Ctx.getBool(!Cell.is(Op::Not));
  if (Cell.is(Op::Eq)) {
    bool IsFirst = contains(Cell[0], Index);
    Element = Cell[IsFirst];
    Cell = Cell[!IsFirst];
  } else if (Cell.is(Op::Not)) {
    Cell = Cell[0];
  }
  if (!Cell.is(Op::Select) || Cell[1] != Index || contains(Cell[0], Index) ||
      contains(Element, Index))
    return Conjunct;
  return Ctx.makeEq(Cell[0], Ctx.makeConstArray(Cell[0].sort(), Element));
}

static void propagateConditions(Context &Ctx, Clause &C) {
  Simplifier Plain(Ctx);
  Simplifier Assuming(Ctx);
  SmallVector<Term> Literals;
  SmallVector<Term> Others;
  for (Term Conjunct : getConjuncts(Plain(C.Constraint))) {
    Conjunct = asConstantArray(Ctx, Conjunct);
    Term Atom = Conjunct.is(Op::Not) ? Conjunct[0] : Conjunct;
    bool IsCompound = Atom.is(Op::Or) || Atom.is(Op::And) || Atom.is(Op::Ite);
    (IsCompound ? Others : Literals).push_back(Conjunct);
  }
  for (Term Literal : Literals) {
    Assuming.bind(Plain(Ctx.makeNot(Literal)), Ctx.getFalse());
    Assuming.bind(Literal, Ctx.getTrue());
  }
  // A literal may use only those inside it, so none rests on itself.
  auto Inside = [&](Term Atom) {
    SmallVector<Term> Args;
    for (Term Arg : Atom.args())
      Args.push_back(Assuming(Arg));
    return Ctx.withArgs(Atom, Args);
  };
  for (Term &Literal : Literals)
    Literal =
        Literal.is(Op::Not) ? Ctx.makeNot(Inside(Literal[0])) : Inside(Literal);
  for (Term Other : Others)
    Literals.push_back(Assuming(Other));
  Term Constraint = Plain(Ctx.makeAnd(Literals));
  C.transform(
      [&](Term T) { return T.is(Op::Predicate) ? Inside(Plain(T)) : T; });
  C.Constraint = Constraint;
}

namespace {
struct PropagateConditions final : PassBase<PropagateConditions> {
  static constexpr PassInfo Info{
      "propagate-conditions",
      "Simplify the terms of each clause under its own conditions"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      propagateConditions(Mod.context(), C);
      return true;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerPropagateConditions(Registry &Known) {
  Known.addPass<PropagateConditions>();
}
