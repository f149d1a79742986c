//===- ExternalSolver.cpp - Any Horn solver, by its command line ----------===//

#include "catalia/Backend/ExternalSolver.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Subprocess.h"
#include "catalia/Support/Worker.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include <csignal>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;

/// Solvers are often scripts that start the real one.
static void killDescendants() {
  do {
    for (const ProcessMemory &Descendant :
         measureDescendants(/*InAnySession=*/true))
      kill(Descendant.Pid, SIGKILL);
  } while (wait(nullptr) > 0);
}

/// Starts a reply between processes that is an error message.
static constexpr char FailureMark = '!';

static std::string markFailure(Expected<std::string> Reply) {
  return Reply ? *Reply : FailureMark + llvm::toString(Reply.takeError());
}

/// The solver's output from its verdict on, which is "timeout" if need be.
static Expected<std::string> askSolver(ArrayRef<std::string> Command,
                                       Deadline End) {
  CATALIA_ASSIGN(ProgramResult Run,
                 runProgram(Command, "", [&] { return End.expired(); }));
  if (Run.WasStopped)
    return "timeout";
  for (StringRef Rest = Run.Output; !Rest.empty();
       Rest = Rest.split('\n').second)
    if (llvm::is_contained({"sat", "unsat", "unknown", "timeout"},
                           Rest.split('\n').first.trim()))
      return Rest.ltrim().str();
  StringRef Said = StringRef(Run.Errors.empty() ? Run.Output : Run.Errors);
  return failure("it " + Run.Ending + " without a verdict" +
                 (Said.empty() ? "" : ", saying " + quoted(Said.trim())));
}

/// A strategy is killed without notice, with its process group, and a solver
/// may leave that group. So this runs in a guardian outside the group, which
/// adopts the solver's processes and cleans up when its own parent dies.
static Expected<std::string> guardSolver(StringRef Script,
                                         std::vector<std::string> Command,
                                         pid_t Group, Deadline End) {
  sigset_t Signals;
  sigemptyset(&Signals);
  sigaddset(&Signals, SIGTERM);
  // The kernel sends this to a stopped group that loses its last parent.
  sigaddset(&Signals, SIGHUP);
  sigprocmask(SIG_BLOCK, &Signals, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  setpgid(0, 0);
  unlimitOwnMemory();

  // Some solvers insist on a file with the suffix.
  llvm::SmallString<128> Path;
  int File = -1;
  if (llvm::sys::fs::createTemporaryFile("catalia", "smt2", File, Path))
    return failure("cannot create a temporary file");
  auto CleanUp = llvm::make_scope_exit([&] {
    killDescendants();
    unlink(Path.c_str());
  });
  bool IsWritten = writeFully(File, Script);
  if (close(File) != 0 || !IsWritten)
    return failure("cannot write " + quoted(Path));
  Command.emplace_back(Path);
  CATALIA_ASSIGN(std::unique_ptr<Worker> Runner,
                 Worker::start([&](const Channel &Out) {
                   // In the group, the solver pauses with its strategy.
                   setpgid(0, Group);
                   Out.send(markFailure(askSolver(Command, End)));
                 }));
  while (!Runner->hasEnded() && sigpending(&Signals) == 0 &&
         sigismember(&Signals, SIGTERM) == 0) {
    Worker::waitForAny({Runner.get()}, Seconds(0.02));
    for (std::string &Reply : Runner->receive())
      return std::move(Reply);
  }
  return failure("its supervisor " + Runner->finish());
}

static Expected<std::string> askSolverAbout(StringRef Script,
                                            ArrayRef<std::string> Command,
                                            Seconds Budget) {
  pid_t Group = getpgrp();
  auto Guard = [&] {
    return markFailure(
        guardSolver(Script, Command, Group, Deadline::after(Budget)));
  };
  CATALIA_ASSIGN(std::string Reply, runIsolated(Guard, Budget + Seconds(30)));
  if (Reply[0] == FailureMark)
    return failure(Reply.substr(1));
  return Reply;
}

/// The model speaks of the names in \p Script, so that is read first.
static Expected<Outcome>
readExternalModel(const Module &Mod, std::string Script, std::string Reply) {
  Context &Ctx = Mod.context();
  ScriptReader Reader(Ctx, Ctx.adopt(std::make_unique<SourceFile>(
                               "<query>", std::move(Script))));
  for (Command Next; Next.Is != Command::CheckSat;) {
    CATALIA_ASSIGN(Next, Reader.next());
  }
  SourceFile File("<model>", std::move(Reply));
  CATALIA_ASSIGN(Outcome Result,
                 parseWitness(Reader.module(), Reader.scope(), File));
  DenseMap<Symbol, Symbol> Original;
  for (auto [Read, Written] :
       llvm::zip_equal(Reader.module().Predicates, Mod.Predicates))
    Original[Read] = Written;
  // After "sat", parseWitness() accepts nothing but a model.
  for (Definition &Def : std::get<Model>(Result).Predicates)
    Def.Name = Original.lookup(Def.Name);
  return Result;
}

Expected<Outcome> catalia::solveExternally(const Module &Mod,
                                           ArrayRef<std::string> Command,
                                           Seconds Budget) {
  std::string Script = render([&](raw_ostream &OS) {
    writeSMTLIB(OS, Mod);
    OS << "(get-model)\n";
  });
  CATALIA_ASSIGN(std::string Reply, askSolverAbout(Script, Command, Budget));
  StringRef Said = StringRef(Reply).split('\n').first.trim();
  if (Said == "timeout")
    return Reason{"ran out of time"};
  if (Said != "sat")
    return Reason{"says " + Said.str()};
  return readExternalModel(Mod, std::move(Script), std::move(Reply));
}
