//===- SimplifyTest.cpp - Rewriting, arithmetic and sequents --------------===//

#include "Lists.h"

namespace catalia::induct {

struct InductSimplify : Lists {
  InductSimplify() {
    Expr Both = call("app", {X, Y});
    Lemmas.add({{{X}, {differ(call("rev", call("rev", X)), X)}}, {}});
    Lemmas.add(
        {{{X, Y},
          {differ(call("len", Both), P.add(call("len", X), call("len", Y)))}},
         {}});
    Lemmas.add(
        {{{X, Y},
          {differ(call("sort", Both), call("sort", call("app", {Y, X})))}},
         {}});
    Lemmas.add(
        {{{X, I}, {P.atMost(I, P.number(0)), differ(call("skip", {I, X}), X)}},
         {}});
  }

  Theory Lemmas{P};
  Steps Log;
};

TEST_F(InductSimplify, LogsWhatItUses) {
  Expr Longer = call("len", P.construct(Cons, {I, X}));
  EXPECT_EQ(Rewriter(Lemmas, Log)(Longer), P.offset(call("len", X), 1));
  EXPECT_EQ(Rewriter(Lemmas, Log)(call("rev", call("rev", Y))), Y);
  EXPECT_EQ(Log, (Steps{Longer, P.cite(0, Y)}));
}

TEST_F(InductSimplify, RewritingKeepsValues) {
  unsigned NumChanged = 0;
  for (unsigned Seed : llvm::seq(3 * NumSeeds)) {
    start(Seed);
    Sequent Assumed(Lemmas, Log, drawFacts(2, 0));
    Assumed.Current = {drawList(4).E, drawNumber(4).E, drawFormula(3).E};
    Exprs Before = Assumed.Current;
    ASSERT_FALSE(Assumed.simplify()) << "seed " << Seed;
    Rewriter Rewrite = Assumed.makeRewriter();
    for (auto [Old, Now] : llvm::zip_equal(Before, Assumed.Current)) {
      NumChanged += Rewrite(Now) != Now;
      ASSERT_EQ(valueOf(Rewrite(Now)), valueOf(Old)) << "seed " << Seed;
    }
  }
  EXPECT_GT(NumChanged, NumSeeds);
}

TEST_F(InductSimplify, ASequentKeepsItsSolutions) {
  for (unsigned Seed : llvm::seq(3 * NumSeeds)) {
    start(Seed);
    Exprs Facts = drawFacts(4, 2);
    std::optional<Exprs> Simple = simplifyLiterals(Lemmas, Log, Facts);
    ASSERT_TRUE(Simple && holds(*Simple)) << showClaim(P, Facts);
  }
  EXPECT_FALSE(simplifyLiterals(
      Lemmas, Log, {P.is(Cons, X), P.equal(call("len", X), P.number(0))}));
}

TEST_F(InductSimplify, ComparisonsAreDecidedRightly) {
  unsigned NumDecided = 0;
  for (unsigned Seed : llvm::seq(5 * NumSeeds)) {
    start(Seed);
    Inequalities Assumed;
    for (unsigned Count = 0; Count < 6; ++Count)
      if (auto [E, Is] = drawComparison(below(2)); atomOf(E)->isComparison())
        Assumed.assume(Is ? E : P.negate(E));
    Expr Asked = atomOf(drawComparison(below(2)).E);
    if (auto Answer =
            Asked->isComparison() ? Assumed.decide(Asked) : std::nullopt) {
      ++NumDecided;
      ASSERT_EQ(*Answer, valueOf(Asked)) << "seed " << Seed;
    }
  }
  EXPECT_GT(NumDecided, NumSeeds / 2);
}

TEST_F(InductSimplify, ADisequationSharpensABound) {
  Inequalities Assumed;
  Assumed.assume(P.atMost(J, I));
  Expr Asked = P.less(J, I);
  EXPECT_EQ(Assumed.decide(Asked), std::nullopt);
  Assumed.assume(differ(I, J));
  EXPECT_EQ(Assumed.decide(Asked), true);
}

} // namespace catalia::induct
