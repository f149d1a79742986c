//===- OptFlags.cpp - The command line of catalia-opt ---------------------===//

#include "OptFlags.h"
#include "Tools/Driver/Process.h"
#include "catalia/Support/Diagnostic.h"
#include "llvm/Support/CommandLine.h"
#include <list>

using namespace catalia;
namespace cl = llvm::cl;

namespace {
/// Declares options, and keeps them alive.
class OptionPool {
public:
  cl::opt<bool> &flag(StringRef Name, StringRef Help) {
    return Flags.emplace_back(Name, cl::desc(Help));
  }
  cl::opt<std::string> &text(StringRef Name, StringRef Kind, StringRef Help) {
    return Texts.emplace_back(Name, cl::value_desc(Kind), cl::desc(Help));
  }
  cl::list<std::string> &list(StringRef Name, StringRef Kind, StringRef Help) {
    return Lists.emplace_back(Name, cl::value_desc(Kind), cl::desc(Help));
  }
  void alias(StringRef Name, cl::Option &Original) {
    Aliases.emplace_back(Name, cl::aliasopt(Original), cl::Hidden);
  }
  /// Also accepts the option with MLIR's prefix.
  template <typename T> T &mlir(T &Original) {
    alias(Names.emplace_back("mlir-" + Original.ArgStr.str()), Original);
    return Original;
  }

private:
  std::list<std::string> Names;
  std::list<cl::opt<bool>> Flags;
  std::list<cl::opt<std::string>> Texts;
  std::list<cl::list<std::string>> Lists;
  std::list<cl::alias> Aliases;
};
} // namespace

/// A pass that has the name of another option is left to `--pass-pipeline`.
static SmallVector<cl::list<std::string> *>
declarePassFlags(OptionPool &Pool, const Registry &Known) {
  static cl::OptionCategory Category("Passes and pipelines");
  SmallVector<cl::list<std::string> *> Declared;
  auto Declare = [&](StringRef Name, StringRef Summary) {
    if (cl::getRegisteredOptions().contains(Name))
      return;
    Declared.push_back(std::addressof(Pool.list(Name, "options", Summary)));
    Declared.back()->setValueExpectedFlag(cl::ValueOptional);
    Declared.back()->addCategory(Category);
  };
  for (const auto &[Name, Make] : Known.passes())
    Declare(Name, Make()->info().Summary);
  for (const auto &[Name, Named] : Known.pipelines())
    Declare(Name, Named.Summary);
  return Declared;
}

static Expected<OptFlags::Display>
chooseDisplay(bool Enabled, const cl::opt<std::string> &Style,
              StringRef Default) {
  if (Style == "list")
    return OptFlags::Display::List;
  if (!Style.empty() && Style != Default)
    return failure("--" + Style.ArgStr + " takes " + quoted(Default) +
                   " or 'list', not " + quoted(Style.getValue()));
  return Enabled || !Style.empty() ? OptFlags::Display::Pipeline
                                   : OptFlags::Display::None;
}

static Expected<std::vector<std::string>>
checkPassNames(const cl::list<std::string> &Names, const Registry &Known) {
  for (const std::string &Name : Names)
    if (!Known.passes().contains(Name))
      return failure("--" + Names.ArgStr + ": there is no pass " + quoted(Name))
          .hint("'--dump-pass-pipeline' shows the passes of a pipeline");
  return std::vector<std::string>(Names.begin(), Names.end());
}

