//===- SummarizeTest.cpp - Cases, their fixpoint, and traces --------------===//

#include "Engines/Summarize/Trace.h"
#include "TestSupport.h"
#include "catalia/Witness/Checker.h"
#include "llvm/Support/FormatVariadic.h"
#include <random>

using namespace catalia;
using namespace catalia::summarize;

namespace {
/// The terms of a test, which are the arguments of the one clause's head.
struct Cases : testing::Test {
  void read(StringRef Sorts, StringRef Terms) {
    Module Mod = readModule(
        Ctx,
        llvm::formatv("(declare-fun p ({0}) Bool) (assert (forall ((x Int) "
                      "(y Int) (h Int) (a Int) (b Int)) (p {1})))",
                      Sorts, Terms)
            .str());
    Given = SmallVector<Term>(Mod.Clauses[0].Head.args());
  }

  bool areEquivalent(const Case &Found, Term Expected) {
    Term Differ = Ctx.makeNot(Ctx.makeEq(Ctx.makeAnd(Found), Expected));
    return makeZ3Oracles(Ctx)()->checkWith(Differ) == Verdict::Unsat;
  }

  Context Ctx;
  Propagator Propagate{Ctx};
  SmallVector<Term> Given;
};
} // namespace

TEST_F(Cases, ProjectionKeepsWhatTheParametersCanSay) {
  read("Bool Int Int Int Int Bool",
       "(and (<= 0 x) (< x h)) (+ x 1) x a b (and (= b (- a 1)) (<= 1 a))");
  SmallVector<Term> Facts{Given[0]};
  SmallVector<Term> Args{Given[1], Given[2]};
  ASSERT_TRUE(Propagate.propagate(Facts, Args));
  EXPECT_TRUE(areEquivalent(
      project(Ctx, Propagate, Facts, Args, {Given[3], Given[4]}), Given[5]));
}

TEST_F(Cases, WideningKeepsTheStableHalfOfAnEquation) {
  read("Bool Bool Bool Bool", "(= x 5) (= x 6) (= y 0) (and (<= 5 x) (= y 0))");
  EXPECT_TRUE(areEquivalent(
      widen(Ctx, Propagate, {Given[0], Given[2]}, {Given[1], Given[2]}),
      Given[3]));
}

/// A loop over two counters, with a callee, and a query on its states.
static std::string writeRandomLoop(std::mt19937 &Random) {
  auto Number = [&] { return std::to_string(Random() % 5); };
  auto Test = [&] {
    const char *Relations[] = {"<", "<=", "=", "distinct", ">"};
    std::string Left = Random() % 2 ? "x" : "y";
    std::string Right = Random() % 3 ? Number() : "(- x y)";
    return llvm::formatv("({0} {1} {2})", Relations[Random() % 5], Left, Right)
        .str();
  };
  std::string Text = "(declare-fun p (Int Int) Bool)"
                     "(declare-fun step (Int Int Int) Bool)";
  auto Add = [&](const std::string &Body, const std::string &Head) {
    Text += "(assert (forall ((x Int) (y Int) (z Int)) (=> (and " + Body +
            ") " + Head + ")))";
  };
  Add("(= x " + Number() + ") (= y 0)", "(p x y)");
  for (const char *Result : {"(+ x 1)", "y"})
    Add(Test(), std::string("(step x y ") + Result + ")");
  Add("(p x y) (step x y z)", "(p z (+ y 1))");
  std::string First = Test();
  Add("(p x y) " + First + Test(), "false");
  return Text;
}

TEST(Summaries, GiveOnlyValidWitnesses) {
  unsigned NumModels = 0;
  unsigned NumBugs = 0;
  for (unsigned Seed = 0; Seed < 100; ++Seed) {
    std::mt19937 Random(Seed);
    std::string Script = writeRandomLoop(Random);
    Context Ctx;
    Module Mod = readModule(Ctx, Script);
    OracleFactory Oracles = makeZ3Oracles(Ctx);
    std::optional<Derivation> Bug;
    std::optional<Model> Proof =
        findSummaries(Mod, [&](const Application &Query) {
          Bug = findValues(Mod, Query, Oracles);
          return !Bug;
        });
    NumModels += Proof.has_value();
    NumBugs += Bug.has_value();
    EXPECT_TRUE(!Proof || checkModel(Mod, *Proof, Oracles, Seconds(60)).Is ==
                              CheckResult::Valid)
        << Script;
    EXPECT_TRUE(!Bug || checkDerivation(Mod, *Bug, Oracles, Seconds(60)).Is ==
                            CheckResult::Valid)
        << Script;
  }
  EXPECT_GT(NumModels, 20U);
  EXPECT_GT(NumBugs, 20U);
}
