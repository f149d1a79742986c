//===- Work.cpp - Effort that is the same on every machine ----------------===//

#include "catalia/Support/Work.h"
#include <csignal>
#include <sys/time.h>
#include <unistd.h>

using namespace catalia;
using work::detail::Own;

constinit thread_local work::detail::Meter work::detail::Own;

const uint32_t work::detail::Costs[] = {
#define CATALIA_STEP(Name, Cost) Cost,
#include "catalia/Support/Work.def"
};

static std::atomic<uint64_t> *SharedCount = nullptr;
static uint64_t LastAllowed = UINT64_MAX;
static bool AllowsNoTimer = false;

static uint64_t toNanoseconds(Seconds Budget) {
  return static_cast<uint64_t>(std::clamp(Budget.count(), 0.0, 1e9) * 1e9);
}

Clock::time_point Clock::now() {
  return SharedCount ? time_point(std::chrono::nanoseconds(Own.Done))
                     : running();
}

uint64_t work::countSteps(Step Kind, Seconds Budget) {
  return toNanoseconds(Budget) / detail::Costs[Kind];
}

void work::detail::report() {
  constexpr uint64_t Interval = 100'000;
  SharedCount->store(std::min(Own.Done, LastAllowed));
  if (Own.Done >= LastAllowed)
    _exit(QuotaStatus);
  Own.NextReport = std::min(Own.Done + Interval, LastAllowed);
}

void work::startCounting(std::atomic<uint64_t> &Shared, bool IsExact) {
  SharedCount = &Shared;
  AllowsNoTimer = IsExact;
  Own = {0, 0};
}

bool work::isCounted() { return SharedCount != nullptr; }
bool work::isExact() { return AllowsNoTimer; }

void work::setQuota(Seconds Quota) {
  LastAllowed = std::min(LastAllowed, Own.Done + toNanoseconds(Quota));
  detail::report();
}

void work::synchronize() {
  if (!SharedCount)
    return;
  Own.Done = std::max(Own.Done, SharedCount->load());
  detail::report();
}

/// By how much the CPU time is ahead of the work, and how much is tolerated.
static int64_t Lead, MaxLead;
static uint64_t LastSeen;
static constexpr int64_t TickMicroseconds = 50'000;

static void compareWithWork(int) {
  // Steps may take this many times their cost, on a slow machine or input.
  constexpr int64_t Tolerance = 8;
  uint64_t Seen = SharedCount->load();
  auto Progress = static_cast<int64_t>(Seen - LastSeen);
  LastSeen = Seen;
  Lead = std::max<int64_t>(
      Lead + 1000 * TickMicroseconds - Tolerance * Progress, 0);
  if (Lead > MaxLead)
    _exit(work::BackstopStatus);
}

void work::setBackstop(Seconds Grace) {
  Lead = 0;
  LastSeen = SharedCount->load();
  MaxLead = static_cast<int64_t>(toNanoseconds(Grace));
  struct sigaction Action{};
  Action.sa_handler = compareWithWork;
  Action.sa_flags = SA_RESTART;
  sigaction(SIGPROF, &Action, nullptr);
  constexpr timeval Tick{0, TickMicroseconds};
  itimerval Timer{Tick, Tick};
  setitimer(ITIMER_PROF, &Timer, nullptr);
}
