//===- SolverTool.cpp - The main function of catalia ----------------------===//

#include "Tools/Driver/Batch.h"
#include "Tools/Driver/CheckCommand.h"
#include "Tools/Driver/Process.h"
#include "Tools/Driver/Watchdog.h"
#include "Tools/StandIn/StandIn.h"
#include "Tools/StandIn/Z3Program.h"
#include "Tools/StandIn/Z3Replies.h"
#include "catalia/IR/TextForm.h"
#include "catalia/Solver/Tools.h"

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
  if (findDialect(Argv) == Dialect::Z3) {
    if (wasMistakenForZ3())
      return failure("the program that was taken for the real z3 is Catalia "
                     "again; name the real one in CATALIA_Z3");
    if (auto Arguments = findOtherModeOfZ3(Argv))
      return becomeZ3(*Arguments);
  }
  CATALIA_TRY(loadRequestedPlugins(Argv, Known));
  CATALIA_ASSIGN(SolverFlags Flags, parseSolverFlags(Argv));
  if (Flags.Speaks != Dialect::Z3)
    Flags.warnOfIgnoredParameters();
  if (isBatch(Flags))
    return runBatch(Argv, Flags);
  Z3Status = CannotOpenFile;
  if (Flags.Speaks == Dialect::Z3 && Flags.WitnessPath.empty())
    giveUpLikeZ3();
  CATALIA_ASSIGN(std::unique_ptr<SourceFile> File, openInput(Flags));
  Z3Status = 1;
  if (!Flags.WitnessPath.empty()) {
    Context Ctx;
    return runCheckCommand(Ctx, Ctx.adopt(std::move(File)), Flags);
  }
  if (Flags.Speaks == Dialect::Z3 && !Flags.PrintsPlan && !looksLikeIR(*File))
    return standInForZ3(*File, Known, std::move(Flags));
  CATALIA_TRY(ScriptRunner(Known, std::move(Flags)).run(std::move(File)));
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
