//===- SpacerTest.cpp - Witnesses for clauses that no pass has tidied -----===//

#include "TestSupport.h"
#include "catalia/Backend/Backend.h"

using namespace catalia;

static void expectSpacerAnswers(Verdict Wanted, StringRef Clauses) {
  SCOPED_TRACE(Clauses.str());
  Context Ctx;
  Module Mod = readModule(Ctx, (R"(
    (declare-fun p (Int) Bool) (declare-fun q (Int Bool) Bool)
    (declare-fun unused ((Array Int Int)) Bool) (declare-fun flag () Bool)
    (assert (p 0))
    (assert (forall ((x Int)) (=> (p x) (p (+ x 2))))))" +
                                Clauses)
                                   .str());
  Outcome Result = solveHorn(Mod, {}, Seconds(120));
  if (const auto *Why = std::get_if<Reason>(&Result))
    FAIL() << Why->Text;
  EXPECT_EQ(verdictOf(Result), Wanted);
  EXPECT_EQ(checkWitness(Mod, Result, Seconds(120)).Is, CheckResult::Valid);
}

TEST(SpacerTest, Models) {
  for (StringRef Clauses :
       {"", "(assert (not (p (- 1))))", "(assert (not flag))",
        "(assert (forall ((x Int) (y Real)) (not (and (p x) (< x 0)))))",
        "(assert (forall ((x Int)) (not (and (p x) (q x true)))))",
        "(assert (forall ((x Int)) (not (and (p x) (< x x)))))",
        "(assert (forall ((x Int)) (= x x)))",
        "(assert (not flag)) (assert (not (p (- 2))))",
        "(assert (=> flag flag)) (assert (not flag))",
        "(assert flag) (assert (=> (p 2) (q 1 true))) (assert (not (p -1)))"})
    expectSpacerAnswers(Verdict::Sat, Clauses);
}

TEST(SpacerTest, Derivations) {
  for (StringRef Clauses :
       {"(assert false)", "(assert (not (p 4)))",
        "(assert flag) (assert (not flag))",
        "(assert (forall ((x Int) (y Int)) (=> (p x) (p y) (< (+ x y) 5))))",
        "(assert (forall ((x Int)) (not (p x))))",
        "(assert (forall ((b Bool)) (q 1 b))) (assert (not (q 1 true)))",
        "(assert (=> (p 2) flag)) (assert (not flag)) (assert (not (p -1)))"})
    expectSpacerAnswers(Verdict::Unsat, Clauses);
}
