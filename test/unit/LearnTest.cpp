//===- LearnTest.cpp - The parts of the learn engine ----------------------===//

#include "Engines/Learn/Equations.h"
#include "Engines/Learn/Sampling/Leap.h"
#include "Engines/Learn/TrainingData.h"
#include "TestSupport.h"
#include "catalia/Check/Instances.h"
#include "catalia/IR/Printer.h"

namespace catalia::learn {

static constexpr const char *TriangleLoop = R"(
  (declare-fun loop (Int Int) Bool)
  (assert (loop 0 0))
  (assert (forall ((i Int) (s Int)) (=> (loop i s) (loop (+ i 1) (+ s i 1))))))";

static Module readNormalModule(Context &Ctx, const Twine &Script) {
  Module Mod = readModule(Ctx, Script.str());
  for (const Clause &C : Mod.Clauses)
    EXPECT_TRUE(C.isQuery() || C.Head.is(Op::Predicate));
  return Mod;
}

static Row makeRow(StringRef Bits) {
  Row Result;
  for (char Bit : Bits)
    Result.push_back(Bit == '1');
  return Result;
}

TEST(Tape, GoesBeyondMachineWords) {
  Context Ctx;
  Term X = Ctx.makeVariable("x", Ctx.intSort());
  Evaluation Compute(
      Ctx, X,
      {Ctx.make(Op::Mul, {X, X}), Ctx.make(Op::Div, {X, Ctx.getInt(2)})});
  EXPECT_EQ(Compute(-3), (State{9, -2}));
  Word Square = Compute(Word(1) << 40)[0];
  EXPECT_EQ(toString(decode(Ctx, Square, Ctx.intSort())),
            "1208925819614629174706176");
}

TEST(Separator, TakesTheCheapestHittingSet) {
  std::vector<Row> Samples{makeRow("1100"), makeRow("0110")};
  Row Bad = makeRow("1111");
  EXPECT_EQ(separate(Samples, Bad, {1, 1, 1, 1}, 2, 9)->Atoms,
            (SmallVector<unsigned>{3}));
  EXPECT_EQ(separate(Samples, Bad, {1, 1, 1, 5}, 2, 9)->Atoms,
            (SmallVector<unsigned>{0, 2}));
  EXPECT_FALSE(separate(Samples, Bad, {1, 1, 1, 5}, 1, 5));
  EXPECT_FALSE(separate(Samples, Samples[0], {1, 1, 1, 1}, 4, 9));
}

TEST(EquationFinder, NeedsTheRightDegree) {
  Context Ctx;
  Term I = Ctx.makeVariable("i", Ctx.intSort());
  Term S = Ctx.makeVariable("s", Ctx.intSort());
  std::vector<State> Samples;
  for (Word Turn = 0; Turn < 20; ++Turn)
    Samples.push_back({Turn, Turn * (Turn + 1) / 2});
  EquationFinder Finder(Ctx, {I, S}, {0, 1}, Samples);
  auto Rows = llvm::to_vector(llvm::seq(20U));
  EXPECT_TRUE(Finder.find(Rows, 1).empty());
  std::vector<Term> Found = Finder.find(Rows, 2);
  ASSERT_EQ(Found.size(), 1U);
  Evaluation Holds(Ctx, {I, S}, Found);
  EXPECT_EQ(Holds({100, 5050})[0], 1);
  EXPECT_EQ(Holds({100, 5051})[0], 0);
}

TEST(Sampler, ReachesOnlyDerivableStates) {
  Context Ctx;
  Module Mod = readNormalModule(Ctx, TriangleLoop);
  Sampler Runs(Mod, makeZ3Oracles(Ctx), 0);
  Runs.run(200, {});
  EXPECT_FALSE(Runs.hasFoundBug());
  std::vector<State> States = Runs.statesOf(0, 20);
  EXPECT_EQ(States.size(), 20U);
  for (const State &Each : States)
    EXPECT_EQ(2 * Each[1], Each[0] * (Each[0] + 1));
}

TEST(Sampler, DerivesALateBug) {
  Context Ctx;
  Module Mod = readNormalModule(
      Ctx, Twine(TriangleLoop) +
               "(assert (forall ((s Int)) (=> (loop 500 s) false)))");
  Sampler Runs(Mod, makeZ3Oracles(Ctx), 0);
  Runs.runLong({});
  ASSERT_TRUE(Runs.hasFoundBug());
  EXPECT_EQ(llvm::cantFail(Runs.derive()).Steps.size(), 502U);
}

