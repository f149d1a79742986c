//===- RefuteTest.cpp - The parts of the refute engine --------------------===//

#include "Engines/Refute/Interpreter.h"
#include "Engines/Refute/Lane.h"
#include "TestSupport.h"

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

} // namespace catalia::refute
