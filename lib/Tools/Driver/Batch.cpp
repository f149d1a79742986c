//===- Batch.cpp - Solve many files ---------------------------------------===//

#include "Batch.h"
#include "LiveLine.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Resources.h"
#include "catalia/Support/Subprocess.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"
#include <atomic>
#include <mutex>
#include <thread>

using namespace catalia;
namespace fs = llvm::sys::fs;

bool catalia::isBatch(const SolverFlags &Flags) {
  return Flags.Inputs.size() > 1 || fs::is_directory(Flags.Inputs[0]);
}

static Expected<std::vector<std::string>>
listInputFiles(ArrayRef<std::string> Inputs) {
  std::vector<std::string> Files;
  for (const std::string &Input : Inputs) {
    if (Input == "-")
      return failure("standard input cannot be one of several inputs");
    if (!fs::is_directory(Input)) {
      Files.push_back(Input);
      continue;
    }
    std::set<std::string> Found;
    std::error_code Code;
    for (fs::recursive_directory_iterator
             Entry(Input, Code, /*follow_symlinks=*/false),
         End;
         !Code && Entry != End; Entry.increment(Code)) {
      StringRef Name = Entry->path();
      Name.consume_back(".gz");
      if ((Name.ends_with(".smt2") || Name.ends_with(".chc")) &&
          !fs::is_directory(Entry->path()))
        Found.insert(Entry->path());
    }
    if (Code)
      return failure("cannot list " + quoted(Input) + ": " + Code.message());
    if (Found.empty())
      return failure("the directory " + quoted(Input) +
                     " has no .smt2 or .chc file");
    llvm::append_range(Files, Found);
  }
  return Files;
}

namespace {
struct FileResult {
  std::string Path;
  /// One for each query, and `error` if the file has one.
  SmallVector<std::string, 1> Verdicts = {};
  Seconds Time = {};
  std::string Messages = {};
};

class Batch {
public:
  Batch(ArrayRef<std::string> Files, std::vector<std::string> Command)
      : Command(std::move(Command)) {
    for (const std::string &Path : Files)
      Results.push_back({Path});
  }

  Expected<int> run(size_t NumThreads, StringRef JSONPath) {
    drawBar();
    std::vector<std::thread> Threads;
    while (Threads.size() < NumThreads)
      Threads.emplace_back([this] {
        for (size_t Index = Next++; Index < Results.size() && !OutputFailed;
             Index = Next++)
          solveFile(Results[Index]);
      });
    llvm::for_each(Threads, std::mem_fn(&std::thread::join));
    Bar.clear();
    CATALIA_TRY(writeOutput(
        "-", llvm::formatv(
                 "{0}: {1} sat, {2} unsat, {3} unknown, {4} in {5:f1} s\n",
                 counted(Results.size(), "file"), Counts["sat"],
                 Counts["unsat"], Counts["unknown"],
                 counted(Counts["error"], "error"), Timer.elapsed().count())
                 .str()));
    if (!JSONPath.empty())
      CATALIA_TRY(writeOutput(JSONPath,
                              render([&](raw_ostream &OS) { printJSON(OS); })));
    return Counts["error"] != 0 || OutputFailed;
  }

private:
  void solveFile(FileResult &Own) {
    Stopwatch Running;
    std::vector<std::string> Args = Command;
    Args.push_back(Own.Path);
    Expected<ProgramResult> Ran =
        runProgram(Args, "", [&] { return OutputFailed.load(); });
    Own.Time = Running.elapsed();
    Own.Messages = Ran ? Ran->Errors : llvm::toString(Ran.takeError()) + "\n";
    for (StringRef Line : llvm::split(Ran ? StringRef(Ran->Output) : "", '\n'))
      if (llvm::is_contained({"sat", "unsat", "unknown"}, Line))
        Own.Verdicts.emplace_back(Line);
    bool Failed =
        !Ran || Ran->Ending != "exited with status 0" || Own.Verdicts.empty();
    if (Failed)
      Own.Verdicts.emplace_back("error");

    std::lock_guard Lock(Printing);
    for (const std::string &Verdict : Own.Verdicts)
      ++Counts[Verdict];
    ++NumDone;
    Bar.clear();
    if (Failed || StringRef(Own.Messages).contains("warning: "))
      llvm::errs() << Own.Messages;
    if (llvm::errorToBool(
            writeOutput("-", llvm::formatv("{0,-7} {1,7:f2} s  {2}\n",
                                           llvm::join(Own.Verdicts, ","),
                                           Own.Time.count(), Own.Path)
                                 .str())))
      OutputFailed = true;
    drawBar();
  }

