//===- OptTool.cpp - The main function of catalia-opt ---------------------===//

#include "ExpectedErrors.h"
#include "Listings.h"
#include "OptFlags.h"
#include "Tools/Driver/Process.h"
#include "catalia/Backend/Backend.h"
#include "catalia/IR/CataSpec.h"
#include "catalia/IR/TextForm.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Solver/Tools.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Support/Lines.h"
#include "catalia/Support/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CrashRecoveryContext.h"

using namespace catalia;

/// Cuts \p File at the lines that start with \p Marker.
static std::vector<std::unique_ptr<SourceFile>>
splitAtMarker(const SourceFile &File, StringRef Marker) {
  std::vector<std::unique_ptr<SourceFile>> Chunks;
  const char *Start = File.text().begin();
  unsigned FirstLine = 1;
  auto Cut = [&](const char *End) {
    Chunks.push_back(std::make_unique<SourceFile>(
        File.name().str(), std::string(Start, End), FirstLine));
    FirstLine += splitLines(Chunks.back()->text()).size() - 1;
  };
  for (StringRef Line : splitLines(File.text())) {
    if (Marker.empty() || !Line.ltrim().starts_with(Marker))
      continue;
    Cut(Line.begin());
    Start = Line.end();
  }
  Cut(File.text().end());
  return Chunks;
}

namespace {
class OptTool {
public:
  OptTool(const Registry &Known, OptFlags Flags)
      : Known(Known), Flags(std::move(Flags)), Manager(Known),
        Dumper(llvm::errs(), this->Flags.Dumps) {}

  /// Returns the exit status.
  Expected<int> run() {
    if (Flags.ListsPasses || Flags.PrintsReference) {
      (Flags.ListsPasses ? printPassList : printPassReference)(Out, Known);
      CATALIA_TRY(writeOutput(Flags.Output, Text));
      return 0;
    }
    for (const std::string &Pipeline : Flags.Pipelines)
      CATALIA_TRY(Manager.parse(Pipeline));
    CATALIA_ASSIGN(std::unique_ptr<SourceFile> File,
                   SourceFile::open(Flags.Input));
    CATALIA_TRY(File->readAll());
    CATALIA_TRY(configure(*File));
    bool Succeeded = processChunks(*File);
    report();
    // As in mlir-opt, the parts that succeed are shown, but make no file.
    if (Succeeded || (Flags.Output == "-" && !Flags.SplitMarker.empty()))
      CATALIA_TRY(writeOutput(Flags.Output, Text));
    return Succeeded ? 0 : 1;
  }

private:
  Error configure(const SourceFile &File) {
    if (Flags.RunsReproducer) {
      CATALIA_ASSIGN(std::string Saved, Reproducer::readPipeline(File));
      CATALIA_TRY(Manager.parse(Saved));
    }
    if (Flags.DumpsPipeline)
      llvm::errs() << render([&](raw_ostream &OS) { Manager.print(OS); })
                   << '\n';
    Manager.setVerifyEach(Flags.VerifyEach);
    Manager.instrument(Dumper);
    Manager.instrument(Profile.emplace(Manager));
    return Error::success();
  }

  void report() const {
    using Display = OptFlags::Display;
    if (Flags.Statistics != Display::None)
      Profile->printStatistics(llvm::errs(), Flags.Statistics == Display::List);
    if (Flags.Timing != Display::None)
      Profile->printTiming(llvm::errs(), Flags.Timing == Display::List);
  }

  bool processChunks(const SourceFile &File) {
    bool Succeeded = true;
    std::string Separator = Flags.SplitMarker + "\n";
    llvm::ListSeparator Between(Separator);
    for (const auto &Chunk : splitAtMarker(File, Flags.SplitMarker)) {
      Out << Between;
      Error Err = process(*Chunk);
      if (Flags.VerifyDiagnostics)
        Err = matchExpectedErrors(*Chunk, std::move(Err));
      if (Err) {
        reportError(std::move(Err));
        Succeeded = false;
      }
    }
    return Succeeded;
  }

