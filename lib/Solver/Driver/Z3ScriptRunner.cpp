//===- Z3ScriptRunner.cpp - Answer a script as z3 does --------------------===//

#include "Z3ScriptRunner.h"
#include "Report.h"
#include "Watchdog.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Output.h"
#include "catalia/Witness/Evaluator.h"
#include "catalia/Witness/WitnessText.h"
#include "catalia/Witness/Z3Forms.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

std::string catalia::formatZ3Error(const Diagnostic &Problem) {
  const Diagnostic::Remark &What = Problem.primary();
  std::string Text = What.Message;
  std::replace(Text.begin(), Text.end(), '"', '\'');
  if (What.Line != 0)
    Text = ("line " + Twine(What.Line) + " column " + Twine(What.Column) +
            ": " + Text)
               .str();
  return "(error \"" + Text + "\")\n";
}

static StringRef nameOfCommand(const SExpr &E) {
  return E.size() == 0 ? "" : E[0].Text;
}

static bool asksForVerdict(const SExpr &E) {
  return nameOfCommand(E).starts_with("check-sat") || E.startsWith("query");
}

/// Whether \p E shows that the script is meant as Horn clauses, or states a
/// conjecture that Z3 would skip. Either way, Z3 must give no verdict.
static bool saysHorn(const SExpr &E) {
  return E.startsWith("rule") || E.startsWith("query") ||
         E.startsWith("prove") || E.startsWith("assert-not") ||
         (E.size() > 1 && E.startsWith("set-logic") && E[1].Text == "HORN") ||
         (E.size() > 1 && E.startsWith("check-sat-using") && E[1].is("horn"));
}

/// Whether \p E concerns the replies, which all pass through Catalia.
static bool setsChannel(const SExpr &E) {
  return E.isList(3) && E.startsWith("set-option") &&
         (E[1].is(":print-success") || E[1].Text.ends_with("-output-channel"));
}

Z3ScriptRunner::Z3ScriptRunner(Context &Ctx, const Registry &Known,
                               SolverFlags Flags, SourceFile &File)
    : ScriptRunner(Ctx, Known, std::move(Flags)), File(File) {
  if (this->Flags.PrintsModel)
    this->Flags.GivenParameters.emplace_back("dump_models", "true");
  restartReader();
}

/// A reader that has failed is in no particular state.
void Z3ScriptRunner::restartReader() {
  Reader.emplace(Ctx, File);
  for (const SExpr *E : Accepted)
    if (Error Err = Reader->execute(E).takeError())
      Unsupported = toDiagnostic(std::move(Err));
}

Expected<int> Z3ScriptRunner::runToEnd() {
  SExprReader Commands(File);
  while (!IsOver) {
    size_t Start = Commands.offset();
    Expected<const SExpr *> Next = [&] {
      Watchdog Guard(Flags.Solver.End, Flags.Solver.MemoryLimitBytes);
      return Commands.next();
    }();
    if (!Next) {
      complain(Next.takeError());
      break;
    }
    if (!*Next)
      break;
    CATALIA_TRY(handle(**Next, File.text().slice(Start, Commands.offset())));
  }
  if (!IsOver && !HadError && Reader->owesVerdict()) {
    CATALIA_ASSIGN(Command Last, Reader->execute(nullptr));
    CATALIA_TRY(respond(Last, Reader->module()));
  }
  return HadError && !Flags.Solver.End.expired();
}

bool Z3ScriptRunner::isHorn() const {
  if (SaysHorn || Unsupported)
    return SaysHorn;
  Module Mod = Reader->module();
  bool IsQuantified =
      Mod.has(Feature::Quantifier) ||
      llvm::any_of(Mod.Clauses, [](const auto &C) { return !C.Vars.empty(); });
  // Z3 looks for one interpretation, where Catalia would speak of them all.
  if (!IsQuantified || Mod.IsTheorem || Mod.Predicates.empty() ||
      !Mod.UninterpretedFunctions.empty() || !Mod.UninterpretedSorts.empty())
    return false;
  PassManager Manager(Known);
  llvm::cantFail(Manager.parse("normalize"));
  PassEnvironment Env{Known, makeZ3Oracles(Ctx), Flags.Solver.End};
  return !llvm::errorToBool(Manager.run(Mod, Env).takeError());
}

