//===- Trial.cpp - All that must hold of one generated system -------------===//

#include "Trial.h"
#include "catalia/IR/Verifier.h"
#include "catalia/SMTLIB/SMTLIB.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Worker.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"
#include <cstring>
#include <sys/wait.h>
#include <unistd.h>

using namespace catalia;
using namespace catalia::generator;

static std::string makeScratchFile() {
  llvm::SmallString<64> Path;
  if (llvm::sys::fs::createTemporaryFile("catalia-generator", "", Path))
    llvm::report_fatal_error("cannot create a temporary file");
  return Path.str().str();
}

/// What \p Peer prints for \p Script.
static std::string askPeer(StringRef Peer, StringRef Script) {
  std::string In = makeScratchFile();
  std::string Out = makeScratchFile();
  llvm::FileRemover Removers[] = {llvm::FileRemover(In),
                                  llvm::FileRemover(Out)};
  llvm::cantFail(writeOutput(In, Script));
  llvm::sys::ExecuteAndWait(Peer, {Peer, "-smt2", "-T:2", "-t:300", In},
                            std::nullopt, {StringRef(), Out, StringRef()});
  auto Printed = llvm::MemoryBuffer::getFile(Out);
  return Printed ? (*Printed)->getBuffer().str() : "";
}

/// Whether the pipeline may turn the verdict \p From into the other one.
static bool mayLose(StringRef Pipeline, Verdict From) {
  if (From == Verdict::Unsat)
    return Pipeline.contains("require-defined");
  return Pipeline.contains("abstract") || Pipeline.contains("apply-cata") ||
         Pipeline.contains("strengthen") ||
         Pipeline.contains("recover-functions") ||
         Pipeline.contains("track-cells") || Pipeline.contains("drop-lookups");
}

namespace {
/// Reports to its parent, in fields that end with a null character.
class Trial {
public:
  Trial(const System &Subject, const TrialOptions &Options, int Report)
      : Subject(Subject), Options(Options), Ctx(Subject.Mod.context()),
        Report(Report) {}

  void run() {
    std::string Script =
        render([&](raw_ostream &OS) { writeSMTLIB(OS, Subject.Mod); });
    ScriptReader Reader(Ctx, makeFile("<system>", Script));
    while (require(Reader.next(), "unreadable").Is != Command::CheckSat) {
    }
    const Module &Mod = Reader.module();
    Answer Found = solveAndCompare("solver", Mod, "");
    if (Options.ChecksWitnesses) {
      if (!Subject.Mod.IsTheorem)
        checkPlanted();
      checkPrinted(Mod, Reader.scope(), Found.Result);
    }
    if (!Options.Peer.empty())
      compareWithPeer(Script, Found);
    for (const std::string &Pipeline : Options.Pipelines)
      checkPipeline(Mod, Pipeline);
  }

private:
  static constexpr Seconds CheckLimit{2};

  void say(char Kind, const Twine &Text) const {
    writeFully(Report, (Twine(Kind) + Text).str() + '\0');
  }
  void note(const Twine &Event) const { say('E', Event); }

  [[noreturn]] void fail(const Twine &Fault, const Twine &Details) const {
    say('F', Fault);
    say('D', Details);
    _exit(0);
  }

  template <typename T> T require(Expected<T> Value, const Twine &Fault) const {
    if (!Value)
      fail(Fault, llvm::toString(Value.takeError()));
    return std::move(*Value);
  }

  SourceFile &makeFile(StringRef Name, const std::string &Text) {
    return Ctx.adopt(std::make_unique<SourceFile>(Name.str(), Text));
  }

  Answer solveAndCompare(StringRef Stage, const Module &Mod,
                         StringRef Pipeline) {
    SolverOptions Solver;
    // `summarize` and the checker share the propagator, and would share its
    // bugs.
    Solver.ConfirmsWithZ3 = true;
    Solver.End = Deadline::after(Options.Timeout);
    Solver.Jobs = 1;
    Solver.Engines = Options.Engines;
    Solver.WantsCertificate = Pipeline.empty() && !Options.Peer.empty();
    std::string Warnings;
    Solver.Warn = [&](StringRef Line) { Warnings += Line.str() + "\n"; };
    Stopwatch Timer;
    Answer Found = require(solve(Mod, Options.Known, Solver), "refused");
    if (Timer.elapsed() > Options.Timeout + Options.Overrun)
      fail("overrun", std::to_string(Timer.elapsed().count()) + " seconds");
    if (Found.Statistics["worker-faults"] != 0)
      fail("a worker crashed", Warnings);
    if (Found.Statistics["failed-checks"] != 0)
      fail("an engine's witness is invalid", Warnings);
    Verdict Said = Found.verdict();
    if (Said != Verdict::Unknown && Said != Subject.Planted &&
        !mayLose(Pipeline, Subject.Planted))
      fail("wrong verdict", toString(Said) + " from " + Found.Strategy);
    note(Stage + ": " + toString(Said));
    if (Pipeline.empty() && Said != Verdict::Unknown)
      note("answered by: " + StringRef(Found.Strategy).split('/').first);
    return Found;
  }

  void expectValid(const Twine &What, const Module &Mod,
                   const Outcome &Witness) {
    CheckResult Checked = checkWitness(Mod, Witness, CheckLimit);
    if (Checked.Is == CheckResult::Invalid ||
        (Checked.Is == CheckResult::Unspecified && !Subject.HasUnspecified))
      fail("rejected " + What, Checked.Why->primary().Message);
    note(What + (Checked.Why ? ": not proved" : ": valid"));
  }