  Error process(SourceFile &File) {
    Context Ctx;
    CATALIA_ASSIGN(std::vector<Module> Modules,
                   readModules(Ctx, File, printWarning));
    PassEnvironment Env{Known, makeZ3Oracles(Ctx)};
    for (Module &Mod : Modules) {
      CATALIA_TRY(Flags.ReproducerPath.empty()
                      ? Manager.run(Mod, Env).takeError()
                      : runWithReproducer(Mod, Env));
      if (Flags.Emit == OptFlags::Format::SMTLIB && &Mod != &Modules.front())
        Out << "(reset)\n";
      CATALIA_TRY(emit(Mod, Env));
    }
    return Error::success();
  }

  Error runWithReproducer(Module &Mod, PassEnvironment &Env) {
    bool IsWatching = Saver.has_value();
    Saver.emplace(Manager, Mod, Flags.ReproducerIsLocal);
    if (!IsWatching)
      Manager.instrument(*Saver);
    std::optional<Diagnostic> Problem;
    llvm::CrashRecoveryContext::Enable();
    bool Survived = llvm::CrashRecoveryContext().RunSafely([&] {
      if (Error Err = Manager.run(Mod, Env).takeError())
        Problem = toDiagnostic(std::move(Err));
    });
    llvm::CrashRecoveryContext::Disable();
    if (!Survived)
      Problem = failure("pass " + quoted(Saver->lastPass()) + " crashed");
    if (!Problem)
      return Error::success();
    if (Error Err =
            writeOutput(Flags.ReproducerPath,
                        render([&](raw_ostream &OS) { Saver->print(OS); })))
      reportError(std::move(Err));
    else
      llvm::errs() << "note: wrote the reproducer "
                   << quoted(Flags.ReproducerPath) << '\n';
    if (Survived)
      return std::move(*Problem);
    // After a crash, not even destructors can be trusted.
    Problem->print(llvm::errs());
    std::_Exit(1);
  }

  Error emit(Module &Mod, PassEnvironment &Env) {
    switch (Flags.Emit) {
    case OptFlags::Format::IR:
      printIR(Out, Mod, Flags.Dumps.WithLocations);
      break;
    case OptFlags::Format::SMTLIB:
      writeSMTLIB(Out, Mod);
      break;
    case OptFlags::Format::Graph:
      CATALIA_TRY(runAlone("normalize", Mod, Env));
      printDependencyGraph(Out, Mod);
      break;
    case OptFlags::Format::Cata:
      CATALIA_TRY(runAlone("choose-cata", Mod, Env));
      printCataSpec(Out, Mod, Mod.Cata);
      break;
    }
    return Error::success();
  }

  Error runAlone(StringRef Name, Module &Mod, PassEnvironment &Env) const {
    PassManager Single(Known);
    CATALIA_TRY(Single.parse(Name));
    return Single.run(Mod, Env).takeError();
  }

  const Registry &Known;
  OptFlags Flags;
  PassManager Manager;
  IRDumper Dumper;
  std::optional<PassProfile> Profile;
  std::optional<Reproducer> Saver;
  std::string Text;
  llvm::raw_string_ostream Out{Text};
};
} // namespace

static Expected<int> runOpt(ArrayRef<const char *> Argv, Registry &Known) {
  CATALIA_TRY(loadRequestedPlugins(Argv, Known));
  CATALIA_ASSIGN(OptFlags Flags, parseOptFlags(Argv, Known));
  return OptTool(Known, std::move(Flags)).run();
}

int catalia::runOptTool(int Argc, const char *const *Argv, Registry &Known) {
  prepareProcess();
  Expected<int> Status = runOpt(ArrayRef(Argv, Argc), Known);
  if (Status)
    return *Status;
  reportError(Status.takeError());
  return 1;
}
