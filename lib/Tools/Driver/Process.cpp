//===- Process.cpp - What both tools do to their process ------------------===//

#include "Process.h"
#include "catalia/Pass/Plugin.h"
#include "catalia/Solver/Solver.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Worker.h"
#include "llvm/Support/CommandLine.h"
#include <csignal>
#include <sys/prctl.h>
#include <unistd.h>

using namespace catalia;
namespace cl = llvm::cl;

/// The Python module names its process in CATALIA_PARENT, since it cannot
/// safely run code between fork and exec.
static void endWithParent() {
  const char *Named = std::getenv("CATALIA_PARENT");
  pid_t Parent = 0;
  if (!Named || StringRef(Named).getAsInteger(10, Parent))
    return;
  unsetenv("CATALIA_PARENT");
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  // It may have died already.
  if (getppid() != Parent && kill(Parent, 0) != 0 && errno == ESRCH)
    raise(SIGTERM);
}

void catalia::prepareProcess() {
  raiseStackLimit();
  Worker::superviseThisProcess();
  endWithParent();
  // A closed pipe or a file past its size limit then gives an error to report.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  SmallVector<cl::Option *> Foreign;
  for (const auto &Entry : cl::getRegisteredOptions())
    if (!llvm::is_contained({"help", "h", "version"}, Entry.first()))
      Foreign.push_back(Entry.second);
  for (cl::Option *Option : Foreign)
    Option->removeArgument();
}

Error catalia::loadRequestedPlugins(ArrayRef<const char *> Argv,
                                    Registry &Known) {
  static cl::list<std::string> Flag(
      "load-pass-plugin", cl::value_desc("file"),
      cl::desc("Load passes, folds and engines from a shared library"));
  static cl::alias Short("load-plugin", cl::aliasopt(Flag),
                         cl::desc("The same as --load-pass-plugin"));
  for (size_t I = 1; I < Argv.size() && StringRef(Argv[I]) != "--"; ++I) {
    StringRef Arg = Argv[I];
    auto [Name, Path] = Arg.ltrim('-').split('=');
    if (!Arg.starts_with("-") || (Name != Flag.ArgStr && Name != Short.ArgStr))
      continue;
    if (!Arg.contains('=') && I + 1 < Argv.size())
      Path = Argv[++I];
    if (Path.empty())
      return failure("--" + Name + " needs a file");
    CATALIA_TRY(loadPlugin(Path, Known));
  }
  return Error::success();
}

static bool parseOptions(ArrayRef<std::string> Args, StringRef Overview,
                         raw_ostream *Errors) {
  SmallVector<const char *> Pointers;
  for (const std::string &Arg : Args)
    Pointers.push_back(Arg.c_str());
  return cl::ParseCommandLineOptions(static_cast<int>(Pointers.size()),
                                     Pointers.data(), Overview, Errors);
}

Error catalia::parseCommandLineLikeZ3(ArrayRef<std::string> Args,
                                      StringRef Overview) {
  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "Z3 version " << getZ3Version() << " - 64 bit - Catalia "
       << getVersion() << '\n';
  });
  if (!parseOptions(Args, Overview, &llvm::errs()))
    return failure("invalid command line");
  return Error::success();
}

void catalia::parseCommandLine(ArrayRef<std::string> Args, StringRef Overview) {
  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "Catalia version " << getVersion() << " (Z3 version "
       << getZ3Version() << ")\n";
  });
  parseOptions(Args, Overview, nullptr);
}

void catalia::reportError(Error Err) {
  toDiagnostic(std::move(Err)).print(llvm::errs());
}
