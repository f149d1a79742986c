//===- SchedulerTest.cpp - The order of turns, and counted work -----------===//

#include "catalia/Support/Scheduler.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Work.h"
#include "catalia/Support/Worker.h"
#include <gtest/gtest.h>
#include <random>

using namespace catalia;

/// The searches that get the next turns of one second, as digits.
static std::string takeTurns(Scheduler &Turns, unsigned Count) {
  std::string Order;
  for (; Count > 0 && Turns.next(); --Count) {
    Order += std::to_string(*Turns.next());
    Turns.charge(*Turns.next(), Seconds(1));
  }
  return Order;
}

TEST(Scheduler, SharesByWeightAfterEachDelay) {
  Scheduler Turns;
  Turns.add({.Weight = 1});
  Turns.add({.Weight = 2});
  Turns.add({.Delay = Seconds(2)});
  EXPECT_EQ(takeTurns(Turns, 10), "0110110121");
  Turns.retire(1);
  EXPECT_EQ(takeTurns(Turns, 4), "0202");
  Turns.retire(0);
  Turns.retire(2);
  EXPECT_FALSE(Turns.next());
}

TEST(Scheduler, PutsHeadStartsFirst) {
  Scheduler Turns;
  Turns.add({});
  Turns.add({.HeadStart = Seconds(2)});
  Turns.add({.HeadStart = Seconds(1), .IsUrgent = true});
  EXPECT_EQ(takeTurns(Turns, 6), "211002");
}

TEST(Scheduler, KnowsTheTotalWhateverTheRealOrder) {
  std::mt19937 Random(1);
  for (unsigned Trial = 0; Trial < 50; ++Trial) {
    Scheduler Fair;
    for (unsigned I = 0; I < 4; ++I)
      Fair.add({1.0 + Random() % 3, Seconds(Random() % 50),
                Seconds(Random() % 2 * 40), Random() % 4 == 0});
    Scheduler Hasty = Fair;
    unsigned Count = 10 + Random() % 400;
    takeTurns(Fair, Count);
    unsigned Next = Fair.queue().front();
    for (unsigned I = 0; I < 4; ++I)
      Hasty.charge(I, Fair.spent(I) + Seconds(I == Next ? 0 : Random() % 99));
    // Each search may be up to one turn past its place.
    EXPECT_NEAR(Hasty.totalBefore(Hasty.rankOf(Next)).count(), Count, 4);
  }
}

/// What \p Body returns in a worker that counts its work.
static std::string runCounted(function_ref<std::string()> Body) {
  return llvm::cantFail(runIsolated(
      [&] {
        Worker::countWork(/*IsExact=*/false);
        return Body();
      },
      Seconds::max()));
}

TEST(Work, ADeadlineComesAtTheSameStep) {
  std::string Steps = runCounted([] {
    uint64_t Count = 0;
    for (Deadline End = Deadline::after(Seconds(100)); !End.expired(); ++Count)
      work::spend(work::StartProcess);
    return std::to_string(Count);
  });
  EXPECT_EQ(std::stoull(Steps),
            work::countSteps(work::StartProcess, Seconds(100)));
}

TEST(Work, AChildEndsAtItsQuotaOrAtTheBackstop) {
  for (bool Counts : {true, false}) {
    std::string Ending = runCounted([&] {
      auto Spin = [&] {
        for (volatile bool Again = true; Again;)
          work::spend(work::Query, Counts);
        return std::string();
      };
      Diagnostic Why =
          toDiagnostic(runIsolated(Spin, Seconds(0.1)).takeError());
      bool WasCharged = Clock::now().time_since_epoch() >= Seconds(0.1);
      return Why.kind() == FailureKind::OutOfEffort && WasCharged
                 ? Why.message()
                 : "";
    });
    EXPECT_TRUE(StringRef(Ending).contains(Counts ? "effort" : "backstop"));
  }
}
