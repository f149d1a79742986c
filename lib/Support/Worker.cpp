//===- Worker.cpp - Child processes that can be killed --------------------===//

#include "catalia/Support/Worker.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Work.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/ErrorHandling.h"
#include <array>
#include <atomic>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;

/// The process groups of live workers, negated while they are paused. Signal
/// handlers read this table, so it is global, fixed in size and free of locks.
static std::array<std::atomic<pid_t>, 1024> LiveGroups;
static bool InsideWorker = false;
static constexpr int EndingSignals[] = {SIGINT, SIGTERM, SIGHUP};

static Worker::Counters *OwnCounters = nullptr;

Clock::time_point Clock::running() {
  while (true) {
    duration Paused(OwnCounters ? OwnCounters->PausedTime.load() : 0);
    duration Now = std::chrono::steady_clock::now().time_since_epoch();
    // A pause between the two readings would count as running time.
    if (!OwnCounters || Paused.count() == OwnCounters->PausedTime.load())
      return time_point(Now - Paused);
  }
}

void Worker::countWork(bool IsExact) {
  work::startCounting(OwnCounters->Work, IsExact);
}

bool Worker::metBackstop() const { return ExitStatus == work::BackstopStatus; }

bool Worker::ranOutOfEffort() const {
  return ExitStatus == work::QuotaStatus || metBackstop();
}

static void replaceGroup(pid_t Old, pid_t New) {
  for (std::atomic<pid_t> &Slot : LiveGroups)
    if (pid_t Seen = Old; Slot.compare_exchange_strong(Seen, New))
      return;
}

/// Returns the wait status of \p Pid.
static int killAndReap(pid_t Pid) {
  pid_t Target = InsideWorker ? Pid : -Pid;
  kill(Target, SIGKILL);
  int Result = 0;
  int Status = 0;
  for (pid_t Reaped = 0; Reaped >= 0 || errno == EINTR;)
    if (Reaped = waitpid(Target, &Status, 0); Reaped == Pid)
      Result = Status;
  return Result;
}

static void becomeWorker(pid_t Parent) {
  if (!InsideWorker) {
    setpgid(0, 0);
    preferHugePages();
  }
  InsideWorker = true;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != Parent)
    _exit(1);
  for (int Signal : EndingSignals)
    std::signal(Signal, SIG_DFL);
  std::signal(SIGTSTP, SIG_DFL);
  // A worker is outside the terminal's foreground group, and still logs.
  std::signal(SIGTTOU, SIG_IGN);
  // Commands and verdicts are the parent's business.
  int Null = open("/dev/null", O_RDWR);
  dup2(Null, STDIN_FILENO);
  dup2(Null, STDOUT_FILENO);
  if (Null > STDERR_FILENO)
    close(Null);
  rlimit NoCore{0, 0};
  setrlimit(RLIMIT_CORE, &NoCore);
  std::set_new_handler([] { _exit(Worker::OutOfMemoryStatus); });
  llvm::remove_bad_alloc_error_handler();
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { _exit(Worker::OutOfMemoryStatus); });
}

/// An exception must not unwind into the copy of the parent's stack, where a
/// handler would let the worker carry on as a second parent.
[[noreturn]] static void runAndExit(function_ref<void(const Channel &)> Body,
                                    int Descriptor) noexcept {
  Body(Channel(Descriptor));
  _exit(0);
}

