//===- ScriptRunner.cpp - Answer the commands of a script -----------------===//

#include "ScriptRunner.h"
#include "LiveLine.h"
#include "Report.h"
#include "Watchdog.h"
#include "catalia/IR/TextForm.h"
#include "catalia/Support/Output.h"
#include "catalia/Target/Z3Forms.h"
#include "catalia/WitnessText/WitnessText.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/Errno.h"
#include <fcntl.h>
#include <unistd.h>

using namespace catalia;

Error ScriptRunner::say(const Twine &Line) {
  return writeOutput("-", (Line + "\n").str());
}

void catalia::reportScriptError(Error Err) {
  Diagnostic Problem = toDiagnostic(std::move(Err));
  Problem.print(llvm::errs());
  // Standard output itself may be what failed.
  llvm::consumeError(writeOutput("-", render([&](raw_ostream &OS) {
                                   OS << "(error ";
                                   printStringLiteral(OS, Problem.message());
                                   OS << ")\n";
                                 })));
}

void ScriptRunner::complain(Error Err) { reportScriptError(std::move(Err)); }

// Freeing every term would only delay the exit.
ScriptRunner::~ScriptRunner() { llvm::BuryPointer(std::move(Current)); }

size_t ReaderSession::size() const {
  constexpr size_t BytesPerTerm = 100, BytesPerSymbol = 300;
  return File.text().size() + BytesPerTerm * Ctx.terms().size() +
         BytesPerSymbol * Ctx.symbols().size();
}

bool ScriptRunner::sessionHasOutgrown() const {
  constexpr size_t Slack = 1 << 20;
  return Current && Current->SettledSize != 0 &&
         Current->size() > 2 * Current->SettledSize + Slack;
}

/// Leaves of the witness only what it says of the verdict.
static void dropWitness(Answer &Old) {
  if (Old.verdict() == Verdict::Sat)
    Old.Result = Model();
  else if (Old.verdict() == Verdict::Unsat)
    Old.Result = Derivation();
  Old.Certificate = {};
}

void ScriptRunner::forgetSession() {
  Answered.reset();
  EarlierModel.reset();
  if (!Answers.empty())
    dropWitness(Answers.back());
  Current.reset();
}

Error ScriptRunner::startSession(
    Layout &Placed,
    function_ref<std::unique_ptr<SourceFile>(std::string)> Open) {
  std::string Text;
  for (const Transcript::Entry &Earlier : Live.entries())
    Text += Placed.place(Earlier.Command);
  auto Fresh = std::make_unique<ReaderSession>(Open(std::move(Text)));
  forgetSession();
  Fresh->IsReplaying = true;
  for (size_t I = 0; I < Live.entries().size(); ++I)
    CATALIA_TRY(Fresh->Reader.next().takeError());
  Fresh->IsReplaying = false;
  Current = std::move(Fresh);
  return Error::success();
}

static TextPosition findPosition(const SExprReader &Input) {
  return {Input.location().Line, Input.location().Column};
}

Error ScriptRunner::renewSession() {
  const SExprReader &Input = Current->Reader.input();
  bool SaysHorn = Current->Reader.saysHorn();
  Layout Placed;
  CATALIA_TRY(startSession(Placed, [&](std::string Text) {
    Text += Placed.moveTo(findPosition(Input));
    Text += Current->File.text().drop_front(Input.offset());
    return Current->File.continueWith(std::move(Text));
  }));
  if (SaysHorn)
    Current->Reader.assumeHorn();
  return Error::success();
}

Error ScriptRunner::run(std::unique_ptr<SourceFile> File) {
  Current = std::make_unique<ReaderSession>(std::move(File));
  std::optional<Watchdog> Guard(std::in_place, Flags.Solver.End,
                                Flags.Solver.MemoryLimitBytes);
  if (looksLikeIR(Current->File)) {
    CATALIA_TRY(Current->File.readAll());
    CATALIA_ASSIGN(std::vector<Module> Modules,
                   parseIR(Current->Ctx, Current->File));
    Guard.reset();
    for (const Module &Mod : Modules)
      CATALIA_TRY(answerQuery(Mod, {Command::CheckSat}));
    return Error::success();
  }
  while (true) {
    // After an assertion, no witness can be asked for any more.
    if (Current->Reader.changedSinceQuery() && sessionHasOutgrown())
      CATALIA_TRY(renewSession());
    ScriptReader &Reader = Current->Reader;
    size_t Start = Reader.input().offset();
    TextPosition Begin = findPosition(Reader.input());
    CATALIA_ASSIGN(Command Next, Reader.next());
    Live.add({Current->File.text().slice(Start, Reader.input().offset()).str(),
              Begin, findPosition(Reader.input())});
    if (Next.Is == Command::End) {
      // (exit) has a text, and the end of the input has none.
      if (PrintsSuccess && !Next.Text.empty())
        CATALIA_TRY(say("success"));
      break;
    }
    setAnswerOwed(Answers.empty() || Reader.changedSinceQuery());
    if (Reader.changedSinceQuery())
      Answered.reset();
    if (Next.Is == Command::Done && !PrintsSuccess)
      continue;
    Guard.reset();
    CATALIA_TRY(respond(Next, Reader.module()));
    setAnswerOwed(Answers.empty());
    Guard.emplace(Flags.Solver.End, Flags.Solver.MemoryLimitBytes);
  }
  if (Answers.empty() && !Current->Reader.module().Clauses.empty())
    warn("the input has no (check-sat), so there is no verdict");
  return Error::success();
}

