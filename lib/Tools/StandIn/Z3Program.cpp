//===- Z3Program.cpp - The real program z3, on a pair of pipes ------------===//

#include "Z3Program.h"
#include "catalia/Backend/Z3Library.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Subprocess.h"
#include "catalia/Support/Worker.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include <cmath>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// Set for the program that is started as z3. A script that wraps the stand-in
/// cannot be told from z3 beforehand.
static constexpr const char *StartedAsZ3 = "CATALIA_STARTED_AS_Z3";

bool catalia::wasMistakenForZ3() { return std::getenv(StartedAsZ3) != nullptr; }

static bool isRealZ3(const Twine &Path) {
  llvm::SmallString<128> Target;
  return fs::can_execute(Path) && !fs::real_path(Path, Target) &&
         path::filename(Target) != "catalia" &&
         !fs::equivalent(Target, "/proc/self/exe");
}

static Expected<std::string> findZ3() {
  if (const char *Named = std::getenv("CATALIA_Z3")) {
    if (isRealZ3(Named))
      return Named;
    return failure("CATALIA_Z3 is " + quoted(Named) +
                   ", which is not the program z3");
  }
  // The places that CMakeLists.txt knows, relative to the library.
  std::string Library = path::parent_path(getZ3LibraryPath()).str();
  std::vector<std::string> Folders{Library + "/../bin", Library + "/../../bin",
                                   Library + "/../../../../../bin"};
  if (const char *Search = std::getenv("PATH"))
    for (StringRef Folder : llvm::split(Search, ':'))
      if (!Folder.empty())
        Folders.emplace_back(Folder);
  for (const std::string &Folder : Folders)
    if (isRealZ3(Folder + "/z3"))
      return Folder + "/z3";
  return failure("cannot find the real program z3; install it, or name it in "
                 "CATALIA_Z3");
}

static SmallVector<const char *> makeArgv(const std::string &Program,
                                          ArrayRef<std::string> Arguments) {
  SmallVector<const char *> Argv{Program.c_str()};
  for (const std::string &Argument : Arguments)
    Argv.push_back(Argument.c_str());
  Argv.push_back(nullptr);
  setenv(StartedAsZ3, "1", /*replace=*/1);
  return Argv;
}

static Diagnostic cannotRun(StringRef Program) {
  std::string Cause = llvm::sys::StrError();
  return failure("cannot run " + quoted(Program) + ": " + Cause);
}

Error catalia::becomeZ3(ArrayRef<std::string> Arguments) {
  CATALIA_ASSIGN(std::string Program, findZ3());
  std::signal(SIGPIPE, SIG_DFL);
  execv(Program.c_str(),
        const_cast<char *const *>(makeArgv(Program, Arguments).data()));
  return cannotRun(Program);
}

Expected<std::unique_ptr<Z3Program>>
Z3Program::start(ArrayRef<std::string> Arguments, bool IsQuiet) {
  CATALIA_ASSIGN(std::string Program, findZ3());
  int In[2] = {-1, -1};
  int Out[2] = {-1, -1};
  int Null = open("/dev/null", O_WRONLY | O_CLOEXEC);
  auto Close = llvm::make_scope_exit([&] {
    for (int Theirs : {In[0], Out[1], Null})
      close(Theirs);
    unsetenv(StartedAsZ3);
  });
  if (pipe2(In, O_CLOEXEC) != 0 || pipe2(Out, O_CLOEXEC) != 0)
    return cannotRun(Program);
  // A pipe of one page is writable just when it is empty.
  fcntl(In[1], F_SETPIPE_SZ, 1);
  fcntl(In[1], F_SETFL, O_NONBLOCK);
  fcntl(Out[0], F_SETFL, O_NONBLOCK);
  pid_t Pid = spawnProgram(makeArgv(Program, Arguments).data(),
                           {In[0], Out[1], IsQuiet ? Null : STDERR_FILENO});
  std::unique_ptr<Z3Program> Started(new Z3Program(Pid, In[1], Out[0]));
  if (Pid < 0)
    return cannotRun(Program);
  return Started;
}

/// Where a client's SIGINT goes: z3 takes it as the end of the current query.
static std::atomic<pid_t> Interruptible = 0;
static struct sigaction OwnInterrupt;

static void passInterrupt(int, siginfo_t *Info, void *) {
  // The terminal has sent its Ctrl-C to z3 as well.
  if (Info->si_code == SI_USER)
    kill(Interruptible, SIGINT);
}

