//===- EliminateDivision.cpp - Divide by multiplying ----------------------===//
// Division by zero reads a free variable. As with selectors, that keeps models
// valid and may admit a derivation that the checker then rejects.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"

using namespace catalia;

/// What makes \p Quotient and \p Remainder the results of a division.
static Term specifyDivision(Context &Ctx, Term Dividend, Term Divisor,
                            Term Quotient, Term Remainder) {
  Term Zero = Ctx.getDefault(Divisor.sort());
  if (Divisor == Zero)
    return Ctx.getTrue();
  Term Product = Ctx.make(Op::Mul, {Divisor, Quotient});
  Term Exact = Ctx.makeEq(Dividend, Product);
  if (Divisor.sort().isInt())
    Exact = Ctx.makeAnd(
        {Ctx.makeEq(Dividend, Ctx.makeSum({Product, Remainder})),
         Ctx.make(Op::Le, {Zero, Remainder}),
         Ctx.makeOr(
             {Ctx.make(Op::Lt, {Remainder, Divisor}),
              Ctx.make(Op::Lt, {Remainder, Ctx.make(Op::Neg, Divisor)})})});
  return Ctx.makeOr({Ctx.makeEq(Divisor, Zero), Exact});
}

namespace {
struct EliminateDivision final : PassBase<EliminateDivision> {
  static constexpr PassInfo Info{
      "eliminate-division",
      "Replace division by zero or by a variable with multiplication"};
  Statistic NumReplaced{*this, "num-replaced", "Divisions replaced"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (!Mod.has(Feature::PartialDivision))
      return nullptr;
    Context &Ctx = Mod.context();
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      DenseMap<std::pair<Term, Term>, std::pair<Term, Term>> Results;
      SmallVector<Term> Specifications;
      rewriteClosedTerms(
          Ctx, C, Feature::PartialDivision, [&](Term T, ArrayRef<Term> Args) {
            Term Same = Ctx.withArgs(T, Args);
            bool Divides = T.is(Op::Div) || T.is(Op::Mod) || T.is(Op::RealDiv);
            if (!Divides ||
                (Args[1].isValue() && Args[1] != Ctx.getDefault(T.sort())))
              return Same;
            auto &[Quotient, Remainder] = Results[{Args[0], Args[1]}];
            if (!Quotient) {
              Quotient = Ctx.makeVariable("quotient", T.sort());
              Remainder = Ctx.makeVariable("remainder", T.sort());
              Specifications.push_back(
                  specifyDivision(Ctx, Args[0], Args[1], Quotient, Remainder));
            }
            return T.is(Op::Mod) ? Remainder : Quotient;
          });
      NumReplaced += Specifications.size();
      if (!Specifications.empty())
        C.constrain(Ctx, Specifications);
      return true;
    });
    return Rewriter.finish();
  }
};
} // namespace

void catalia::registerEliminateDivision(Registry &Known) {
  Known.addPass<EliminateDivision>();
}
