//===- Watchdog.cpp - Limits on the main process --------------------------===//

#include "Watchdog.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Worker.h"
#include <csignal>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;

static Deadline WatchedEnd;
static uint64_t WatchedBytes;
static int StatusOnGivingUp;
static std::atomic<bool> AnswerOwed = true;

static bool IsLikeZ3 = false;

static void giveUp(StringRef Why) {
  // On a busy machine, the portfolio may still be ending its workers.
  siginfo_t Child{};
  bool IsSearching = waitid(P_ALL, 0, &Child, WEXITED | WNOHANG | WNOWAIT) == 0;
  Worker::killAll();
  if (IsLikeZ3) {
    constexpr int OutOfMemoryInZ3 = 101;
    bool IsLate = WatchedEnd.expired();
    writeFully(IsLate ? STDOUT_FILENO : STDERR_FILENO,
               IsLate ? "timeout\n" : "(error \"out of memory\")\n");
    _exit(IsLate ? 0 : OutOfMemoryInZ3);
  }
  if (AnswerOwed)
    writeFully(STDOUT_FILENO, "unknown\n");
  writeFully(STDERR_FILENO, Why);
  writeFully(STDERR_FILENO,
             IsSearching ? "\n" : ", while reading or preparing the input\n");
  _exit(StatusOnGivingUp);
}

static void checkLimits(int) {
  int Saved = errno;
  if (WatchedEnd.expired())
    giveUp("unknown: timeout");
  if (WatchedBytes != 0 && measureOwnMemory() > WatchedBytes)
    giveUp("unknown: out of memory");
  errno = Saved;
}

Watchdog::Watchdog(Deadline End, uint64_t MemoryLimitBytes, int ExitStatus) {
  if (End.isNever() && MemoryLimitBytes == 0)
    return;
  // The portfolio gets the first word, as it knows what was tried.
  constexpr Seconds Grace(0.12);
  WatchedEnd = Deadline::after(End.remaining() + Grace);
  WatchedBytes = MemoryLimitBytes;
  StatusOnGivingUp = ExitStatus;
  struct sigaction Action{};
  Action.sa_handler = checkLimits;
  Action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &Action, nullptr);
  constexpr timeval Tick{0, 20'000};
  itimerval Timer{Tick, Tick};
  setitimer(ITIMER_REAL, &Timer, nullptr);
}

Watchdog::~Watchdog() {
  itimerval Off{};
  setitimer(ITIMER_REAL, &Off, nullptr);
}

void catalia::giveUpLikeZ3() { IsLikeZ3 = true; }

void catalia::setAnswerOwed(bool Owed) { AnswerOwed = Owed; }
