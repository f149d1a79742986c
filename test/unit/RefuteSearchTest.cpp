//===- RefuteSearchTest.cpp - The searches of the refute engine -----------===//

#include "Engines/Refute/Search/BottomUp.h"
#include "Engines/Refute/Search/IteratedSearch.h"
#include "Engines/Refute/Search/Schedule.h"
#include "TestSupport.h"

namespace catalia::refute {

static constexpr const char *PeanoValues = R"(
  (declare-datatype Nat ((z) (s (p Nat))))
  (declare-fun value (Nat Int) Bool)
  (assert (value z 0))
  (assert (forall ((n Nat) (i Int)) (=> (value n i) (value (s n) (+ i 1))))))";

TEST(IteratedSearch, ListsSmallFactsFirst) {
  Context Ctx;
  Module Mod = readModule(Ctx, PeanoValues);
  Symbol Value = Mod.Predicates[0];
  auto Prog = llvm::cantFail(Bytecode::compile(Mod));
  LazyOracle NoOracle(nullptr);
  IteratedSearch Finder(*Prog, NoOracle, Deepening::BySize, {}, 0);
  std::vector<Term> Facts = Finder.findFacts(Value, 5, {}, 100'000);
  ASSERT_EQ(Facts.size(), 5U);
  for (auto [Index, Fact] : llvm::enumerate(Facts))
    EXPECT_EQ(Fact[1], Ctx.getInt(Index));
  EXPECT_EQ(Finder.findFacts(Value, 5, {Term(), Ctx.getInt(3)}, 100'000),
            std::vector<Term>{Facts[3]});
  EXPECT_TRUE(Finder.findFacts(Value, 1, Facts[4].args(), 1).empty());
}

/// Clauses about the paths of a random graph. Returns whether its first node
/// reaches its last.
static bool writeRandomGraph(unsigned Seed, std::string &Script) {
  constexpr unsigned NumNodes = 7, NumEdges = 11;
  std::mt19937 Random(Seed);
  Script = R"((declare-fun at (Int) Bool) (assert (at 0))
              (assert (=> (at 6) false)))";
  std::vector<std::pair<unsigned, unsigned>> Edges(NumEdges);
  for (auto &[From, To] : Edges) {
    From = Random() % NumNodes;
    To = Random() % NumNodes;
    Script += "(assert (=> (at " + std::to_string(From) + ") (at " +
              std::to_string(To) + ")))";
  }
  std::set<unsigned> Reached{0};
  for (unsigned Round = 0; Round < NumNodes; ++Round)
    for (auto [From, To] : Edges)
      if (Reached.contains(From))
        Reached.insert(To);
  return Reached.contains(NumNodes - 1);
}

TEST(RefuteSearch, EveryWayFindsJustThePathsOfAGraph) {
  std::set<bool> Seen;
  for (unsigned Seed = 0; Seed < 40; ++Seed) {
    std::string Script;
    bool HasPath = writeRandomGraph(Seed, Script);
    Seen.insert(HasPath);
    SCOPED_TRACE(Script);
    Context Ctx;
    Module Mod = readModule(Ctx, Script);
    auto ExpectValid = [&](Expected<Derivation> Found) {
      EXPECT_EQ(checkWitness(Mod, toOutcome(std::move(Found)), Seconds(60)).Is,
                CheckResult::Valid);
    };
    auto Forward = llvm::cantFail(BottomUp::create(Mod));
    ASSERT_EQ(Forward->run(100'000) == Machine::Status::Found, HasPath);
    if (HasPath)
      ExpectValid(Forward->takeDerivation());
    auto Prog = llvm::cantFail(Bytecode::compile(Mod));
    LazyOracle NoOracle(nullptr);
    for (Deepening By :
         {Deepening::BySize, Deepening::ByGuessDepth, Deepening::ByRestarts}) {
      IteratedSearch Backward(*Prog, NoOracle, By, {.ChargesLoops = true},
                              Seed);
      Backward.start(Prog->query());
      ASSERT_EQ(Backward.run(100'000) == Machine::Status::Found, HasPath);
      if (HasPath)
        ExpectValid(assembleDerivation(*Prog, NoOracle, Backward.shrink(1000)));
    }
  }
  EXPECT_EQ(Seen.size(), 2U);
}

TEST(IteratedSearch, ShrinksWhatItFindsAtRandom) {
  Context Ctx;
  Module Mod = readModule(Ctx, std::string(PeanoValues) + R"(
    (assert (forall ((n Nat) (i Int)) (=> (and (value n i) (> i 2)) false))))");
  auto Prog = llvm::cantFail(Bytecode::compile(Mod));
  LazyOracle NoOracle(nullptr);
  constexpr size_t Smallest = 5;
  unsigned NumLarger = 0;
  for (unsigned Seed = 0; Seed < 50; ++Seed) {
    IteratedSearch Search(*Prog, NoOracle, Deepening::ByRestarts, {}, Seed);
    Search.start(Prog->query());
    ASSERT_EQ(Search.run(1'000'000), Machine::Status::Found);
    NumLarger += Search.machine().instances().size() > Smallest;
    EXPECT_EQ(Search.shrink(100'000).size(), Smallest);
  }
  EXPECT_GT(NumLarger, 0U);
}

} // namespace catalia::refute