bool Z3ScriptRunner::settleTheorem() {
  // Most proofs take under a second, and Z3 should keep half of any limit.
  constexpr Seconds Longest(10);
  Seconds Limit = Flags.QueryTimeout;
  Flags.QueryTimeout =
      std::min(Longest, Flags.Solver.End.within(Limit).remaining() / 2);
  Z3.reset();
  IsSettled = !llvm::errorToBool(findAnswer(Reader->module())) &&
              Answers.back().verdict() != Verdict::Unknown;
  Flags.QueryTimeout = Limit;
  return IsSettled;
}

Error Z3ScriptRunner::handle(const SExpr &E, StringRef Text) {
  std::optional<Watchdog> Guard(std::in_place, Flags.Solver.End,
                                Flags.Solver.MemoryLimitBytes);
  if (E.isList(1) && E.startsWith("reset")) {
    Accepted.clear();
    Unsupported.reset();
    SaysHorn = false;
  }
  auto NoteMissingWitness = llvm::make_scope_exit([&, Before = Answers.size()] {
    if (asksForVerdict(E) && Answers.size() == Before)
      Coq.giveUp("Catalia itself does not answer this query", Flags);
  });
  SaysHorn |= saysHorn(E);
  if (Unsupported && !setsChannel(E) && !E.startsWith("exit") &&
      !(SaysHorn && isRequest(E)))
    return passOn(askZ3(Text));
  if (Unsupported && asksForVerdict(E)) {
    record(Text, /*Matters=*/false);
    IsZ3sAnswer = false;
    return say("unknown");
  }
  Expected<Command> Next = Reader->execute(&E);
  if (!Next)
    return handleRefused(E, Text, toDiagnostic(Next.takeError()));
  if (!isRequest(E))
    Accepted.push_back(&E);
  if (Reader->changedSinceQuery() || E.startsWith("reset"))
    Answered.reset();
  if (asksForVerdict(E))
    IsZ3sAnswer = !isHorn();
  if (asksForVerdict(E) && IsZ3sAnswer && Reader->module().IsTheorem) {
    Guard.reset();
    IsZ3sAnswer = !settleTheorem();
    Guard.emplace(Flags.Solver.End, Flags.Solver.MemoryLimitBytes);
  }
  IsOver = Next->Is == Command::End;
  if (isRequest(E) && !IsOver &&
      (IsZ3sAnswer || E.startsWith("simplify") || E.startsWith("display")))
    return passOn(askZ3(Text));

  record(Text, !isRequest(E) && !setsChannel(E));
  if (E.startsWith("get-value") || E.startsWith("eval")) {
    if (Error Err = printValues(E))
      complain(std::move(Err));
    return Error::success();
  }
  if ((Next->Is == Command::Done || IsOver) && !PrintsSuccess)
    return Error::success();
  Guard.reset();
  if (Error Err = respond(*Next, Reader->module()))
    complain(std::move(Err));
  return Error::success();
}

Error Z3ScriptRunner::handleRefused(const SExpr &E, StringRef Text,
                                    Diagnostic Why) {
  restartReader();
  // Z3's verdict on Horn clauses would be unchecked.
  if (asksForVerdict(E) && isHorn()) {
    record(Text, /*Matters=*/false);
    Answered.reset();
    complain(std::move(Why));
    return Error::success();
  }
  Z3Session::Reply Said = askZ3(Text);
  IsZ3sAnswer |= asksForVerdict(E);
  if (StringRef(Said.Text).starts_with("unsupported\n"))
    return say("unsupported");
  if (Said.HasError || isRequest(E))
    return passOn(Said);
  Unsupported = Why;
  Answered.reset();
  if (!SaysHorn)
    return passOn(Said);
  complain(std::move(Why));
  return Error::success();
}

void Z3ScriptRunner::record(StringRef Text, bool Matters) {
  if (Matters)
    Transcript += Text;
  else
    Transcript.append(Text.count('\n'), '\n');
}

Z3Session::Reply Z3ScriptRunner::askZ3(StringRef Text) {
  if (!Z3) {
    Z3.emplace(Flags.GivenParameters);
    NumSent = 0;
  }
  Z3Session::Reply Earlier = Z3->run(Transcript.substr(NumSent));
  if (Earlier.HasError && !SaysHorn)
    Objections = {Objections.Text + Earlier.Text, true};
  Z3Session::Reply Said = Z3->run(Text.str());
  record(Text, Said.Text.empty());
  NumSent = Transcript.size();
  return Said;
}

Error Z3ScriptRunner::passOn(const Z3Session::Reply &Said) {
  HadError |= Said.HasError || Objections.HasError;
  std::string Text = std::exchange(Objections, {}).Text + Said.Text;
  if (Said.Text.empty() && PrintsSuccess)
    Text += "success\n";
  return writeOutput("-", Text);
}

