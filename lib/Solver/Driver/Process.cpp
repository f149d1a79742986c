//===- Process.cpp - What both tools do to their process ------------------===//

#include "Process.h"
#include "catalia/Solver/Solver.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Worker.h"
#include "llvm/Support/CommandLine.h"
#include <csignal>

using namespace catalia;
namespace cl = llvm::cl;

void catalia::prepareProcess() {
  raiseStackLimit();
  Worker::superviseThisProcess();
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

void catalia::parseCommandLine(ArrayRef<std::string> Args, StringRef Overview) {
  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "Catalia version " << getVersion() << " (Z3 version "
       << getZ3Version() << ")\n";
  });
  SmallVector<const char *> Pointers;
  for (const std::string &Arg : Args)
    Pointers.push_back(Arg.c_str());
  cl::ParseCommandLineOptions(static_cast<int>(Pointers.size()),
                              Pointers.data(), Overview);
}

void catalia::reportError(Error Err) {
  toDiagnostic(std::move(Err)).print(llvm::errs());
}