  void checkPlanted() {
    if (Error Err = verify(Subject.Mod))
      fail("ill-formed system", llvm::toString(std::move(Err)));
    Outcome Right = Subject.Invariants;
    Outcome Wrong = Subject.Refutation;
    if (Subject.Planted == Verdict::Unsat)
      std::swap(Right, Wrong);
    if (Subject.HasInvariants || Subject.Planted == Verdict::Unsat)
      expectValid("planted witness", Subject.Mod, Right);
    if (checkWitness(Subject.Mod, Wrong, CheckLimit).Is == CheckResult::Valid)
      fail("accepted false witness", toString(verdictOf(Wrong)));
    note("false witness: rejected");
  }

  void checkPrinted(const Module &Mod, const Scope &Names,
                    const Outcome &Witness) {
    if (verdictOf(Witness) == Verdict::Unknown)
      return;
    std::string Text = render([&](raw_ostream &OS) {
      if (const auto *M = std::get_if<Model>(&Witness))
        printModel(OS, Mod, *M);
      else
        printDerivation(OS, Mod, std::get<Derivation>(Witness));
    });
    expectValid("printed witness", Mod,
                require(parseWitness(Mod, Names, makeFile("<witness>", Text)),
                        "unreadable witness"));
  }

  void compareWithPeer(StringRef Script, const Answer &Found) {
    std::string Printed = askPeer(Options.Peer, Script);
    StringRef Said = StringRef(Printed).trim();
    bool Decided = Said == "sat" || Said == "unsat";
    if (Decided && Said != toString(Subject.Planted))
      fail("z3 disagrees", Said);
    note("z3: " + (Decided ? Said : "unknown"));
    if (Found.Certificate.empty())
      return;
    Printed = askPeer(Options.Peer, Found.Certificate);
    SmallVector<StringRef> Lines;
    llvm::SplitString(Printed, Lines, "\n");
    if (llvm::is_contained(Lines, "sat") ||
        StringRef(Printed).contains("(error"))
      fail("z3 rejects the certificate", Printed);
    bool Accepted = size_t(llvm::count(Lines, "unsat")) ==
                    StringRef(Found.Certificate).count("\n(check-sat)");
    note(Accepted ? "certificate: valid" : "certificate: not proved");
  }

  void checkPipeline(const Module &Mod, const std::string &Pipeline) {
    say('P', Pipeline);
    PassManager Manager(Options.Known);
    if (Error Err = Manager.parse(Pipeline))
      fail("bad pipeline", llvm::toString(std::move(Err)));
    PassEnvironment Env{Options.Known, makeZ3Oracles(Ctx),
                        Deadline::after(Options.Timeout)};
    Module After = Mod;
    Expected<BackTranslatorChain> Back = Manager.run(After, Env);
    if (!Back) {
      llvm::consumeError(Back.takeError());
      note("passes: refused");
      return;
    }
    if (Back->size() == 0) {
      note("passes: no change");
      return;
    }
    if (Error Err = verify(After))
      fail("ill-formed output", llvm::toString(std::move(Err)));
    Outcome Witness = solveAndCompare("passes", After, Pipeline).Result;
    Verdict Said = verdictOf(Witness);
    Verdict Other = Said == Verdict::Sat ? Verdict::Unsat : Verdict::Sat;
    if (Said == Verdict::Unknown || mayLose(Pipeline, Other))
      return;
    Witness = Back->translate(std::move(Witness));
    if (const auto *Why = std::get_if<Reason>(&Witness))
      fail("no way back", Why->Text);
    expectValid("translated witness", Mod, Witness);
  }

  const System &Subject;
  const TrialOptions &Options;
  Context &Ctx;
  int Report;
};
} // namespace

static TrialResult readReport(int Descriptor) {
  llvm::SmallString<256> Bytes;
  llvm::cantFail(llvm::sys::fs::readNativeFileToEOF(Descriptor, Bytes));
  TrialResult Result;
  for (StringRef Field : llvm::split(Bytes, '\0')) {
    if (Field.consume_front("E"))
      Result.Events.push_back(Field.str());
    else if (Field.consume_front("F"))
      Result.Fault = Field;
    else if (Field.consume_front("D"))
      Result.Details = Field;
    else if (Field.consume_front("P"))
      Result.Pipeline = Field;
  }
  return Result;
}

TrialResult generator::runTrial(const System &Subject,
                                const TrialOptions &Options) {
  // Not a Worker: inside one, the solver's workers would share its process
  // group, which they do not in the product.
  int Ends[2];
  pid_t Child = pipe(Ends) == 0 ? fork() : -1;
  if (Child < 0)
    llvm::report_fatal_error("cannot start a trial");
  if (Child == 0) {
    Worker::superviseThisProcess();
    constexpr Seconds Patience(60);
    alarm(static_cast<unsigned>((Options.Timeout + Patience).count() *
                                (Options.Pipelines.size() + 1)));
    Trial(Subject, Options, Ends[1]).run();
    _exit(0);
  }
  close(Ends[1]);
  TrialResult Result = readReport(Ends[0]);
  close(Ends[0]);
  int Status = 0;
  waitpid(Child, &Status, 0);
  if (Status != 0) {
    Result.Fault = WTERMSIG(Status) == SIGALRM ? "hang" : "crash";
    Result.Details = WIFSIGNALED(Status) ? strsignal(WTERMSIG(Status)) : "exit";
  }
  return Result;
}
