//===- TestingTest.cpp - Evaluation, random tests and fitting -------------===//

#include "Lists.h"

namespace catalia::induct {

using InductTesting = Lists;

TEST_F(InductTesting, ACounterexampleIsReal) {
  Tester &Tests = Reading->Tests;
  unsigned NumFound = 0;
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    Exprs Literals{drawComparison(2).E, drawComparison(2).E};
    NumFound += Tests.search(Literals, [&](auto Vars, auto Row) {
      for (Expr Literal : Literals)
        EXPECT_EQ(Tests.evaluator().evaluate(Literal, Vars, Row), 1) << Seed;
      return true;
    });
  }
  EXPECT_GT(NumFound, NumSeeds / 2);
  EXPECT_TRUE(Tests.satisfies(differ(call("rev", X), X)));
  EXPECT_FALSE(Tests.satisfies(differ(call("rev", call("rev", X)), X)));
  EXPECT_FALSE(Tests.satisfies(differ(trap(X), X)));
}

TEST_F(InductTesting, ValuesDependOnTheSeedAlone) {
  Tester First(P, 1), Again(P, 1), Other(P, 2);
  Again.column(List, 0);
  EXPECT_EQ(First.column(IntType, 0), Again.column(IntType, 0));
  EXPECT_NE(First.column(IntType, 0), Other.column(IntType, 0));
  EXPECT_LT(*llvm::min_element(First.column(IntType, 0)), 0);
  EXPECT_EQ(*llvm::min_element(First.column(NatType, 0)), 0);
}

TEST_F(InductTesting, AnEndlessOrOverflowingRunHasNoValue) {
  Function &Endless =
      P.Functions.emplace_back(Function{"endless", {I}, IntType});
  Endless.Body = P.call(P.Functions.size() - 1, P.offset(I, 1));
  start(0);
  EXPECT_EQ(valueOf(call("endless", J)), NoValue);
  EXPECT_FALSE(Reading->Tests.satisfies(differ(call("endless", J), J)));
  EXPECT_EQ(Eval.evaluate(P.multiply(I, I), I, Value(1) << 40), NoValue);
}

TEST_F(InductTesting, ASymbolicRunKeepsTheValueAndLeavesNoCall) {
  Expr Shape =
      P.construct(Cons, {I, P.construct(Cons, {J, P.construct(Nil, {})})});
  Expr Sorted = call("sort", call("app", {call("rev", X), X}));
  Expr Result = runSymbolically(P, Sorted, Binding(X, Shape));
  ASSERT_NE(Result, nullptr);
  EXPECT_FALSE(Result->HasCall);
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    ASSERT_EQ(valueOf(Result), valueOf(Binding(X, Shape).apply(P, Sorted)));
  }
}

TEST_F(InductTesting, FitsExactlyThePolynomials) {
  for (unsigned Seed : llvm::seq(20U)) {
    start(Seed);
    Polynomial Sum;
    for (Expr Monomial :
         {P.number(1), I, J, P.multiply(I, J), P.multiply(I, I)})
      Sum.add(Monomial, below(9) - 4);
    ASSERT_EQ(fitPolynomial(P, Reading->Tests, P.sum(Sum), {I, J}), P.sum(Sum));
  }
  EXPECT_EQ(fitPolynomial(P, Reading->Tests, P.ite(P.less(I, J), I, J), {I, J}),
            nullptr);
}

} // namespace catalia::induct
