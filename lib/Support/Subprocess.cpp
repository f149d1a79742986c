//===- Subprocess.cpp - Run another program -------------------------------===//
// llvm::sys::ExecuteAndWait times out by SIGALRM, which a library may not take,
// and posix_spawn cannot tie a child's life to its parent's.
//===----------------------------------------------------------------------===//

#include "catalia/Support/Subprocess.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Worker.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"
#include <csignal>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

using namespace catalia;

Expected<std::string> catalia::findProgram(StringRef Name) {
  if (!Name.empty())
    if (llvm::ErrorOr<std::string> Path = llvm::sys::findProgramByName(Name);
        Path && llvm::sys::fs::can_execute(*Path))
      return *Path;
  return failure("cannot find the program " + quoted(Name));
}

/// A file in memory: unlike a pipe, it neither blocks nor raises SIGPIPE.
static int createStream() {
  int Created = memfd_create("catalia", MFD_CLOEXEC);
  if (Created < 0)
    return Created;
  // The caller may have closed its own standard streams.
  int Moved = fcntl(Created, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(Created);
  return Moved;
}

static size_t measureStream(int Stream) {
  struct stat Status = {};
  fstat(Stream, &Status);
  return Status.st_size;
}

static std::string readStream(int Stream, size_t Limit) {
  std::string Text(std::min(measureStream(Stream), Limit), '\0');
  Text.resize(std::max<ssize_t>(pread(Stream, Text.data(), Text.size(), 0), 0));
  return Text;
}

/// Runs in the parent's memory, so it makes only system calls. Returns `errno`.
static int becomeProgram(const char *const *Argv,
                         const StandardStreams &Streams, pid_t Parent) {
  struct sigaction Default = {};
  Default.sa_handler = SIG_DFL;
  for (int Signal = 1; Signal < NSIG; ++Signal)
    sigaction(Signal, &Default, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != Parent)
    return ESRCH;
  for (int Target = 0; Target <= STDERR_FILENO; ++Target)
    dup2(Streams[Target], Target);
  if (syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0) != 0)
    for (int Other = STDERR_FILENO + 1; Other < FD_SETSIZE; ++Other)
      close(Other);
  sigset_t None;
  sigemptyset(&None);
  sigprocmask(SIG_SETMASK, &None, nullptr);
  execv(Argv[0], const_cast<char *const *>(Argv));
  return errno;
}

pid_t catalia::spawnProgram(const char *const *Argv,
                            const StandardStreams &Streams) {
  sigset_t All;
  sigset_t Before;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
  volatile int Cause = 0;
  pid_t Parent = getpid();
  // NOLINTNEXTLINE(bugprone-unsafe-functions): see the top of this file.
  pid_t Pid = vfork();
  if (Pid == 0) {
    Cause = becomeProgram(Argv, Streams, Parent);
    _exit(127);
  }
  if (Pid < 0)
    Cause = errno;
  else if (Cause != 0)
    waitpid(Pid, nullptr, 0);
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
  errno = Cause;
  return Cause == 0 ? Pid : -1;
}

/// How the program ended, unless \p GiveUp holds first.
static std::optional<std::string> awaitProgram(pid_t Pid,
                                               function_ref<bool()> GiveUp) {
  for (Stopwatch Timer;;) {
    int Status = 0;
    pid_t Reaped = waitpid(Pid, &Status, WNOHANG);
    if (Reaped < 0) // The caller ignores SIGCHLD, or reaps every child.
      return "ended";
    if (Reaped == Pid && WIFSIGNALED(Status))
      return "was ended by signal " + std::to_string(WTERMSIG(Status));
    if (Reaped == Pid)
      return "exited with status " + std::to_string(WEXITSTATUS(Status));
    if (GiveUp())
      return std::nullopt;
    std::this_thread::sleep_for(
        std::clamp(Timer.elapsed() / 16, Seconds(0.001), Seconds(0.01)));
  }
}

static void stopProgram(pid_t Pid) {
  // The first signal lets it end its own children.
  kill(Pid, SIGTERM);
  Deadline Grace = Deadline::after(Seconds(1));
  if (awaitProgram(Pid, [&] { return Grace.expired(); }))
    return;
  kill(Pid, SIGKILL);
  awaitProgram(Pid, [] { return false; });
}

Expected<ProgramResult> catalia::runProgram(ArrayRef<std::string> Command,
                                            StringRef Input,
                                            function_ref<bool()> ShouldStop) {
  CATALIA_ASSIGN(std::string Path, findProgram(Command.front()));
  SmallVector<const char *> Argv{Path.c_str()};
  for (const std::string &Arg : Command.drop_front())
    Argv.push_back(Arg.c_str());
  Argv.push_back(nullptr);

  StandardStreams Streams{createStream(), createStream(), createStream()};
  auto Close = llvm::make_scope_exit([&] { llvm::for_each(Streams, close); });
  bool IsReady = !llvm::is_contained(Streams, -1) &&
                 writeFully(Streams[0], Input) &&
                 lseek(Streams[0], 0, SEEK_SET) == 0;
  pid_t Pid = IsReady ? spawnProgram(Argv.data(), Streams) : -1;
  if (Pid < 0) {
    std::string Cause = llvm::sys::StrError();
    return failure("cannot run " + quoted(Path) + ": " + Cause);
  }

  constexpr size_t MaxOutput = 256 << 20;
  auto Floods = [&] {
    return measureStream(Streams[1]) + measureStream(Streams[2]) > MaxOutput;
  };
  std::optional<std::string> Ending =
      awaitProgram(Pid, [&] { return Floods() || ShouldStop(); });
  if (!Ending)
    stopProgram(Pid);
  if (Floods())
    return failure(quoted(Path) + " printed more than " +
                   Twine(MaxOutput >> 20) + " MB");
  return ProgramResult{readStream(Streams[1], MaxOutput),
                       readStream(Streams[2], MaxOutput),
                       Ending.value_or("was stopped"), !Ending};
}