void Z3ScriptRunner::complain(Error Err) {
  HadError = true;
  Diagnostic Problem = toDiagnostic(std::move(Err));
  Problem.print(llvm::errs());
  llvm::consumeError(writeOutput("-", formatZ3Error(Problem)));
}

Error Z3ScriptRunner::answerQuery(const Module &Mod, const Command &Query) {
  Z3.reset();
  if (!IsSettled)
    Answered.reset();
  if (Error Err = std::exchange(IsSettled, false) ? Error::success()
                                                  : findAnswer(Mod)) {
    complain(std::move(Err));
    return say("unknown");
  }
  IsOver = Answers.back().verdict() == Verdict::Unknown &&
           Flags.Solver.End.expired();
  if (IsOver)
    return say("timeout");
  CATALIA_TRY(printVerdict(Query));
  if (!Flags.PrintsStatistics)
    return Error::success();
  return writeOutput("-", render([&](raw_ostream &OS) {
                       printStatistics(OS, Answers.back());
                     }));
}

void Z3ScriptRunner::writeModel(raw_ostream &OS) {
  Z3.reset();
  if (!Flags.PrefersPlainModel || Answered->IsTheorem)
    return ScriptRunner::writeModel(OS);
  // To solc, a model that it cannot read is an error and an empty one is not.
  printPlainModel(OS, *Answered,
                  findPlainModel().value_or(std::vector<Definition>()));
}

void Z3ScriptRunner::writeDerivation(raw_ostream &OS, const Command &Request) {
  const auto &Found = std::get<Derivation>(Answers.back().Result);
  if (Found.Proof)
    printDerivation(OS, *Answered, Found);
  else if (Request.Is == Command::Query)
    printQueryAnswer(OS, *Answered, Found);
  else
    printProofTerm(OS, *Answered, Found);
}

static void printAsWritten(raw_ostream &OS, const SExpr &E) {
  if (E.Is == SExpr::String)
    return printStringLiteral(OS, E.Text);
  if (E.isSymbol() && !llvm::all_of(E.Text, isSymbolCharacter))
    return printSymbol(OS, E.Text);
  OS << (E.isList() ? "(" : E.Text);
  llvm::interleave(
      E.Items, OS, [&](const SExpr &Item) { printAsWritten(OS, Item); }, " ");
  OS << (E.isList() ? ")" : "");
}

Error Z3ScriptRunner::printValues(const SExpr &E) {
  bool IsList = E.startsWith("get-value");
  if (E.size() < 2 || (IsList && (E.size() > 2 || E[1].size() == 0)))
    return E.expected(IsList ? "(get-value (term ...))" : "(eval term)");
  if (!Answered || Answers.back().verdict() != Verdict::Sat)
    return errorAt(E.Loc, "model is not available");
  // The values must be those of the model that `get-model` would print.
  Z3.reset();
  findPlainModel();
  const auto &Found = std::get<Model>(Answers.back().Result);
  Interpretation Interpret(Ctx, Found.Predicates);
  Evaluator Eval(Ctx, Answered->Functions);
  // The model holds whatever these are, unless it defines them.
  for (Symbol Open : Answered->UninterpretedFunctions)
    Eval.define(Definition{Open, Ctx.makeVariables("x", Open.domain()),
                           Ctx.getDefault(Open.range())});
  Eval.define(Found.Functions);
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  llvm::ListSeparator Break("\n ");
  for (const SExpr &Asked : IsList ? E[1].Items : ArrayRef(E[1])) {
    CATALIA_ASSIGN(Term T, TermParser(Reader->scope()).parse(Asked));
    Term Value = simplify(Ctx, Eval(Interpret(T)));
    if (Value.sort().isBool() && !Value.isValue() &&
        findFreeVariables(Value).empty() && !Value.has(Feature::Function)) {
      std::unique_ptr<Oracle> Solver = makeZ3Oracles(Ctx)();
      Solver->setTimeLimit(QueryEnd.within(Seconds(10)).remaining());
      if (Verdict Holds = Solver->checkWith(Value); Holds != Verdict::Unknown)
        Value = Ctx.getBool(Holds == Verdict::Sat);
    }
    if (IsList) {
      OS << Break << '(';
      printAsWritten(OS, Asked);
      OS << ' ';
    }
    Printer(OS, Printer::Naming::AsDeclared, &*Answered).print(Value);
    OS << (IsList ? ")" : "");
  }
  return say(IsList ? "(" + Text + ")" : Text);
}