Expected<OptFlags> catalia::parseOptFlags(ArrayRef<const char *> Argv,
                                          const Registry &Known) {
  using Format = OptFlags::Format;
  OptionPool Pool;
  cl::opt<std::string> Input(cl::Positional, cl::desc("FILE"), cl::init("-"));
  auto &Output = Pool.text("o", "file", "Write the result here");
  Output.setInitialValue("-");
  cl::opt<Format> Emit(
      "emit", cl::desc("The form of the result"),
      cl::values(
          clEnumValN(Format::IR, "ir", "Catalia's IR (default)"),
          clEnumValN(Format::SMTLIB, "smt2", "SMT-LIB"),
          clEnumValN(Format::Graph, "dot", "The predicates' dependency graph"),
          clEnumValN(Format::Cata, "cata", "The module's catamorphism")));
  auto &Pipeline = Pool.list("pass-pipeline", "passes", "Run these passes");
  Pool.alias("p", Pipeline);
  auto &Cata = Pool.text("cata", "spec", "The catamorphism to abstract with");
  auto &CataFile = Pool.text("cata-file", "file", "The same, from a file");
  auto &List = Pool.flag("list-passes", "List what is registered, and exit");
  auto &Reference =
      Pool.flag("print-pass-reference", "The same, as a page of the manual");
  auto &Dump = Pool.flag("dump-pass-pipeline", "Print the pipeline that runs");
  auto &VerifyEach =
      Pool.flag("verify-each", "Run the verifier after each pass (default)");
  VerifyEach.setInitialValue(true);
  auto &VerifyDiagnostics = Pool.flag(
      "verify-diagnostics", "Compare errors with expected-error comments");
  auto &Split = Pool.text("split-input-file", "marker",
                          "Treat the parts between '; -----' separately");
  Split.setValueExpectedFlag(cl::ValueOptional);

  auto &Locations = Pool.mlir(
      Pool.flag("print-debuginfo", "Print source locations in the IR"));
  auto &Before = Pool.mlir(
      Pool.list("print-ir-before", "passes", "Print the IR before these"));
  auto &After = Pool.mlir(
      Pool.list("print-ir-after", "passes", "Print the IR after these"));
  Before.setMiscFlag(cl::CommaSeparated);
  After.setMiscFlag(cl::CommaSeparated);
  auto &BeforeAll = Pool.mlir(
      Pool.flag("print-ir-before-all", "Print the IR before each pass"));
  auto &AfterAll = Pool.mlir(
      Pool.flag("print-ir-after-all", "Print the IR after each pass"));
  auto &AfterChange =
      Pool.mlir(Pool.flag("print-ir-after-change",
                          "Print the IR only after passes that change it"));
  auto &AfterFailure = Pool.mlir(Pool.flag(
      "print-ir-after-failure", "Print the input of a pass that fails"));
  auto &Timing = Pool.mlir(Pool.flag("timing", "Report the time of each pass"));
  auto &TimingStyle = Pool.mlir(Pool.text(
      "timing-display", "tree|list", "In order, or merged by pass and sorted"));
  auto &Statistics =
      Pool.mlir(Pool.flag("pass-statistics", "Report what each pass counts"));
  auto &StatisticsStyle =
      Pool.mlir(Pool.text("pass-statistics-display", "pipeline|list",
                          "In order, or merged by pass"));
  auto &ReproducerPath =
      Pool.mlir(Pool.text("pass-pipeline-crash-reproducer", "file",
                          "Save the input and pipeline if a pass fails"));
  auto &Local = Pool.mlir(Pool.flag("pass-pipeline-local-reproducer",
                                    "Save only that pass and its own input"));
  auto &RunsReproducer =
      Pool.flag("run-reproducer", "Run the pipeline that FILE has saved");
  // Both always hold here.
  for (StringRef Name : {"disable-threading", "print-ir-module-scope"})
    Pool.mlir(Pool.flag(Name, "No effect")).setHiddenFlag(cl::Hidden);

  SmallVector<cl::list<std::string> *> PassFlags =
      declarePassFlags(Pool, Known);
  parseCommandLine(
      std::vector<std::string>(Argv.begin(), Argv.end()),
      "Runs passes on Horn clauses, in SMT-LIB or Catalia's IR.\n");
  if (Local && ReproducerPath.empty())
    return failure("--" + Local.ArgStr + " needs --" + ReproducerPath.ArgStr);

  std::map<unsigned, std::string> Entries;
  for (const cl::list<std::string> *Flag : PassFlags)
    for (auto [Index, Options] : llvm::enumerate(*Flag))
      Entries[Flag->getPosition(Index)] =
          (Flag->ArgStr + "{" + Options + "}").str();
  for (auto [Index, Text] : llvm::enumerate(Pipeline))
    Entries[Pipeline.getPosition(Index)] = Text;
  if (!Cata.empty() || !CataFile.empty())
    Entries[0] = "choose-cata{cata=" + quoteOptionValue(Cata) +
                 " file=" + quoteOptionValue(CataFile) + "}";

  OptFlags Flags{};
  Flags.Input = Input;
  Flags.Output = Output;
  Flags.Emit = Emit;
  llvm::append_range(Flags.Pipelines, llvm::make_second_range(Entries));
  if (Split.getNumOccurrences() != 0)
    Flags.SplitMarker = Split.empty() ? "; -----" : Split.getValue();
  Flags.ListsPasses = List;
  Flags.PrintsReference = Reference;
  Flags.DumpsPipeline = Dump;
  Flags.VerifyEach = VerifyEach;
  Flags.VerifyDiagnostics = VerifyDiagnostics;
  CATALIA_ASSIGN(Flags.Dumps.Before, checkPassNames(Before, Known));
  CATALIA_ASSIGN(Flags.Dumps.After, checkPassNames(After, Known));
  Flags.Dumps.BeforeAll = BeforeAll;
  Flags.Dumps.AfterAll = AfterAll || (AfterChange && After.empty());
  Flags.Dumps.OnlyOnChange = AfterChange;
  Flags.Dumps.OnFailure = AfterFailure;
  Flags.Dumps.WithLocations = Locations;
  CATALIA_ASSIGN(Flags.Timing, chooseDisplay(Timing, TimingStyle, "tree"));
  CATALIA_ASSIGN(Flags.Statistics,
                 chooseDisplay(Statistics, StatisticsStyle, "pipeline"));
  Flags.ReproducerPath = ReproducerPath;
  Flags.ReproducerIsLocal = Local;
  Flags.RunsReproducer = RunsReproducer;
  return Flags;
}
