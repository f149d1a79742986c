//===- RefuteTest.cpp - The parts of the refute engine --------------------===//

#include "Engines/Refute/Interpreter.h"
#include "Engines/Refute/Lane.h"
#include "Engines/Refute/LinearSolver.h"
#include "TestSupport.h"
#include <random>

namespace catalia::refute {

static constexpr const char *PeanoValues = R"(
  (declare-datatype Nat ((z) (s (p Nat))))
  (declare-fun value (Nat Int) Bool)
  (assert (value z 0))
  (assert (forall ((n Nat) (i Int)) (=> (value n i) (value (s n) (+ i 1))))))";

TEST(Interpreter, ListsSmallFactsFirstAndDecidesThem) {
  Context Ctx;
  Module Mod = readModule(Ctx, PeanoValues);
  Symbol Value = Mod.Predicates[0];
  Interpreter Runner = llvm::cantFail(Interpreter::create(Mod));
  std::vector<Term> Facts = Runner.findFacts(Value, 5);
  ASSERT_EQ(Facts.size(), 5U);
  for (auto [Index, Fact] : llvm::enumerate(Facts)) {
    EXPECT_EQ(Fact[1], Ctx.getInt(Index));
    EXPECT_EQ(Runner.derives(Fact), Interpreter::Answer::Derivable);
    EXPECT_EQ(Runner.derives(Ctx.apply(Value, {Fact[0], Ctx.getInt(9)})),
              Interpreter::Answer::Underivable);
  }
  EXPECT_EQ(Runner.derives(Facts[4], 1), Interpreter::Answer::Undecided);
  EXPECT_EQ(Runner.findFacts(Value, 5, {Term(), Ctx.getInt(3)}),
            std::vector<Term>{Facts[3]});
}

TEST(Lane, ShrinksWhatItFindsAtRandom) {
  Context Ctx;
  Module Mod = readModule(Ctx, std::string(PeanoValues) + R"(
    (assert (forall ((n Nat) (i Int)) (=> (and (value n i) (> i 2)) false))))");
  std::unique_ptr<Program> Prog = llvm::cantFail(Program::compile(Mod));
  LazyOracle NoOracle(nullptr);
  constexpr size_t Smallest = 5;
  unsigned NumLarger = 0;
  for (unsigned Seed = 0; Seed < 50; ++Seed) {
    Lane Search(*Prog, NoOracle, Deepening::ByRestarts, {}, Seed);
    Search.start(Prog->query());
    ASSERT_EQ(Search.run(1'000'000), Machine::Status::Found);
    NumLarger += Search.machine().instances().size() > Smallest;
    EXPECT_EQ(Search.shrink(100'000).size(), Smallest);
  }
  EXPECT_GT(NumLarger, 0U);
}

static bool satisfiesRow(const LinearRow &Row, ArrayRef<int64_t> Values) {
  int64_t Sum = Row.Constant;
  for (auto [Factor, Value] : llvm::zip(Row.Factors, Values))
    Sum += Factor * Value;
  return holdsAt(Row.Kind, Sum);
}

TEST(LinearSolver, AgreesWithEnumeration) {
  std::minstd_rand Random;
  auto Small = [&] { return int64_t(Random() % 7) - 3; };
  unsigned NumSolved = 0, NumInfeasible = 0;
  for (unsigned Round = 0; Round < 1000; ++Round) {
    std::vector<LinearRow> Rows(2 + Random() % 5);
    for (LinearRow &Row : Rows)
      Row = {LiteralKind(unsigned(LiteralKind::Zero) + Random() % 3),
             {Small() / 2, Small(), Small() / 2},
             Small()};
    uint64_t Work = 0;
    LinearResult Result = solveLinear(Rows, 3, Work);
    if (Result.Is == LinearResult::Solved) {
      ++NumSolved;
      for (const LinearRow &Row : Rows)
        ASSERT_TRUE(satisfiesRow(Row, Result.Values)) << Round;
    } else if (Result.Is == LinearResult::Infeasible) {
      ++NumInfeasible;
      for (int64_t Point : llvm::seq(11 * 11 * 11))
        ASSERT_FALSE(llvm::all_of(Result.Core.set_bits(), [&](unsigned Index) {
          return satisfiesRow(Rows[Index], {Point % 11 - 5, Point / 11 % 11 - 5,
                                            Point / 121 - 5});
        })) << Round;
    }
  }
  EXPECT_GT(NumSolved, 250U);
  EXPECT_GT(NumInfeasible, 100U);
}

} // namespace catalia::refute
