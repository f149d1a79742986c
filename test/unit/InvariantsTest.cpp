//===- InvariantsTest.cpp - The inference of invariants -------------------===//

#include "catalia/Analysis/Invariants.h"
#include "Analysis/Invariants/Hull.h"
#include "TestSupport.h"
#include "catalia/Backend/Backend.h"
#include "catalia/Witness/Evaluator.h"
#include <random>

using namespace catalia;

static bool factsHoldAt(Context &Ctx, ArrayRef<Term> Facts,
                        ArrayRef<Term> Params, const Point &P) {
  Evaluator Eval(Ctx, {});
  for (auto [Param, Value] : llvm::zip_equal(Params, P))
    Eval.bind(Param, Ctx.getInt(Value));
  return Eval(Ctx.makeAnd(Facts)).isTrue();
}

TEST(Hull, HoldsItsPointsAndKeepsTheirEquation) {
  for (unsigned Seed = 0; Seed < 100; ++Seed) {
    std::mt19937 Random(Seed);
    auto Draw = [&] { return int64_t(Random() % 13) - 6; };
    Context Ctx;
    NumericDomain Domain{
        .Coordinates = {}, .Templates = {}, .Congruences = true};
    for (unsigned Index : {0, 1, 2}) {
      Domain.Coordinates.push_back(Ctx.makeVariable("x", Ctx.intSort()));
      Domain.Templates.push_back({{{{Index, 1}}}, {-1, 0, 1}});
    }
    Point Plane{Draw(), Draw(), Draw()};
    std::vector<Point> Points(1 + Seed % 6);
    for (Point &P : Points) {
      P = {Draw(), Draw()};
      P.push_back(Plane[0] * P[0] + Plane[1] * P[1] + Plane[2]);
    }
    Hull Found(Domain, Points[0]);
    for (const Point &P : Points)
      Found.add(P);
    SmallVector<Term> Facts = Found.describe(Ctx, nullptr);
    for (Point &P : Points) {
      EXPECT_FALSE(Found.add(P));
      EXPECT_TRUE(factsHoldAt(Ctx, Facts, Domain.Coordinates, P)) << Seed;
      P[2] += 2;
      EXPECT_FALSE(factsHoldAt(Ctx, Facts, Domain.Coordinates, P)) << Seed;
    }
  }
}

TEST(Invariants, AreInductiveForRandomLoops) {
  unsigned NumFacts = 0;
  for (unsigned Seed = 0; Seed < 24; ++Seed) {
    std::mt19937 Random(Seed);
    std::string Script = "(declare-fun p (Int Int Int) Bool)";
    for (char C : StringRef(R"((assert (p # # #))
        (assert (forall ((x Int) (y Int) (z Int)) (=> (p x y z)
          (p (+ x #) (ite (< x #) (- y #) (+ y #)) (+ z # (* # x)))))))"))
      Script += C == '#' ? char('0' + Random() % 4) : C;
    Context Ctx;
    Module Mod = readModule(Ctx, Script);
    Invariant Found =
        inferInvariants(Mod, makeZ3Oracles(Ctx), {.Level = Seed % 3})[0];
    NumFacts += Found.Facts.size();
    Model M;
    M.Predicates.push_back(
        {Mod.Predicates[0], Found.Params, Ctx.makeAnd(Found.Facts)});
    EXPECT_EQ(checkWitness(Mod, M, Seconds(60)).Is, CheckResult::Valid)
        << Script;
  }
  EXPECT_GT(NumFacts, 24U);
}

TEST(Invariants, ProveWithJustTheFactsThatAreNeeded) {
  Context Ctx;
  Module Mod = readModule(Ctx, R"(
    (declare-fun p (Int Int) Bool)
    (assert (p 0 0))
    (assert (forall ((x Int) (y Int)) (=> (p x y) (p (+ x 1) (+ y 2)))))
    (assert (forall ((x Int) (y Int)) (=> (and (p x y) (= y (+ x x 1))) false))))");
  OracleFactory Oracles = makeZ3Oracles(Ctx);
  Invariants Found = inferInvariants(Mod, Oracles, {});
  markExactInvariants(Mod, Found, Oracles, {});
  EXPECT_TRUE(Found[0].IsExact);
  Model Proof = proveByInvariants(Mod, Found, Oracles, {}).value_or(Model());
  ASSERT_EQ(checkWitness(Mod, Proof, Seconds(60)).Is, CheckResult::Valid);
  EXPECT_LT(getConjuncts(Proof.Predicates[0].Body).size(),
            Found[0].Facts.size());
  EXPECT_FALSE(proveByInvariants(
      Mod, inferInvariants(Mod, Oracles, {.Equations = false}), Oracles, {}));
}
