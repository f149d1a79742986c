//===- SolverTool.cpp - The main function of catalia ----------------------===//

#include "CheckCommand.h"
#include "Process.h"
#include "ScriptRunner.h"
#include "catalia/Solver/Tools.h"
#include "llvm/Support/BuryPointer.h"

using namespace catalia;

static Expected<int> run(ArrayRef<const char *> Argv, Registry &Known) {
  CATALIA_TRY(loadRequestedPlugins(Argv, Known));
  CATALIA_ASSIGN(SolverFlags Flags, parseSolverFlags(Argv));
  if (Flags.Inputs.size() > 1)
    return failure("more than one input file");
  // Freeing every term would only delay the exit.
  auto *Ctx = new Context;
  llvm::BuryPointer(Ctx);
  CATALIA_ASSIGN(std::unique_ptr<SourceFile> Opened,
                 SourceFile::open(Flags.Inputs[0]));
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