TEST(Leap, StopsWhereAComparisonChanges) {
  auto LeapFromThree = [](StringRef Guard, StringRef Next) {
    Context Ctx;
    Module Mod = readNormalModule(
        Ctx,
        "(declare-fun p (Int) Bool) (assert (forall ((x Int)) (=> (and (p x) " +
            Guard + ") (p " + Next + "))))");
    InstanceFinder Turn(Ctx, Mod.Clauses[0]);
    RandomInputs Random(Mod, 0);
    return leap(&Turn, {3}, Random);
  };
  EXPECT_EQ(LeapFromThree("(< x 1000000)", "(+ x 2)"), State{999'999});
  EXPECT_EQ(LeapFromThree("(not (= x 500))", "(+ x 1)"), State{499});
  EXPECT_EQ(LeapFromThree("(< x 1000000)", "(* x 2)"), std::nullopt);
  EXPECT_EQ(LeapFromThree("(< 0 x)", "(+ x 1)"), std::nullopt);
}

TEST(Sampler, DerivesNothingFromALeap) {
  Context Ctx;
  Module Mod = readNormalModule(Ctx, R"(
    (declare-fun p (Int) Bool)
    (assert (p 0))
    (assert (forall ((x Int)) (=> (and (p x) (< x 70000000)) (p (+ x 1)))))
    (assert (=> (p 70000000) false)))");
  Sampler Runs(Mod, makeZ3Oracles(Ctx), 0);
  Runs.runByLeaps({});
  EXPECT_TRUE(llvm::is_contained(Runs.statesOf(0, 500), State{70'000'000}));
  EXPECT_FALSE(Runs.hasFoundBug());
}

TEST(Learner, ProvesOnlyWhatHolds) {
  for (auto [Bad, Wanted] : {std::pair("(< s 0)", Verdict::Sat),
                             std::pair("(> s 9999999)", Verdict::Unknown)}) {
    Context Ctx;
    Module Mod = readNormalModule(
        Ctx, Twine(TriangleLoop) +
                 "(assert (forall ((i Int) (s Int)) (=> (and (loop i s) " +
                 Bad + ") false)))");
    OracleFactory Oracles = makeZ3Oracles(Ctx);
    Sampler Runs(Mod, Oracles, 0);
    Runs.run(200, {});
    Learner Learn(Mod,
                  gatherTrainingData(Mod, chooseCells(Mod, {0}), Runs, 50, {}),
                  1, Oracles);
    EXPECT_EQ(verdictOf(*Learn.run({})), Wanted);
  }
}

TEST(ValueClasses, TellsPointersFromData) {
  Context Ctx;
  Module Mod = readNormalModule(Ctx, R"(
    (declare-fun walk (Int Int (Array Int Int)) Bool)
    (assert (forall ((p Int) (d Int) (a (Array Int Int)))
      (=> (walk p d a) (walk (select a p) (+ d 1) a)))))");
  ValueClasses Kinds(Mod, ValueClasses::ByArithmetic);
  auto ClassOf = [&](unsigned I) {
    return Kinds.ofArgument(Mod.Predicates[0], I);
  };
  EXPECT_NE(ClassOf(0), ClassOf(1));
  EXPECT_TRUE(Kinds.pointsInto(ClassOf(2), ClassOf(2)));
  EXPECT_TRUE(followsPointers(Mod));
}

TEST(Instances, SolvesAnIndexForItsVariable) {
  Context Ctx;
  Term K = Ctx.makeVariable("k", Ctx.intSort());
  Term P = Ctx.makeVariable("p", Ctx.intSort());
  Term Pattern = Ctx.makeSum({P, Ctx.make(Op::Mul, {Ctx.getInt(4), K})});
  EXPECT_EQ(solveForIndex(Ctx, K, Pattern, Ctx.makeSum({P, Ctx.getInt(8)})),
            Ctx.getInt(2));
  EXPECT_FALSE(solveForIndex(Ctx, K, Ctx.make(Op::Mul, {K, K}), P));
}

} // namespace catalia::learn