  void drawBar() {
    constexpr size_t Length = 30;
    size_t Filled = Length * NumDone / Results.size();
    Bar.show("[" + std::string(Filled, '#') +
             std::string(Length - Filled, '.') + "] " + Twine(NumDone) + "/" +
             Twine(Results.size()));
  }

  void printJSON(raw_ostream &OS) {
    llvm::json::OStream JSON(OS, /*IndentSize=*/2);
    JSON.object([&] {
      for (const auto &[Verdict, Count] : Counts)
        JSON.attribute(Verdict, Count);
      JSON.attribute("total-time", Timer.elapsed().count());
      JSON.attributeArray("files", [&] {
        for (const FileResult &Own : Results)
          JSON.value(
              llvm::json::Object{{"file", toValidUTF8(Own.Path)},
                                 {"verdicts", llvm::json::Array(Own.Verdicts)},
                                 {"total-time", Own.Time.count()},
                                 {"messages", toValidUTF8(Own.Messages)}});
      });
    });
    OS << '\n';
  }

  std::vector<std::string> Command;
  std::vector<FileResult> Results;
  std::atomic<size_t> Next = 0;
  std::atomic<bool> OutputFailed = false;
  Stopwatch Timer;
  /// Guards what follows.
  std::mutex Printing;
  std::map<std::string, unsigned> Counts;
  size_t NumDone = 0;
  LiveLine Bar;
};
} // namespace

Expected<int> catalia::runBatch(ArrayRef<const char *> Argv,
                                const SolverFlags &Flags) {
  if (Flags.PrintsModel || Flags.PrintsDerivation || Flags.PrintsStatistics ||
      Flags.Solver.Search.Verbose || !Flags.CertificatePath.empty() ||
      !Flags.CoqPath.empty() || !Flags.GraphPath.empty() ||
      !Flags.WitnessPath.empty() ||
      !Flags.Solver.Search.RoundsDirectory.empty())
    return failure(
        "options that print or save the details of a run take one input file");
  CATALIA_ASSIGN(std::vector<std::string> Files, listInputFiles(Flags.Inputs));
  size_t Jobs = Flags.Solver.Jobs != 0 ? Flags.Solver.Jobs : countUsableCores();
  size_t NumThreads = std::min(Jobs, Files.size());
  std::vector<std::string> Command{fs::getMainExecutable(Argv[0], nullptr)};
  llvm::StringSet<> Inputs;
  Inputs.insert(Flags.Inputs.begin(), Flags.Inputs.end());
  for (StringRef Arg : Argv.drop_front())
    if (!Inputs.contains(Arg) && Arg != "--")
      Command.emplace_back(Arg);
  // Of two values for an option, the later one counts.
  uint64_t Megabytes = (Flags.Solver.MemoryLimitBytes >> 20) + NumThreads - 1;
  llvm::append_values(Command, "--jobs=" + std::to_string(Jobs / NumThreads),
                      "--memory-limit=" +
                          std::to_string(Megabytes / NumThreads),
                      "--stats-json=", "--dialect=catalia", "--");
  return Batch(Files, std::move(Command)).run(NumThreads, Flags.StatisticsPath);
}
