//===- Output.cpp - Output that is whole or absent ------------------------===//

#include "catalia/Support/Output.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Worker.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace catalia;

/// Closes \p Descriptor and keeps the `errno` of an earlier failure.
static bool closeAfter(bool Succeeded, int Descriptor) {
  int Cause = errno;
  bool Closed = close(Descriptor) == 0;
  if (!Succeeded)
    errno = Cause;
  return Succeeded && Closed;
}

static bool writeNamed(const std::string &Path, int Flags, StringRef Text) {
  int Descriptor = open(Path.c_str(), O_WRONLY | O_CLOEXEC | Flags, 0666);
  return Descriptor >= 0 &&
         closeAfter(writeFully(Descriptor, Text), Descriptor);
}

/// The text goes to a file without a name, which even SIGKILL cannot leave
/// behind. llvm::TempFile is not used because its files have one.
static bool linkWhole(const std::string &Directory, const std::string &Path,
                      StringRef Text) {
  int Descriptor =
      open(Directory.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  std::string Handle = "/proc/self/fd/" + std::to_string(Descriptor);
  return Descriptor >= 0 &&
         closeAfter(writeFully(Descriptor, Text) &&
                        linkat(AT_FDCWD, Handle.c_str(), AT_FDCWD, Path.c_str(),
                               AT_SYMLINK_FOLLOW) == 0,
                    Descriptor);
}

static bool replaceFile(StringRef Path, StringRef Text) {
  llvm::SmallString<128> Resolved;
  std::string Target =
      (llvm::sys::fs::real_path(Path, Resolved) ? Path : Resolved.str()).str();
  std::string Directory = llvm::sys::path::parent_path(Target).str();
  if (Directory.empty())
    Directory = ".";
  struct stat Old = {};
  bool Exists = stat(Target.c_str(), &Old) == 0;
  if (Exists && access(Target.c_str(), W_OK) != 0)
    return false;
  if (!Exists && linkWhole(Directory, Target, Text))
    return true;

  // A link cannot replace a file, so the text has another name for a moment.
  std::string Draft = Directory + "/.catalia-" + std::to_string(getpid());
  sigset_t All;
  sigset_t Before;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
  bool Succeeded = linkWhole(Directory, Draft, Text) ||
                   writeNamed(Draft, O_CREAT | O_EXCL, Text);
  if (Succeeded && Exists)
    chmod(Draft.c_str(), Old.st_mode & ACCESSPERMS);
  Succeeded = Succeeded && rename(Draft.c_str(), Target.c_str()) == 0;
  int Cause = errno;
  if (!Succeeded)
    unlink(Draft.c_str());
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
  errno = Cause;
  return Succeeded;
}

Error catalia::writeOutput(StringRef Path, StringRef Text) {
  bool IsStdout = Path == "-" || Path == "/dev/stdout";
  bool Succeeded = false;
  struct stat Status = {};
  if (IsStdout)
    Succeeded = writeFully(STDOUT_FILENO, Text);
  else if (Path == "/dev/stderr")
    Succeeded = writeFully(STDERR_FILENO, Text);
  else if (stat(Path.str().c_str(), &Status) == 0 && !S_ISREG(Status.st_mode))
    Succeeded = writeNamed(Path.str(), 0, Text);
  else
    Succeeded = replaceFile(Path, Text);
  if (Succeeded)
    return Error::success();
  const char *Cause = std::strerror(errno);
  return failure("cannot write " +
                 (IsStdout ? "standard output" : quoted(Path)) + ": " + Cause);
}

std::string catalia::toValidUTF8(StringRef Text) {
  return llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
}
