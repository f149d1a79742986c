//===- RequireDefined.cpp - Keep only instances with defined values -------===//
// The new clauses are weaker, so their derivations carry over and their models
// may not. The solver tries this after a derivation has failed its check.
//===----------------------------------------------------------------------===//

#include "Transforms/PassSupport.h"

using namespace catalia;

/// When the value of \p T is specified, given the same for its arguments.
static Term whenDefined(Context &Ctx, Term T, ArrayRef<Term> Defined) {
  Term All = Ctx.makeAnd(Defined);
  SmallVector<Term> Options{All};
  switch (T.op()) {
  case Op::Selector:
    return Ctx.makeAnd({All, Ctx.apply(constructorOf(T.symbol()).Test, T[0])});
  case Op::Div:
  case Op::Mod:
  case Op::RealDiv:
    return Ctx.makeAnd(
        {All, Ctx.makeNot(Ctx.makeEq(T[1], Ctx.getDefault(T.sort())))});
  case Op::SeqNth:
    return Ctx.makeAnd(
        {All, Ctx.make(Op::Le, {Ctx.getInt(0), T[1]}),
         Ctx.make(Op::Lt, {T[1], Ctx.make(Op::SeqLength, T[0])})});
  case Op::Ite:
    return Ctx.makeAnd({Defined[0], Ctx.makeIte(T[0], Defined[1], Defined[2])});
  case Op::And:
  case Op::Or:
  case Op::Implies:
    // One argument may decide the result alone.
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      bool DecidesIfFalse = T.is(Op::And) || (T.is(Op::Implies) && Index == 0);
      Options.push_back(Ctx.makeAnd(
          {Defined[Index], DecidesIfFalse ? Ctx.makeNot(Arg) : Arg}));
    }
    return Ctx.makeOr(Options);
  default:
    return All;
  }
}

namespace {
struct RequireDefined final : PassBase<RequireDefined> {
  static constexpr PassInfo Info{
      "require-defined", "Forbid unspecified values; keeps only unsat answers"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    auto IsTotal = [](Term T) {
      return T.isQuantifier() || (!T.has(Feature::SelectorOrTester) &&
                                  !T.has(Feature::PartialDivision));
    };
    ModuleRewriter Rewriter(Mod);
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      TermMap Conditions;
      auto ConditionsOf = [&](ArrayRef<Term> Terms) {
        return llvm::to_vector(llvm::map_range(Terms, [&](Term T) {
          return IsTotal(T) ? Ctx.getTrue() : Conditions[T];
        }));
      };
      SmallVector<Term> Roots = getConjuncts(Ctx.makeAnd(C.Body));
      llvm::append_range(Roots, getConjuncts(C.Constraint));
      Roots.push_back(C.Head);
      walkPostOrder(
          Roots,
          [&](Term T) {
            Term Condition = whenDefined(Ctx, T, ConditionsOf(T.args()));
            Conditions[T] = Condition;
          },
          IsTotal);
      if (!Conditions.empty())
        C.constrain(Ctx, ConditionsOf(Roots));
      // An uninterpreted sort may have just one value.
      for (Term Var : C.Vars)
        if (Var.sort().isUninterpreted())
          C.constrain(Ctx, Ctx.makeEq(Var, Ctx.getDefault(Var.sort())));
      return true;
    });
    std::unique_ptr<BackTranslator> Back = Rewriter.finish();
    return Back ? std::make_unique<DerivationsOnly>(std::move(Back)) : nullptr;
  }

  struct DerivationsOnly final : BackTranslator {
    explicit DerivationsOnly(std::unique_ptr<BackTranslator> Inner)
        : Inner(std::move(Inner)) {}
    Expected<Model> translateModel(Model) const override {
      return failure("the answer depends on a selector of the wrong "
                     "constructor or on a division by zero");
    }
    Expected<Derivation> translateDerivation(Derivation D) const override {
      return Inner->translateDerivation(std::move(D));
    }
    std::unique_ptr<BackTranslator> Inner;
  };
};
} // namespace

void catalia::registerRequireDefined(Registry &Known) {
  Known.addPass<RequireDefined>();
}
