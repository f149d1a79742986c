//===- Worker.h - Child processes that can be killed ----------------------===//

#ifndef CATALIA_SUPPORT_WORKER_H
#define CATALIA_SUPPORT_WORKER_H

#include "catalia/Support/Deadline.h"
#include "catalia/Support/LLVM.h"
#include <atomic>
#include <sys/types.h>

namespace catalia {

/// The end of a worker's pipe that the worker itself holds.
class Channel {
public:
  explicit Channel(int Descriptor) : Descriptor(Descriptor) {}
  void send(StringRef Message) const;

private:
  int Descriptor;
};

/// A forked copy of this process that runs one function. It dies with its
/// parent and with this object. The workers that it starts in turn share its
/// process group, so they are paused and killed with it.
class Worker {
public:
  static Expected<std::unique_ptr<Worker>>
  start(function_ref<void(const Channel &)> Body);
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;
  ~Worker();

  /// Sleeps until one of \p Workers has news, or \p Longest has passed.
  static void waitForAny(ArrayRef<const Worker *> Workers, Seconds Longest);
  /// The whole messages that have arrived. Does not block.
  std::vector<std::string> receive();
  /// Waits for the first message of a worker that sends just one.
  Expected<std::string> awaitMessage(Seconds Budget);
  /// Whether receive() has seen the worker's last message.
  bool hasEnded() const { return Ended; }
  /// Ends the worker, and says how it had ended: "crashed (...)".
  std::string finish();
  /// After finish(): whether it had ended because an allocation failed.
  bool ranOutOfMemory() const { return ExitStatus == OutOfMemoryStatus; }
  /// The same for its quota of work, or its backstop. See Work.h.
  bool ranOutOfEffort() const;
  bool metBackstop() const;

  /// In a worker: starts to count its work, where its parent can see it.
  static void countWork(bool IsExact);
  Seconds workDone() const { return std::chrono::nanoseconds(Shared->Work); }
  /// Kills the worker and does not wait, so that several can die at once.
  void cancel() const;

  void pause();
  void resume();
  pid_t id() const { return Pid; }

  /// Kills and reaps every worker. Safe in a signal handler.
  static void killAll();
  /// For a program's `main`: makes Ctrl-C, SIGTERM and SIGHUP call killAll(),
  /// and adopts the orphans of killed workers so that none stays a zombie.
  static void superviseThisProcess();

  /// In memory that the worker shares with its parent.
  struct Counters {
    /// The worker's clock subtracts it.
    std::atomic<Clock::duration::rep> PausedTime = 0;
    std::atomic<uint64_t> Work = 0;
  };
  /// The exit status of a worker whose allocation has failed.
  static constexpr int OutOfMemoryStatus = 99;

private:
  Worker(pid_t Pid, int Descriptor, Counters *Shared)
      : Pid(Pid), Descriptor(Descriptor), Shared(Shared) {}

  pid_t Pid;
  int Descriptor;
  Counters *Shared;
  std::optional<Clock::time_point> PausedSince;
  std::string Received;
  bool Ended = false, Garbled = false;
  int ExitStatus = 0;
};

/// Runs \p Body in a worker and returns its result. Where work is counted,
/// \p Budget is work, and what the worker does counts for the caller.
Expected<std::string> runIsolated(function_ref<std::string()> Body,
                                  Seconds Budget);

/// Writes all of \p Bytes. On failure returns false and sets `errno`.
bool writeFully(int Descriptor, StringRef Bytes);

} // namespace catalia

#endif // CATALIA_SUPPORT_WORKER_H
