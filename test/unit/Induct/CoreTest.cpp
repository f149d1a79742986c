//===- CoreTest.cpp - Expressions, matching and the path order ------------===//

#include "Lists.h"

namespace catalia::induct {

using InductCore = Lists;

TEST_F(InductCore, BuildersKeepValues) {
  for (unsigned Seed : llvm::seq(5 * NumSeeds)) {
    start(Seed);
    auto [Formula, Truth] = drawFormula(3);
    ASSERT_EQ(valueOf(Formula), Truth) << showClaim(P, Formula);
    auto [Number, Amount] = drawNumber(3);
    ASSERT_EQ(valueOf(Number), Amount) << "seed " << Seed;
  }
}

TEST_F(InductCore, EqualComparisonsAreOneNode) {
  EXPECT_EQ(P.less(P.add(I, I), P.offset(P.add(J, J), 1)),
            P.negate(P.less(J, I)));
  EXPECT_EQ(P.equal(P.construct(Cons, {I, X}), P.construct(Cons, {J, X})),
            P.equal(J, I));
  EXPECT_TRUE(P.equal(P.add(I, I), P.number(1))->isFalse());
  EXPECT_TRUE(P.equal(X, P.construct(Cons, {I, X}))->isFalse());
  EXPECT_TRUE(P.atMost(P.number(0), N)->isTrue());
}

TEST_F(InductCore, AMatchGivesTheSubject) {
  unsigned NumMatches = 0;
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    Expr Pattern = drawList(3).E;
    Binding Instance({X, I}, {drawList(1).E, drawNumber(1).E});
    for (Expr Subject : {Instance.apply(P, Pattern), drawList(3).E})
      if (Binding Found; match(P, Pattern, Subject, Found)) {
        ++NumMatches;
        ASSERT_EQ(Found.apply(P, Pattern), Subject) << "seed " << Seed;
      }
  }
  EXPECT_GT(NumMatches, NumSeeds / 2);
}

TEST_F(InductCore, TheGroundOrderIsTotalAndExtendsTheOther) {
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    Expr A = drawList(2).E, B = drawList(2).E;
    bool Above = isGreater(P, A, B, /*Ground=*/true);
    ASSERT_EQ(Above + isGreater(P, B, A, /*Ground=*/true), A != B) << Seed;
    ASSERT_LE(isGreater(P, A, B, /*Ground=*/false), Above) << Seed;
  }
}

TEST_F(InductCore, CanonicalFormsIgnoreNames) {
  auto FormOf = [&](Expr A, Expr B) {
    return CanonicalForm(P, differ(call("app", {A, B}), call("rev", B)))
        .Literals;
  };
  EXPECT_EQ(FormOf(X, Y), FormOf(Y, X));
  EXPECT_NE(FormOf(X, Y), FormOf(X, X));
}

} // namespace catalia::induct
