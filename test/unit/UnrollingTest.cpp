//===- UnrollingTest.cpp - The bounded unrolling of the refute engine -----===//

#include "Engines/Refute/Unrolling.h"
#include "TestSupport.h"

namespace catalia::refute {

/// The number of steps of the derivation, or why there is none.
static std::string unrollScript(StringRef Script) {
  struct Silence final : SearchListener {
    void log(StringRef) override {}
    void setStatus(StringRef) override {}
    void count(StringRef, double) override {}
  } Listener;
  Context Ctx;
  Module Mod = readModule(Ctx, Script);
  Registry Known;
  SearchOptions Options;
  Outcome Result = unrollClauses(Mod, {Ctx, Known, Options, {}, Listener});
  if (const auto *Why = std::get_if<Reason>(&Result))
    return Why->Text;
  EXPECT_EQ(checkWitness(Mod, Result, Seconds(60)).Is, CheckResult::Valid);
  return std::to_string(std::get<Derivation>(Result).Steps.size());
}

TEST(Unrolling, FindsTheShortestRun) {
  EXPECT_EQ(unrollScript(R"(
    (declare-fun p (Int (Array Int Int)) Bool)
    (assert (p 0 ((as const (Array Int Int)) 0)))
    (assert (forall ((i Int) (a (Array Int Int)) (k Int))
      (=> (p i a) (p (+ i 1) (store a k (+ (select a k) i))))))
    (assert (forall ((i Int) (a (Array Int Int)))
      (=> (and (p i a) (= (select a 777) 6)) false))))"),
            "6");
}

TEST(Unrolling, TakesPremisesFromAnyLevel) {
  EXPECT_EQ(unrollScript(R"(
    (declare-fun p (Int) Bool)
    (assert (p 1))
    (assert (forall ((x Int) (y Int)) (=> (and (p x) (p y)) (p (+ x y)))))
    (assert (=> (p 3) false)))"),
            "4");
}

TEST(Unrolling, EndsWithTheLastPath) {
  EXPECT_EQ(unrollScript(R"(
    (declare-fun p (Int) Bool)
    (assert (p 1))
    (assert (=> (p 3) false)))"),
            "unrolled every path and found no derivation");
}

} // namespace catalia::refute
