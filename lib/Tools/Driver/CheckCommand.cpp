//===- CheckCommand.cpp - Check a saved witness ---------------------------===//

#include "CheckCommand.h"
#include "CoqFile.h"
#include "Watchdog.h"
#include "catalia/IR/TextForm.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Worker.h"
#include "catalia/Target/Certificate.h"
#include "catalia/WitnessText/WitnessText.h"

using namespace catalia;

static constexpr int UndecidedStatus = 2;

/// The kind of the result, and then the certificate or the diagnostic.
static std::string checkAndDescribe(const Module &Mod, const Outcome &Witness,
                                    const SolverOptions &Options) {
  constexpr Seconds LongestQuery(60);
  if (Options.MemoryLimitBytes != 0)
    limitOwnMemory(Options.MemoryLimitBytes);
  CheckResult Checked = checkWitness(
      Mod, Witness,
      Options.End.isNever() ? LongestQuery : Options.End.remaining());
  return render([&](raw_ostream &OS) {
    OS << static_cast<char>(Checked.Is);
    if (Checked.Why)
      Checked.Why->print(OS);
    else if (Options.WantsCertificate)
      printCertificate(OS, Mod, Witness, Checked);
  });
}

static Expected<int> checkAndReport(const Module &Mod, const Outcome &Witness,
                                    const SolverFlags &Flags) {
  Expected<std::string> Report =
      runIsolated([&] { return checkAndDescribe(Mod, Witness, Flags.Solver); },
                  Flags.Solver.End.remaining());
  auto Kind = Report ? static_cast<CheckResult::Kind>(Report->front())
                     : CheckResult::Undecided;
  std::string Text = Report ? Report->substr(1)
                            : "unknown: the check " +
                                  llvm::toString(Report.takeError()) + "\n";
  if (Kind != CheckResult::Valid) {
    llvm::errs() << Text;
    CATALIA_TRY(writeOutput("-", Kind == CheckResult::Undecided ? "unknown\n"
                                                                : "invalid\n"));
    return Kind == CheckResult::Undecided ? UndecidedStatus : 1;
  }
  if (Flags.Solver.WantsCertificate)
    CATALIA_TRY(writeOutput(Flags.CertificatePath, Text));
  CATALIA_TRY(CoqFile().add(Mod, Witness, Flags));
  if (const auto *D = std::get_if<Derivation>(&Witness);
      D && !Flags.GraphPath.empty())
    CATALIA_TRY(writeOutput(Flags.GraphPath, render([&](raw_ostream &OS) {
                              printDerivationGraph(OS, Mod, *D);
                            })));
  CATALIA_TRY(writeOutput("-", "valid\n"));
  return 0;
}

Expected<int> catalia::runCheckCommand(Context &Ctx, SourceFile &File,
                                       const SolverFlags &Flags) {
  std::optional<Watchdog> Guard(std::in_place, Flags.Solver.End,
                                Flags.Solver.MemoryLimitBytes, UndecidedStatus);
  if (looksLikeIR(File))
    return failure("--check needs the clauses in SMT-LIB")
        .hint("convert them with 'catalia-opt --emit=smt2'");
  ScriptReader Reader(Ctx, File, printWarning);
  Command Next;
  while (Next.Is != Command::CheckSat && Next.Is != Command::Query &&
         Next.Is != Command::End) {
    CATALIA_ASSIGN(Next, Reader.next());
  }
  CATALIA_ASSIGN(std::unique_ptr<SourceFile> Saved,
                 SourceFile::open(Flags.WitnessPath));
  CATALIA_ASSIGN(Outcome Witness, parseWitness(Reader.module(), Reader.scope(),
                                               Ctx.adopt(std::move(Saved)),
                                               Next.Is == Command::Query));
  Guard.reset();
  return checkAndReport(Reader.module(), Witness, Flags);
}
