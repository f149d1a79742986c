//===- SolverTool.cpp - The main function of catalia ----------------------===//

#include "Batch.h"
#include "CheckCommand.h"
#include "Process.h"
#include "Watchdog.h"
#include "Z3ScriptRunner.h"
#include "catalia/IR/TextForm.h"
#include "catalia/Solver/Tools.h"
#include "llvm/Support/BuryPointer.h"

using namespace catalia;

/// Opening waits for a pipe's first bytes, and may decompress a large file.
static Expected<std::unique_ptr<SourceFile>>
openInput(const SolverFlags &Flags) {
  Watchdog Guard(Flags.Solver.End, Flags.Solver.MemoryLimitBytes,
                 Flags.WitnessPath.empty() ? 0 : 2);
  return SourceFile::open(Flags.Inputs[0]);
}

/// \p Z3Status follows the exit status that z3 has for a failure at each stage.
static Expected<int> run(ArrayRef<const char *> Argv, Registry &Known,
                         int &Z3Status) {
  constexpr int BadCommandLine = 109, CannotOpenFile = 108;
  Z3Status = BadCommandLine;
  CATALIA_TRY(loadRequestedPlugins(Argv, Known));
  CATALIA_ASSIGN(SolverFlags Flags, parseSolverFlags(Argv));
  if (isBatch(Flags))
    return runBatch(Argv, Flags);
  // Freeing every term would only delay the exit.
  auto *Ctx = new Context;
  llvm::BuryPointer(Ctx);
  Z3Status = CannotOpenFile;
  if (Flags.Speaks == Dialect::Z3 && Flags.WitnessPath.empty())
    giveUpLikeZ3();
  CATALIA_ASSIGN(std::unique_ptr<SourceFile> Opened, openInput(Flags));
  Z3Status = 1;
  SourceFile &File = Ctx->adopt(std::move(Opened));
  if (!Flags.WitnessPath.empty())
    return runCheckCommand(*Ctx, File, Flags);
  if (Flags.Speaks == Dialect::Z3 && !looksLikeIR(File))
    return Z3ScriptRunner(*Ctx, Known, std::move(Flags), File).runToEnd();
  ScriptRunner Runner(*Ctx, Known, std::move(Flags));
  CATALIA_TRY(Runner.run(File));
  return 0;
}

int catalia::runSolverTool(int Argc, const char *const *Argv, Registry &Known) {
  prepareProcess();
  int Z3Status = 1;
  Expected<int> Status = run(ArrayRef(Argv, Argc), Known, Z3Status);
  if (Status)
    return *Status;
  if (findDialect(ArrayRef(Argv, Argc)) == Dialect::Z3) {
    // No command is at fault here, so the place is given with its file.
    llvm::errs() << formatZ3Error(failure(llvm::toString(Status.takeError())));
    return Z3Status;
  }
  reportScriptError(Status.takeError());
  return 1;
}
