//===- ExternalSolver.cpp - Any Horn solver, by its command line ----------===//

#include "catalia/Backend/ExternalSolver.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Subprocess.h"
#include "catalia/Support/Worker.h"
#include "catalia/Witness/WitnessText.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;

/// Creates a file, sends its name, and removes it when the parent dies. Some
/// solvers insist on the suffix, and a strategy is killed without notice.
static void keepScratchFile(const Channel &Out) {
  sigset_t Death;
  sigemptyset(&Death);
  sigaddset(&Death, SIGTERM);
  sigprocmask(SIG_BLOCK, &Death, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  setpgid(0, 0);
  std::signal(SIGPIPE, SIG_IGN);
  llvm::SmallString<128> Path;
  if (llvm::sys::fs::createTemporaryFile("catalia", "smt2", Path))
    return;
  Out.send(Path);
  int Caught = 0;
  sigwait(&Death, &Caught);
  unlink(Path.c_str());
}

/// Solvers are often scripts that start the real one.
static void killDescendants() {
  do {
    for (const ProcessMemory &Descendant : measureDescendants())
      kill(Descendant.Pid, SIGKILL);
  } while (wait(nullptr) > 0);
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

static Expected<std::string> askSolverAbout(StringRef Script,
                                            std::vector<std::string> Command,
                                            Seconds Budget) {
  CATALIA_ASSIGN(std::unique_ptr<Worker> Keeper,
                 Worker::start(keepScratchFile));
  std::vector<std::string> Paths;
  while (Paths.empty() && !Keeper->hasEnded()) {
    Worker::waitForAny({Keeper.get()}, Seconds(1));
    Paths = Keeper->receive();
  }
  if (Paths.empty())
    return failure("cannot create a temporary file");
  auto Remove = llvm::make_scope_exit([&] { unlink(Paths[0].c_str()); });
  int File = open(Paths[0].c_str(), O_WRONLY | O_CLOEXEC);
  bool IsWritten = File >= 0 && writeFully(File, Script);
  if (File < 0 || close(File) != 0 || !IsWritten)
    return failure("cannot write " + quoted(Paths[0]));
  Command.push_back(Paths[0]);

  constexpr char FailureMark = '!';
  auto Supervise = [&] {
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    Expected<std::string> Reply = askSolver(Command, Deadline::after(Budget));
    killDescendants();
    return Reply ? *Reply : FailureMark + llvm::toString(Reply.takeError());
  };
  CATALIA_ASSIGN(std::string Reply,
                 runIsolated(Supervise, Budget + Seconds(30)));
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
