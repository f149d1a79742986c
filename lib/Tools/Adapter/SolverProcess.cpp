//===- SolverProcess.cpp - One query to the catalia program ---------------===//

#include "SolverProcess.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Subprocess.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace catalia;

static constexpr StringRef ForwardedFlags[] = {
    "backend",       "cata", "cata-file",        "certificate",  "coq",
    "engine",        "jobs", "load-pass-plugin", "memory-limit", "model-form",
    "pass-pipeline", "seed", "templates"};

std::string SolverProcess::describe() {
  return "timeout (unsigned int) limit of each query, in milliseconds\n"
         "spacer.* Spacer's parameters, which one strategy follows\n"
         "catalia.executable (string) the solver's program\n"
         "catalia.X (string) the flag --X, for X in: " +
         llvm::join(ArrayRef(ForwardedFlags), " ") + "\n";
}

Error SolverProcess::setParameter(StringRef Name, StringRef Value) {
  if (Name.consume_front("catalia.")) {
    // Z3 spells every parameter with underscores.
    std::string Flag = llvm::join(llvm::split(Name, '_'), "-");
    if (Flag == "executable")
      Chosen = Value;
    else if (llvm::is_contained(ForwardedFlags, Flag))
      Arguments["--" + Flag] = Value;
    else
      return failure("there is no parameter " + quoted("catalia." + Flag));
    return Error::success();
  }
  Name.consume_front("fp.");
  if (Name != "timeout") {
    Arguments["fp." + Name.str()] = Value;
    return Error::success();
  }
  uint32_t Milliseconds = 0;
  if (Value.getAsInteger(10, Milliseconds))
    return failure("'timeout' takes milliseconds, not " + quoted(Value));
  Arguments["--timeout"] = std::to_string(Milliseconds) + "e-3";
  return Error::success();
}

Expected<std::string> SolverProcess::findExecutable() const {
  if (!Chosen.empty())
    return findProgram(Chosen);
  if (const char *Named = std::getenv("CATALIA_EXECUTABLE"); Named && *Named)
    return findProgram(Named);
  llvm::SmallString<128> Host;
  if (!llvm::sys::fs::real_path("/proc/self/exe", Host)) {
    std::string Beside =
        (llvm::sys::path::parent_path(Host) + "/catalia").str();
    if (Beside != Host && llvm::sys::fs::can_execute(Beside))
      return Beside;
  }
  if (llvm::sys::fs::can_execute(Configured))
    return Configured;
  if (auto OnPath = llvm::expectedToOptional(findProgram("catalia")))
    return *OnPath;
  return failure("cannot find the program 'catalia': put it on PATH, or name "
                 "it in CATALIA_EXECUTABLE");
}

static void readStatistics(StringRef Text, SolverReply &Reply) {
  for (StringRef Line : llvm::split(Text, '\n')) {
    auto [Name, Number] = Line.trim(" ():").rsplit(' ');
    if (double Value = 0; !Number.getAsDouble(Value))
      Reply.Statistics.emplace_back(Name, Value);
  }
}

Expected<SolverReply>
SolverProcess::solve(StringRef Assertions,
                     function_ref<bool()> IsInterrupted) const {
  CATALIA_ASSIGN(std::string Executable, findExecutable());
  std::vector<std::string> Command{Executable, "--model", "--cex", "-"};
  for (const auto &[Name, Value] : Arguments)
    Command.push_back(Name + "=" + Value);
  CATALIA_ASSIGN(
      ProgramResult Run,
      runProgram(
          Command,
          (Assertions + "(check-sat)\n(get-info :all-statistics)\n").str(),
          IsInterrupted));
  SolverReply Reply;
  Reply.Diagnostics = Run.Errors;
  if (Run.WasStopped) {
    Reply.Reason = "canceled";
    return Reply;
  }
  auto [Said, Rest] = StringRef(Run.Output).split('\n');
  size_t Statistics = Rest.rfind("(:verdict ");
  readStatistics(Rest.substr(Statistics), Reply);
  if (Said == "unknown") {
    Reply.Reason =
        StringRef(Run.Errors).rsplit("unknown: ").second.split('\n').first;
    return Reply;
  }
  // The statistics come last, so they show that the witness is whole.
  if ((Said != "sat" && Said != "unsat") || Statistics == StringRef::npos)
    return failure("catalia " + Run.Ending + ": " +
                   StringRef(Run.Errors).trim());
  Reply.Found = Said == "sat" ? Verdict::Sat : Verdict::Unsat;
  Reply.Witness = Rest.take_front(Statistics);
  return Reply;
}
