//===- SolverTool.cpp - The main function of catalia ----------------------===//

#include "Batch.h"
#include "CheckCommand.h"
#include "Process.h"
#include "ScriptRunner.h"
#include "Watchdog.h"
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

static Expected<int> run(ArrayRef<const char *> Argv, Registry &Known) {
  CATALIA_TRY(loadRequestedPlugins(Argv, Known));
  CATALIA_ASSIGN(SolverFlags Flags, parseSolverFlags(Argv));
  if (isBatch(Flags))
    return runBatch(Argv, Flags);
  // Freeing every term would only delay the exit.
  auto *Ctx = new Context;
  llvm::BuryPointer(Ctx);
  CATALIA_ASSIGN(std::unique_ptr<SourceFile> Opened, openInput(Flags));
  SourceFile &File = Ctx->adopt(std::move(Opened));
  if (!Flags.WitnessPath.empty())
    return runCheckCommand(*Ctx, File, Flags);
  ScriptRunner Runner(*Ctx, Known, std::move(Flags));
  CATALIA_TRY(Runner.run(File));
  return 0;
}

int catalia::runSolverTool(int Argc, const char *const *Argv, Registry &Known) {
  prepareProcess();
  Expected<int> Status = run(ArrayRef(Argv, Argc), Known);
  if (Status)
    return *Status;
  reportScriptError(Status.takeError());
  return 1;
}