Error ScriptRunner::respond(const Command &Next, const Module &Mod) {
  switch (Next.Is) {
  case Command::CheckSat:
  case Command::Query:
    return answerQuery(Mod, Next);
  case Command::GetModel:
    return printWitness(Next, Verdict::Sat);
  case Command::GetProof:
    return printWitness(Next, Verdict::Unsat);
  case Command::GetInfo:
    return answerInfo(Next);
  case Command::GetOption:
    return say(OptionValues.contains(Next.Text) ? OptionValues[Next.Text]
               : Next.Text == ":print-success"  ? "false"
               : StringRef(Next.Text).starts_with(":produce-") ? "true"
                                                               : "unsupported");
  case Command::SetOption:
    return setOption(Next);
  case Command::Echo:
    return say(Next.Text);
  case Command::Unsupported:
    errorAt(Next.Loc, quoted(Next.Text) + " is not supported")
        .print(llvm::errs(), "warning");
    return say("unsupported");
  default:
    return say("success");
  }
}

Error ScriptRunner::redirect(const Command &Request) {
  int Descriptor =
      Request.Text == ":regular-output-channel" ? STDOUT_FILENO : STDERR_FILENO;
  static const int Output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  static const int Errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  int Target = Request.Value == "stdout" ? dup(Output)
               : Request.Value == "stderr"
                   ? dup(Errors)
                   : open(Request.Value.c_str(),
                          O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (Target < 0)
    return errorAt(Request.Loc, "cannot open " + quoted(Request.Value) + ": " +
                                    llvm::sys::StrError());
  dup2(Target, Descriptor);
  close(Target);
  return Error::success();
}

Error ScriptRunner::setOption(const Command &Request) {
  OptionValues[Request.Text] = Request.Value;
  StringRef Name = StringRef(Request.Text).drop_front();
  if (Name == "print-success")
    PrintsSuccess = Request.Value == "true";
  else if (Name == "regular-output-channel" ||
           Name == "diagnostic-output-channel")
    CATALIA_TRY(redirect(Request));
  else if (!Name.starts_with("global-decl") &&
           !Flags.setZ3Parameter(Name, Request.Value))
    Flags.IgnoredParameters.emplace_back(Name);
  Flags.warnOfIgnoredParameters();
  return PrintsSuccess ? say("success") : Error::success();
}

Error ScriptRunner::answerInfo(const Command &Request) {
  StringRef Key = Request.Text;
  if (Key == ":all-statistics")
    return writeOutput("-", render([&](raw_ostream &OS) {
                         printStatistics(OS, Answers.empty() ? Answer()
                                                             : Answers.back());
                       }));
  if (Key == ":error-behavior")
    return say(Flags.Speaks == Dialect::Z3
                   ? "(:error-behavior continued-execution)"
                   : "(:error-behavior immediate-exit)");
  const Reason *Why =
      Answers.empty() ? nullptr : std::get_if<Reason>(&Answers.back().Result);
  std::map<StringRef, StringRef> Texts{
      {":name", "Catalia"},
      {":version", getVersion()},
      {":authors", "the Catalia developers"},
      {":reason-unknown", Why ? StringRef(Why->Text) : ""}};
  if (!Texts.contains(Key))
    return say("unsupported");
  return say(render([&](raw_ostream &OS) {
    OS << '(' << Key << ' ';
    printStringLiteral(OS, Texts[Key]);
    OS << ')';
  }));
}

Error ScriptRunner::printWitness(const Command &Request, Verdict Wanted) {
  if (!Answered || Answers.back().verdict() != Wanted) {
    // Scripts ask for both witnesses in advance, so this must not end the run.
    complain(
        errorAt(Request.Loc, Twine(Wanted == Verdict::Sat ? "model" : "proof") +
                                 " is not available"));
    return Error::success();
  }
  return writeOutput("-", render([&](raw_ostream &OS) {
                       if (Wanted == Verdict::Sat)
                         writeModel(OS);
                       else
                         writeDerivation(OS, Request);
                     }));
}

std::optional<std::vector<Definition>> ScriptRunner::findPlainModel() {
  Answer &Last = Answers.back();
  if (!Flags.PrefersPlainModel || Answered->IsTheorem)
    return std::nullopt;
  if (auto Plain = makePlain(*Answered, std::get<Model>(Last.Result)))
    return Plain;
  // The verdict is known, so this is not worth a long wait.
  constexpr Seconds LeastPatience(3);
  constexpr double Patience = 10;
  SolverOptions Options = Flags.Solver;
  Options.NeedsPlainModel = true;
  Options.End = QueryEnd;
  if (Options.Allowance == Seconds::max())
    Options.End = QueryEnd.within(std::max(
        LeastPatience, Patience * Seconds(Last.Statistics["total-time"])));
  Expected<Answer> Other = solve(*Answered, Known, Options);
  if (Other && Other->verdict() == Verdict::Sat) {
    Last.Result = std::move(Other->Result);
    return makePlain(*Answered, std::get<Model>(Last.Result));
  }
  llvm::consumeError(Other.takeError());
  warn("found no model without recursive functions");
  return std::nullopt;
}

void ScriptRunner::writeModel(raw_ostream &OS) {
  if (std::optional<std::vector<Definition>> Plain = findPlainModel())
    printPlainModel(OS, *Answered, *Plain);
  else
    printModel(OS, *Answered, std::get<Model>(Answers.back().Result));
}

void ScriptRunner::writeDerivation(raw_ostream &OS, const Command &) {
  printDerivation(OS, *Answered, std::get<Derivation>(Answers.back().Result));
}

/// Each file covers all the queries so far.
Error ScriptRunner::writeFiles(const Module &Mod) {
  const Answer &Last = Answers.back();
  if (!Last.Certificate.empty()) {
    Certificates +=
        (Certificates.empty() ? "" : "(reset)\n") + Last.Certificate;
    CATALIA_TRY(writeOutput(Flags.CertificatePath, Certificates));
  }
  CATALIA_TRY(Coq.add(Mod, Last.Result, Flags));
  if (const auto *D = std::get_if<Derivation>(&Last.Result);
      D && D->Proof && !Flags.GraphPath.empty()) {
    warn("a proof by induction has no derivation to draw");
  } else if (D && !Flags.GraphPath.empty()) {
    Graphs +=
        render([&](raw_ostream &OS) { printDerivationGraph(OS, Mod, *D); });
    CATALIA_TRY(writeOutput(Flags.GraphPath, Graphs));
  }
  if (Flags.StatisticsPath.empty())
    return Error::success();
  return writeOutput(Flags.StatisticsPath, render([&](raw_ostream &OS) {
                       printStatisticsAsJSON(OS, Answers);
                     }));
}

Error ScriptRunner::findAnswer(const Module &Mod) {
  Flags.warnOfIgnoredParameters();
  SolverOptions Options = Flags.Solver;
  QueryEnd = Options.End = Options.End.within(Flags.QueryTimeout);
  Options.EarlierModel = EarlierModel ? &*EarlierModel : nullptr;
  auto Solve = [&] {
    setAnswerOwed(true);
    Watchdog Guard(Flags.Solver.End, Options.MemoryLimitBytes);
    LiveLine Line;
    Line.follow(Options);
    return solve(Mod, Known, Options);
  };
  CATALIA_ASSIGN(Answer Found, Solve());
  return keepAnswer(Mod, std::move(Found));
}

Error ScriptRunner::keepAnswer(const Module &Mod, Answer Found) {
  if (Current->SettledSize == 0)
    Current->SettledSize = Current->size();
  if (Flags.StatisticsPath.empty())
    Answers.clear();
  else if (!Answers.empty())
    dropWitness(Answers.back());
  if (const auto *M = std::get_if<Model>(&Found.Result))
    EarlierModel = *M;
  Answers.push_back(std::move(Found));
  Answered = Mod;
  // Files come first, so that they are there for a caller who sees the verdict.
  return writeFiles(Mod);
}

Error ScriptRunner::printVerdict(const Command &Query) {
  Verdict Found = Answers.back().verdict();
  // Z3's `query` asks whether the goal can be reached.
  bool Flips = Query.Is == Command::Query && Found != Verdict::Unknown;
  CATALIA_TRY(say(toString(!Flips                  ? Found
                           : Found == Verdict::Sat ? Verdict::Unsat
                                                   : Verdict::Sat)));
  // Either flag shows a theorem's witness: its proof or its counterexample.
  bool Asked =
      Query.Value == "true" ||
      (Answered && Answered->IsTheorem && Flags.Speaks != Dialect::Z3 &&
       (Flags.PrintsModel || Flags.PrintsDerivation));
  if (Found == Verdict::Unknown)
    explainUnknown(llvm::errs(), Answers.back());
  else if (Asked ||
           (Found == Verdict::Sat ? Flags.PrintsModel : Flags.PrintsDerivation))
    return printWitness(Query, Found);
  return Error::success();
}

Error ScriptRunner::answerQuery(const Module &Mod, const Command &Query) {
  if (Flags.PrintsPlan) {
    Answers = {Answer()};
    return printPlan(llvm::outs(), Mod, Known, Flags.Solver);
  }
  CATALIA_TRY(findAnswer(Mod));
  CATALIA_TRY(printVerdict(Query));
  if (Flags.PrintsStatistics)
    printStatistics(llvm::errs(), Answers.back());
  return Error::success();
}
