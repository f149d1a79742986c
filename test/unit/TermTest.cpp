//===- TermTest.cpp - Terms are uniqued -----------------------------------===//

#include "TestSupport.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;

TEST(Term, EqualStructureIsIdentity) {
  Context Ctx;
  Term X = Ctx.makeVariable("x", Ctx.intSort());
  EXPECT_EQ(Ctx.makeSum({X, Ctx.getInt(1)}), Ctx.makeSum({X, Ctx.getInt(1)}));
  EXPECT_NE(X, Ctx.makeVariable("x", Ctx.intSort()));
}

TEST(Term, DeepTermsNeedNoStack) {
  Context Ctx;
  Term X = Ctx.makeVariable("x", Ctx.intSort());
  Term Sum = X;
  for (int I = 0; I < 200'000; ++I)
    Sum = Ctx.makeSum({Sum, Ctx.getInt(1)});
  EXPECT_EQ(simplify(Ctx, Substitution(Ctx, X, Ctx.getInt(5))(Sum)),
            Ctx.getInt(200'005));
}
