//===- OptTool.cpp - The main function of catalia-opt ---------------------===//

#include "ExpectedErrors.h"
#include "Process.h"
#include "catalia/IR/TextForm.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/Solver/Solver.h"
#include "catalia/Solver/Tools.h"
#include "catalia/Support/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"

using namespace catalia;
namespace cl = llvm::cl;

namespace {
enum class Format : uint8_t { IR, SMTLIB };

class OptTool {
public:
  explicit OptTool(Registry &Known) : Known(Known), Manager(Known) {
    for (const auto &[Name, Make] : Known.passes())
      addPassFlag(Name, Make()->info().Summary);
    for (const auto &[Name, Named] : Known.pipelines())
      addPassFlag(Name, Named.Summary);
  }

  Error run() {
    CATALIA_TRY(Manager.parse(composePipeline()));
    Manager.setVerifyEach(VerifyEach);
    CATALIA_ASSIGN(std::unique_ptr<SourceFile> File, SourceFile::open(Input));
    CATALIA_TRY(File->readAll());
    bool Failed = false;
    std::vector<std::unique_ptr<SourceFile>> Chunks = split(std::move(File));
    for (std::unique_ptr<SourceFile> &Chunk : Chunks) {
      Out << (&Chunk == &Chunks.front() ? "" : "; -----\n");
      Error Err = process(*Chunk);
      if (VerifyDiagnostics)
        Err = matchExpectedErrors(*Chunk, std::move(Err));
      if (Err && &Chunk == &Chunks.back())
        return Err;
      if (Err) {
        reportError(std::move(Err));
        Failed = true;
      }
    }
    if (Failed)
      return failure("a part of the input failed");
    return writeOutput(Output, Text);
  }

private:
  void addPassFlag(StringRef Name, StringRef Summary) {
    PassFlags.push_back(std::make_unique<cl::list<std::string>>(
        Name, cl::ValueOptional, cl::value_desc("options"), cl::desc(Summary),
        cl::cat(Passes)));
  }

  /// The pass flags in order, with the catamorphism chosen first.
  std::string composePipeline() {
    std::map<unsigned, std::string> Entries;
    for (const auto &Flag : PassFlags)
      for (auto [Index, Options] : llvm::enumerate(*Flag))
        Entries[Flag->getPosition(Index)] =
            (Flag->ArgStr + "{" + Options + "}").str();
    if (!Pipeline.empty())
      Entries[Pipeline.getPosition()] = Pipeline;
    if (!Cata.empty() || !CataFile.empty())
      Entries[0] = "choose-cata{cata=" + quoteOptionValue(Cata) +
                   " file=" + quoteOptionValue(CataFile) + "}";
    return llvm::join(llvm::make_second_range(Entries), ",");
  }

  std::vector<std::unique_ptr<SourceFile>>
  split(std::unique_ptr<SourceFile> File) {
    std::vector<std::unique_ptr<SourceFile>> Chunks;
    if (!SplitInputFile) {
      Chunks.push_back(std::move(File));
      return Chunks;
    }
    unsigned Line = 1;
    for (StringRef Chunk : llvm::split(File->text(), "; -----")) {
      Chunks.push_back(
          std::make_unique<SourceFile>(File->name().str(), Chunk.str(), Line));
      Line += Chunk.count('\n');
    }
    return Chunks;
  }

  Error process(SourceFile &File) {
    Context Ctx;
    CATALIA_ASSIGN(std::vector<Module> Modules, readModules(Ctx, File));
    PassEnvironment Env{Known, makeZ3Oracles(Ctx)};
    for (Module &Mod : Modules) {
      CATALIA_TRY(Manager.run(Mod, Env).takeError());
      Out << (Emit == Format::SMTLIB && &Mod != &Modules.front() ? "(reset)\n"
                                                                 : "");
      if (Emit == Format::SMTLIB)
        writeSMTLIB(Out, Mod);
      else
        printIR(Out, Mod, PrintsLocations);
    }
    return Error::success();
  }

  Registry &Known;
  PassManager Manager;
  std::string Text;
  llvm::raw_string_ostream Out{Text};

  cl::OptionCategory Passes{"Passes and pipelines"};
  std::vector<std::unique_ptr<cl::list<std::string>>> PassFlags;
  cl::opt<std::string> Input{cl::Positional, cl::desc("FILE"), cl::init("-")};
  cl::opt<std::string> Output{"o", cl::desc("Write the result here"),
                              cl::value_desc("file"), cl::init("-")};
  cl::opt<Format> Emit{
      "emit", cl::desc("The form of the result"),
      cl::values(clEnumValN(Format::IR, "ir", "Catalia's IR (default)"),
                 clEnumValN(Format::SMTLIB, "smt2", "SMT-LIB"))};
  cl::opt<std::string> Pipeline{"pass-pipeline", cl::value_desc("passes"),
                                cl::desc("Run these passes")};
  cl::opt<std::string> Cata{"cata", cl::value_desc("spec"),
                            cl::desc("The catamorphism to abstract with")};
  cl::opt<std::string> CataFile{"cata-file", cl::value_desc("file"),
                                cl::desc("The same, from a file")};
  cl::opt<bool> VerifyEach{
      "verify-each", cl::init(true),
      cl::desc("Run the verifier after each pass (default)")};
  cl::opt<bool> SplitInputFile{
      "split-input-file",
      cl::desc("Treat the parts between '; -----' separately")};
  cl::opt<bool> VerifyDiagnostics{
      "verify-diagnostics",
      cl::desc("Compare errors with expected-error comments")};
  cl::opt<bool> PrintsLocations{"print-debuginfo",
                                cl::desc("Print source locations in the IR")};
};
} // namespace

int catalia::runOptTool(int Argc, const char *const *Argv, Registry &Known) {
  prepareProcess();
  OptTool Tool(Known);
  parseCommandLine(
      std::vector<std::string>(Argv, Argv + Argc),
      "Runs passes on Horn clauses, in SMT-LIB or Catalia's IR.\n");
  Error Err = Tool.run();
  if (!Err)
    return 0;
  reportError(std::move(Err));
  return 1;
}