static void restoreInterrupt(pid_t Pid) {
  if (Interruptible != Pid)
    return;
  sigaction(SIGINT, &OwnInterrupt, nullptr);
  Interruptible = 0;
}

Z3Program::~Z3Program() {
  if (Pid > 0) {
    restoreInterrupt(Pid);
    kill(Pid, SIGKILL);
    waitpid(Pid, nullptr, 0);
  }
  close(Input);
  close(Output);
}

void Z3Program::relayReplies() {
  if (Interruptible == 0) {
    Interruptible = Pid;
    struct sigaction Action{};
    Action.sa_sigaction = passInterrupt;
    Action.sa_flags = SA_SIGINFO | SA_RESTART;
    sigaction(SIGINT, &Action, &OwnInterrupt);
  }
  Relays = true;
  HasRelayedError |= StringRef(Replies).contains("(error \"");
  // z3 would die of a closed pipe too.
  if (!writeFully(STDOUT_FILENO, std::exchange(Replies, "")))
    kill(Pid, SIGPIPE);
}

void Z3Program::receive() {
  char Chunk[1 << 16];
  ssize_t Count = sizeof(Chunk);
  while (Count == sizeof(Chunk) && !hasEnded()) {
    Count = read(Output, Chunk, sizeof(Chunk));
    if (Count == 0)
      close(std::exchange(Output, -1));
    if (Count > 0)
      Replies.append(Chunk, Count);
    if (Relays)
      relayReplies();
  }
}

Z3Program::Readiness Z3Program::exchange(bool WatchesPipe, int Other,
                                         Seconds Longest) {
  if (!Outbox.empty()) {
    ssize_t Count =
        write(Input, Outbox.data() + NumWritten, Outbox.size() - NumWritten);
    NumWritten += std::max<ssize_t>(Count, 0);
    if (NumWritten == Outbox.size() || (Count < 0 && errno == EPIPE)) {
      Outbox.clear();
      NumWritten = 0;
    }
  }
  // No more is taken in while z3 is behind, so memory stays bounded.
  pollfd Requests[] = {
      {Output, POLLIN, 0},
      {WatchesPipe || !Outbox.empty() ? Input : -1, POLLOUT, 0},
      {Outbox.empty() ? Other : -1, POLLIN, 0}};
  // An easy query takes z3 less time than it takes this process to wake up.
  Deadline Awake = Deadline::after(std::min(Longest, Seconds(300e-6)));
  bool HasNews = false;
  while (!HasNews && !Awake.expired()) {
    HasNews = poll(Requests, std::size(Requests), 0) > 0;
    sched_yield();
  }
  if (!HasNews)
    poll(Requests, std::size(Requests),
         static_cast<int>(std::ceil(std::min(Longest.count(), 1000.0) * 1000)));
  if (Requests[0].revents != 0)
    receive();
  return {Outbox.empty() && Requests[1].revents != 0, Requests[2].revents != 0};
}

void Z3Program::send(StringRef Text) { Outbox += Text; }

void Z3Program::drain() {
  while (!hasEnded() && !exchange(true, -1, Seconds::max()).PipeIsEmpty) {
  }
}

void Z3Program::catchUp(char First, char Second) {
  for (char Byte : {First, Second}) {
    Outbox += Byte;
    drain();
  }
  receive();
}

void Z3Program::awaitInput(int Descriptor) {
  while (!hasEnded() &&
         !exchange(false, Descriptor, Seconds::max()).OtherHasText) {
  }
}

bool Z3Program::awaitLine(Seconds Longest) {
  auto HasLine = [&] {
    return hasEnded() || StringRef(Replies).contains('\n');
  };
  Deadline End = Deadline::after(Longest);
  for (bool IsFirst = true; !HasLine() && (IsFirst || !End.expired());
       IsFirst = false)
    exchange(false, -1, End.remaining());
  return HasLine();
}

int Z3Program::finish() {
  drain();
  close(std::exchange(Input, -1));
  while (!hasEnded())
    exchange(false, -1, Seconds::max());
  int Status = 0;
  restoreInterrupt(Pid);
  waitpid(std::exchange(Pid, 0), &Status, 0);
  if (WIFSIGNALED(Status)) {
    std::signal(WTERMSIG(Status), SIG_DFL);
    raise(WTERMSIG(Status));
  }
  return WEXITSTATUS(Status);
}
