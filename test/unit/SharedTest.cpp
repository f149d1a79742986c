//===- SharedTest.cpp - What the engines share ----------------------------===//

#include "Engines/Shared/FourierMotzkin.h"
#include "Engines/Shared/RandomValues.h"
#include "TestSupport.h"

using namespace catalia;

static bool satisfies(ArrayRef<LinearConstraint> All,
                      ArrayRef<int64_t> Values) {
  return llvm::all_of(All, [&](const LinearConstraint &C) {
    int64_t Sum = C.Sum.evaluate(Values);
    return C.Kind == LinearConstraint::Zero      ? Sum == 0
           : C.Kind == LinearConstraint::NonZero ? Sum != 0
                                                 : Sum <= 0;
  });
}

TEST(FourierMotzkin, SolutionsSolveAndCoresHaveNone) {
  unsigned NumSolved = 0, NumInfeasible = 0;
  for (unsigned Seed = 0; Seed < 400; ++Seed) {
    std::mt19937 Random(Seed);
    auto Draw = [&](int Bound) {
      return int64_t(Random() % (2 * Bound + 1)) - Bound;
    };
    std::vector<LinearConstraint> All(2 + Seed % 6), Core;
    for (auto &[Kind, Sum] : All) {
      Kind = LinearConstraint::Comparison(Random() % 3);
      Sum.Constant = Draw(4);
      for (unsigned Unknown : {0, 1, 2})
        Sum.addTerm(Unknown, Draw(2));
    }
    uint64_t Work = 0;
    LinearResult Result = solveLinear(All, 3, Work);
    if (Result.Is == LinearResult::Solved) {
      ++NumSolved;
      EXPECT_TRUE(satisfies(All, Result.Values)) << Seed;
    } else if (Result.Is == LinearResult::Infeasible) {
      ++NumInfeasible;
      for (unsigned Index : Result.Core.set_bits())
        Core.push_back(All[Index]);
      for (int64_t Code = 0; Code < 4096; ++Code)
        ASSERT_FALSE(satisfies(
            Core, {Code % 16 - 8, Code / 16 % 16 - 8, Code / 256 - 8}))
            << Seed;
    }
  }
  EXPECT_GT(NumSolved, 100U);
  EXPECT_GT(NumInfeasible, 50U);
}

static unsigned countInnerNodes(Term Tree) {
  return Tree.args().empty()
             ? 0
             : 1 + countInnerNodes(Tree[0]) + countInnerNodes(Tree[1]);
}

TEST(RandomValues, TreesHaveTheSizeThatIsAskedFor) {
  Context Ctx;
  Module Mod = readModule(Ctx, R"(
    (declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
    (declare-datatype Count ((more (less Count)) (none)))
    (declare-fun p (Tree Count) Bool))");
  ArrayRef<Sort> Sorts = Mod.Predicates[0].domain();
  EXPECT_FALSE(Peano::of(Sorts[0]));
  EXPECT_TRUE(Peano::of(Sorts[1]));
  for (unsigned Size = 0; Size < 30; ++Size) {
    std::mt19937 Random(Size);
    TermMaker Make{Ctx};
    EXPECT_EQ(
        countInnerNodes(RandomValues{Random, 5}.draw(Sorts[0], Size, Make)),
        Size);
  }
}
