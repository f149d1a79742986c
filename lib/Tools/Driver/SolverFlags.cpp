//===- SolverFlags.cpp - The command line of catalia ----------------------===//

#include "SolverFlags.h"
#include "Process.h"
#include "catalia/Support/Resources.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/StringSaver.h"
#include <unistd.h>

using namespace catalia;
namespace cl = llvm::cl;

void catalia::warn(const Twine &Text) {
  llvm::errs() << ("warning: " + Text + "\n").str();
}

/// Splits at spaces outside quotes, and expands nothing.
static std::vector<std::string> splitCommand(StringRef Command) {
  llvm::BumpPtrAllocator Arena;
  llvm::StringSaver Saver(Arena);
  SmallVector<const char *> Words;
  cl::TokenizeGNUCommandLine(Command, Saver, Words);
  return {Words.begin(), Words.end()};
}

Expected<SolverFlags> catalia::parseSolverFlags(ArrayRef<const char *> Argv) {
  auto Text = [](StringRef Name, StringRef Kind, StringRef Help) {
    return std::make_unique<cl::opt<std::string>>(Name, cl::value_desc(Kind),
                                                  cl::desc(Help));
  };
  cl::list<std::string> Inputs(cl::Positional, cl::desc("FILE"));
  cl::opt<double> Timeout("timeout", cl::value_desc("seconds"),
                          cl::desc("Limit the whole run's time"));
  cl::opt<unsigned> MemoryLimit(
      "memory-limit", cl::value_desc("MB"),
      cl::desc("Limit the memory of all processes together"));
  cl::opt<unsigned> Jobs("jobs", cl::value_desc("N"),
                         cl::desc("Use this many cores (default: all)"));
  cl::opt<unsigned> Seed("seed", cl::value_desc("N"),
                         cl::desc("Seed the search"));
  cl::opt<unsigned> Effort(
      "effort", cl::value_desc("N"),
      cl::desc("Limit each query's work, for the same answer in every run"));
  cl::list<std::string> Engines("engine", cl::CommaSeparated,
                                cl::value_desc("list"),
                                cl::desc("Any of cata, refute, induct, learn, "
                                         "spacer, summarize (default: all)"));
  cl::list<std::string> Disabled(
      "without", cl::CommaSeparated, cl::value_desc("list"),
      cl::desc("Leave out techniques, to measure them"));
  auto Templates = Text("templates", "paper|all",
                        "With 'paper', the cata engine as published");
  auto Cata = Text("cata", "spec", "A catamorphism to try first");
  auto CataFile = Text("cata-file", "file", "The same, from a file");
  auto Pipeline =
      Text("pass-pipeline", "passes", "Run these passes before the engines");
  auto Rounds =
      Text("save-rounds", "directory", "Save each round of the cata engine");
  auto Backend = Text("backend", "command",
                      "A Horn solver to try on integer clauses before Spacer");
  cl::opt<bool> PrintsModel("model", cl::desc("Print the model after sat"));
  cl::opt<bool> PrintsDerivation("cex",
                                 cl::desc("Print the derivation after unsat"));
  auto ModelForm = Text("model-form", "plain|full",
                        "With 'plain', prefer a model without recursion");
  auto Spoken =
      Text("dialect", "catalia|z3", "With 'z3', reply as the program z3 does");
  auto Certificate =
      Text("certificate", "file", "Write a script that other solvers check");
  auto Coq = Text("coq", "file", "Write a proof of the verdict for Coq");
  auto Graph = Text("cex-dot", "file", "Draw the derivation for Graphviz");
  auto Witness = Text("check", "witness", "Check a saved model or derivation");
  cl::opt<bool> PrintsStatistics(
      "stats", cl::desc("Print statistics on standard error"));
  auto Statistics = Text("stats-json", "file", "Write statistics as JSON");
  cl::opt<bool> PrintsPlan("print-plan",
                           cl::desc("Print the strategies, and solve nothing"));
  cl::list<std::string> PrintIRAfter(
      "print-ir-after", cl::CommaSeparated, cl::value_desc("list"),
      cl::desc("Print the IR after these passes or pipelines"));
  cl::opt<bool> VerifyEach("verify-each",
                           cl::desc("Verify the IR after each pass"));
  cl::opt<bool> Confirms(
      "confirm-with-z3",
      cl::desc("Have Z3 confirm every obligation of a model"));
  cl::opt<bool> Verbose("v", cl::desc("Log the search on standard error"));

  SolverFlags Flags;
  Flags.Speaks = findDialect(Argv);
  CATALIA_ASSIGN(std::vector<std::string> Args, takeZ3Arguments(Argv, Flags));
  StringRef Overview =
      "Solves constrained Horn clauses over algebraic data types.\n\n"
      "FILE is SMT-LIB or Catalia's IR; '-' or -in reads standard input.\n"
      "Z3's -T:, -t:, -memory:, -v:, -st, -smt2 and name=value also work.\n";
  if (Flags.Speaks == Dialect::Z3)
    CATALIA_TRY(parseCommandLineLikeZ3(Args, Overview));
  else
    parseCommandLine(Args, Overview);
  // Korn pipes its script without saying so.
  if (Inputs.empty() && Flags.Speaks == Dialect::Z3 && isatty(0) == 0)
    Inputs.push_back("-");
  if (Inputs.empty())
    return failure("no input file")
        .hint("give a file, or '-' for standard input");
  if (!(Timeout >= 0))
    return failure("--timeout cannot be negative");
  if (Jobs.getNumOccurrences() != 0 && Jobs == 0)
    return failure("--jobs must be at least 1");
  if (!Templates->empty() && *Templates != "paper" && *Templates != "all")
    return failure("--templates takes 'paper' or 'all', not " +
                   quoted(*Templates));
  if (!llvm::is_contained({"", "plain", "full"}, *ModelForm))
    return failure("--model-form takes 'plain' or 'full', not " +
                   quoted(*ModelForm));
  if (!llvm::is_contained({"", "catalia", "z3"}, *Spoken))
    return failure("--dialect takes 'catalia' or 'z3', not " + quoted(*Spoken));
  if (std::error_code Code = Rounds->empty()
                                 ? std::error_code()
                                 : llvm::sys::fs::create_directories(*Rounds))
    return failure("cannot create " + quoted(*Rounds) + ": " + Code.message());

  Flags.Inputs = Inputs;
  SolverOptions &Solver = Flags.Solver;
  if (Timeout > 0)
    Solver.End = Deadline::after(Seconds(Timeout));
  if (MemoryLimit != 0)
    Solver.MemoryLimitBytes = uint64_t(MemoryLimit) << 20;
  // The kernel would kill the run; the rest is for the files that it maps.
  if (MemoryLimit.getNumOccurrences() == 0 && Solver.MemoryLimitBytes == 0)
    Solver.MemoryLimitBytes = readGroupLimits().MemoryBytes / 10 * 9;
  if (Effort.getNumOccurrences() != 0 && Effort == 0)
    return failure("--effort must be at least 1");
  if (Effort != 0)
    Flags.Effort = Solver.Allowance = SolverFlags::TimePerUnit * Effort;
  if (llvm::is_contained(Disabled, "spacer"))
    warn("--without=spacer names a technique of the cata engine: its calls of "
         "Spacer. --engine chooses the engines");
  Solver.Jobs = Jobs;
  Solver.ConfirmsWithZ3 = Confirms;
  Solver.Search.PrintIRAfter = PrintIRAfter;
  Solver.Search.VerifyEach = VerifyEach;
  Flags.PrintsPlan = PrintsPlan;
  Solver.Engines = Engines;
  Solver.Pipeline = *Pipeline;
  Solver.WantsCertificate = !Certificate->empty();
  Solver.Warn = [](StringRef Line) { warn(Line); };
  Solver.Log = [](StringRef Line) { llvm::errs() << (Line + "\n").str(); };
  Solver.Search.Seed = Seed != 0 ? Seed : Solver.Search.Seed;
  Solver.Search.PaperTemplates = *Templates == "paper";
  Solver.Search.CataSpec = *Cata;
  Solver.Search.CataFile = *CataFile;
  Solver.Search.RoundsDirectory = *Rounds;
  Solver.Search.Disabled.insert(Disabled.begin(), Disabled.end());
  Solver.Search.BackendCommand = splitCommand(*Backend);
  Solver.Search.Verbose = Verbose;
  Flags.PrintsModel |= PrintsModel;
  Flags.PrintsDerivation |= PrintsDerivation;
  Flags.PrintsStatistics = PrintsStatistics;
  Flags.PrefersPlainModel =
      ModelForm->empty() ? Flags.Speaks == Dialect::Z3 : *ModelForm == "plain";
  Flags.CertificatePath = *Certificate;
  Flags.CoqPath = *Coq;
  Flags.GraphPath = *Graph;
  Flags.StatisticsPath = *Statistics;
  Flags.WitnessPath = *Witness;
  return Flags;
}