bool catalia::writeFully(int Descriptor, StringRef Bytes) {
  while (!Bytes.empty()) {
    ssize_t Count = write(Descriptor, Bytes.data(), Bytes.size());
    if (Count >= 0) {
      Bytes = Bytes.drop_front(Count);
    } else if (errno == EAGAIN) {
      pollfd Request{Descriptor, POLLOUT, 0};
      poll(&Request, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void Channel::send(StringRef Message) const {
  size_t Size = Message.size();
  std::string Frame(reinterpret_cast<const char *>(&Size), sizeof(Size));
  if (!writeFully(Descriptor, Frame.append(Message)))
    _exit(1);
}

Expected<std::unique_ptr<Worker>>
Worker::start(function_ref<void(const Channel &)> Body) {
  auto CannotStart = [] {
    return failure(Twine("cannot start a worker: ") + std::strerror(errno));
  };
  int Ends[2];
  if (pipe2(Ends, O_CLOEXEC) != 0)
    return CannotStart();
  void *Memory = mmap(nullptr, sizeof(Counters), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  auto *Shared = Memory == MAP_FAILED ? nullptr : new (Memory) Counters;
  pid_t Parent = getpid();
  // A handler that ran before the table has the new worker would miss it.
  sigset_t All;
  sigset_t Before;
  sigfillset(&All);
  sigprocmask(SIG_BLOCK, &All, &Before);
  auto Unblock = [&] { sigprocmask(SIG_SETMASK, &Before, nullptr); };
  auto InParent = llvm::make_scope_exit(Unblock);
  pid_t Pid = Shared ? fork() : -1;
  if (Pid == 0) {
    close(Ends[0]);
    if (!InsideWorker)
      OwnCounters = Shared;
    becomeWorker(Parent);
    Unblock();
    runAndExit(Body, Ends[1]);
  }
  if (Pid < 0) {
    Diagnostic Failure = CannotStart();
    close(Ends[0]);
    close(Ends[1]);
    if (Shared)
      munmap(Shared, sizeof(Counters));
    return Failure;
  }
  close(Ends[1]);
  fcntl(Ends[0], F_SETFL, O_NONBLOCK);
  if (!InsideWorker) {
    setpgid(Pid, Pid); // The child does the same; either may run first.
    replaceGroup(0, Pid);
  }
  return std::unique_ptr<Worker>(new Worker(Pid, Ends[0], Shared));
}

Worker::~Worker() {
  finish();
  close(Descriptor);
  munmap(Shared, sizeof(Counters));
}

std::string Worker::finish() {
  if (Pid == 0)
    return "had ended";
  int Status = killAndReap(Pid);
  replaceGroup(PausedSince ? -Pid : Pid, 0);
  Pid = 0;
  if (Garbled)
    return "sent a malformed message";
  if (Ended && WIFSIGNALED(Status) && WTERMSIG(Status) == SIGKILL)
    return "was killed, most likely for lack of memory";
  if (WIFSIGNALED(Status))
    return std::string("crashed (") + strsignal(WTERMSIG(Status)) + ")";
  ExitStatus = WEXITSTATUS(Status);
  if (ranOutOfMemory())
    return "ran out of memory";
  if (metBackstop())
    return "met the backstop in CPU time, in work that Z3 does not count";
  if (ranOutOfEffort())
    return "ran out of effort";
  return "exited with status " + std::to_string(WEXITSTATUS(Status));
}

void Worker::waitForAny(ArrayRef<const Worker *> Workers, Seconds Longest) {
  SmallVector<pollfd> Requests;
  for (const Worker *W : Workers)
    Requests.push_back({W->Descriptor, POLLIN, 0});
  double Milliseconds = std::min(Longest.count() * 1000, 1000.0);
  poll(Requests.data(), Requests.size(),
       static_cast<int>(std::ceil(Milliseconds)));
}

std::vector<std::string> Worker::receive() {
  char Chunk[1 << 16];
  // The bound keeps a worker that never stops writing from holding us here.
  for (unsigned Round = 0; Round < 64; ++Round) {
    ssize_t Count = read(Descriptor, Chunk, sizeof(Chunk));
    Ended = Count == 0;
    if (Count <= 0)
      break;
    Received.append(Chunk, Count);
  }
  std::vector<std::string> Messages;
  StringRef Rest = Received;
  for (size_t Size = 0; Rest.size() >= sizeof(Size);) {
    std::memcpy(&Size, Rest.data(), sizeof(Size));
    // Waiting for the rest of a nonsensical length would fill our memory.
    constexpr size_t LongestMessage = size_t(1) << 32;
    if (Size > LongestMessage)
      Ended = Garbled = true;
    if (Rest.size() - sizeof(Size) < Size)
      break;
    Messages.push_back(Rest.substr(sizeof(Size), Size).str());
    Rest = Rest.drop_front(sizeof(Size) + Size);
  }
  Received.erase(0, Received.size() - Rest.size());
  return Messages;
}

Expected<std::string> Worker::awaitMessage(Seconds Budget) {
  for (Deadline End = Deadline::after(Budget); !End.expired();) {
    waitForAny({this}, End.remaining());
    std::vector<std::string> Messages = receive();
    if (!Messages.empty())
      return std::move(Messages.front());
    if (!hasEnded())
      continue;
    std::string How = finish();
    return failure(How).ofKind(ranOutOfEffort() ? FailureKind::OutOfEffort
                                                : FailureKind::Other);
  }
  return failure("ran out of time").ofKind(FailureKind::OutOfEffort);
}

void Worker::cancel() const {
  if (Pid != 0)
    kill(InsideWorker ? Pid : -Pid, SIGKILL);
}

void Worker::pause() {
  if (PausedSince || Pid == 0)
    return;
  replaceGroup(Pid, -Pid);
  kill(InsideWorker ? Pid : -Pid, SIGSTOP);
  PausedSince = Clock::running();
}

void Worker::resume() {
  if (!PausedSince || Pid == 0)
    return;
  Shared->PausedTime += (Clock::running() - *PausedSince).count();
  PausedSince.reset();
  replaceGroup(-Pid, Pid);
  kill(InsideWorker ? Pid : -Pid, SIGCONT);
}

void Worker::killAll() {
  for (std::atomic<pid_t> &Slot : LiveGroups)
    if (pid_t Pid = Slot.load())
      kill(-std::abs(Pid), SIGKILL);
  for (std::atomic<pid_t> &Slot : LiveGroups)
    if (pid_t Pid = Slot.exchange(0))
      killAndReap(std::abs(Pid));
}

/// The terminal's Ctrl-Z does not reach the groups of the workers.
static void suspendWithWorkers(int) {
  auto SignalRunning = [](int Signal) {
    for (std::atomic<pid_t> &Slot : LiveGroups)
      if (pid_t Pid = Slot.load(); Pid > 0)
        kill(-Pid, Signal);
  };
  int Saved = errno;
  SignalRunning(SIGSTOP);
  std::signal(SIGTSTP, SIG_DFL);
  sigset_t Own;
  sigemptyset(&Own);
  sigaddset(&Own, SIGTSTP);
  sigprocmask(SIG_UNBLOCK, &Own, nullptr);
  raise(SIGTSTP);
  std::signal(SIGTSTP, suspendWithWorkers);
  SignalRunning(SIGCONT);
  errno = Saved;
}

void Worker::superviseThisProcess() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGCHLD, SIG_DFL);
  if (std::signal(SIGTSTP, suspendWithWorkers) == SIG_IGN)
    std::signal(SIGTSTP, SIG_IGN);
  for (int Signal : EndingSignals) {
    auto Previous = std::signal(Signal, [](int Caught) {
      killAll();
      std::signal(Caught, SIG_DFL);
      raise(Caught);
    });
    if (Signal == SIGHUP && Previous == SIG_IGN) // Respect nohup.
      std::signal(Signal, SIG_IGN);
  }
}

Expected<std::string> catalia::runIsolated(function_ref<std::string()> Body,
                                           Seconds Budget) {
  work::spend(work::StartProcess);
  auto Run = [&](const Channel &Out) {
    constexpr Seconds LongestGrace(1e6), ExactGrace(1);
    if (work::isCounted())
      work::setQuota(Budget);
    // A result must not hang on whether a short backstop is just met.
    if (work::isExact() || (work::isCounted() && Budget < LongestGrace))
      work::setBackstop(work::isExact() ? ExactGrace : Budget);
    std::string Result = Body();
    work::synchronize();
    Out.send(Result);
  };
  CATALIA_ASSIGN(std::unique_ptr<Worker> Child, Worker::start(Run));
  Expected<std::string> Result =
      Child->awaitMessage(work::isCounted() ? Seconds::max() : Budget);
  work::synchronize();
  // The time that it has lost must count, or its caller would try for ever.
  if (Child->metBackstop())
    work::spend(work::ScanWord,
                work::countSteps(work::ScanWord, std::min(Budget, Seconds(1))));
  return Result;
}
