//===- CoqFile.cpp - The file that --coq writes ---------------------------===//

#include "CoqFile.h"
#include "catalia/Backend/Backend.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Worker.h"
#include "catalia/Target/Coq.h"
#include "llvm/Support/FileSystem.h"

using namespace catalia;

static Expected<std::string> exportInWorker(const Module &Mod,
                                            const Outcome &Witness,
                                            const SolverOptions &Options) {
  // The verdict waits for it, and a proof that takes longer is too long for
  // Coq.
  constexpr Seconds LongestExport(120);
  if (verdictOf(Witness) == Verdict::Unknown)
    return failure("there is no verdict");
  Expected<std::string> Report = runIsolated(
      [&] {
        if (Options.MemoryLimitBytes != 0)
          limitOwnMemory(Options.MemoryLimitBytes);
        Expected<std::string> Text =
            exportToCoq(Mod, Witness, makeZ3Oracles(Mod.context()));
        return Text ? "+" + *Text
                    : "-" + toDiagnostic(Text.takeError()).message();
      },
      Options.End.within(LongestExport).remaining());
  if (!Report)
    return failure("it " + llvm::toString(Report.takeError()));
  if (Report->front() == '-')
    return failure(Report->substr(1));
  return Report->substr(1);
}

Error CoqFile::add(const Module &Mod, const Outcome &Witness,
                   const SolverFlags &Flags) {
  if (Flags.CoqPath.empty() || HasFailed)
    return Error::success();
  Expected<std::string> Export = exportInWorker(Mod, Witness, Flags.Solver);
  if (Export) {
    Exports.push_back(std::move(*Export));
    return writeOutput(Flags.CoqPath, joinCoqExports(Exports));
  }
  giveUp(toDiagnostic(Export.takeError()).message(), Flags);
  return Error::success();
}

void CoqFile::giveUp(const Twine &Why, const SolverFlags &Flags) {
  if (Flags.CoqPath.empty() || std::exchange(HasFailed, true))
    return;
  warn("--coq writes no file: " + Why);
  // An older file would seem to confirm this answer. A link may be a device's.
  if (Flags.CoqPath != "-" &&
      llvm::sys::fs::get_file_type(Flags.CoqPath, /*Follow=*/false) ==
          llvm::sys::fs::file_type::regular_file)
    if (std::error_code Code = llvm::sys::fs::remove(Flags.CoqPath))
      warn("cannot remove " + quoted(Flags.CoqPath) + ": " + Code.message());
}
