//===- Z3Replies.cpp - Catalia's answers in the forms of z3 ---------------===//

#include "Z3Replies.h"
#include "Tools/Driver/Report.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Output.h"
#include "catalia/Target/Z3Forms.h"
#include "catalia/Witness/Evaluator.h"
#include "catalia/WitnessText/WitnessText.h"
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

Z3Replies::Z3Replies(const Registry &Known, SolverFlags Flags,
                     StringRef InputName)
    : ScriptRunner(Known, std::move(Flags)), InputName(InputName) {}

Expected<Command> Z3Replies::read(const RawCommand &Next) {
  if (Current && Current->Reader.changedSinceQuery() && sessionHasOutgrown())
    forgetSession();
  if (!Current && !Unreadable) {
    Placed = {};
    if (Error Err = startSession(Placed, [&](std::string Text) {
          return std::make_unique<SourceFile>(InputName, std::move(Text));
        }))
      Unreadable = toDiagnostic(std::move(Err));
  }
  if (Unreadable)
    return Diagnostic(*Unreadable);
  Current->File.append(Placed.place(Next));
  Expected<Command> Done = Current->Reader.next();
  if (!Done &&
      !(Current->Reader.recover() &&
        Current->Reader.input().offset() == Current->File.text().size()))
    forgetSession();
  if (Done && Current->Reader.changedSinceQuery())
    Answered.reset();
  if (Done && Next.asksForVerdict())
    LastQuery = Next.Text;
  return Done;
}

Error Z3Replies::reply(const RawCommand &Written, const Command &Done) {
  if (Written.is("get-value") || Written.is("eval"))
    return printValues(Written);
  if (Written.is("get-unsat-core") || Written.is("get-unsat-assumptions"))
    return printCore(Done);
  if ((Done.Is == Command::Done || Done.Is == Command::End) && !PrintsSuccess)
    return Error::success();
  return respond(Done, Current->Reader.module());
}

void Z3Replies::noteOption(const RawCommand &Next) {
  if (!Next.is("set-option"))
    return;
  const auto &[Name, Key, Value, Close] = Next.Words;
  OptionValues[Key] = Value;
  if (Key == ":print-success")
    PrintsSuccess = Value == "true";
  else
    Flags.setZ3Parameter(StringRef(Key).substr(1), Value);
}

Error Z3Replies::useChannels(bool AsOptionsSay) {
  for (auto [Key, Default] : {std::pair(":regular-output-channel", "stdout"),
                              {":diagnostic-output-channel", "stderr"}})
    if (OptionValues.contains(Key))
      CATALIA_TRY(redirect({Command::SetOption,
                            {},
                            Key,
                            AsOptionsSay ? OptionValues[Key] : Default}));
  return Error::success();
}

bool Z3Replies::repliesOnStandardOutput() const {
  auto Found = OptionValues.find(":regular-output-channel");
  return Found == OptionValues.end() || Found->second == "stdout";
}

bool Z3Replies::choosesDatalog() const {
  for (const char *Key : {":fp.engine", ":fixedpoint.engine"})
    if (auto Found = OptionValues.find(Key); Found != OptionValues.end())
      return Found->second == "datalog";
  return llvm::is_contained(Flags.Z3Arguments, "fp.engine=datalog");
}

bool Z3Replies::namesHornLogic() const {
  return llvm::any_of(Live.entries(), [](const Transcript::Entry &Earlier) {
    return Earlier.Command.is("set-logic", "HORN");
  });
}

void Z3Replies::complain(Error Err) {
  HadError = true;
  Diagnostic Problem = toDiagnostic(std::move(Err));
  Problem.print(llvm::errs());
  llvm::consumeError(writeOutput("-", formatZ3Error(Problem)));
}

Error Z3Replies::answerQuery(const Module &Mod, const Command &Query) {
  Answered.reset();
  if (Error Err = findAnswer(Mod)) {
    complain(std::move(Err));
    return say("unknown");
  }
  if (Answers.back().verdict() != Verdict::Unknown ||
      !Flags.Solver.End.expired())
    return reportAnswer(Query);
  IsOver = true;
  return say("timeout");
}

Error Z3Replies::reportAnswer(const Command &Query) {
  CATALIA_TRY(printVerdict(Query));
  if (!Flags.PrintsStatistics)
    return Error::success();
  return writeOutput("-", render([&](raw_ostream &OS) {
                       printStatistics(OS, Answers.back());
                     }));
}

void Z3Replies::writeModel(raw_ostream &OS) {
  if (!Flags.PrefersPlainModel || Answered->IsTheorem)
    return ScriptRunner::writeModel(OS);
  // To solc, a model that it cannot read is an error and an empty one is not.
  printPlainModel(OS, *Answered,
                  findPlainModel().value_or(std::vector<Definition>()));
}

void Z3Replies::writeDerivation(raw_ostream &OS, const Command &Request) {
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

Error Z3Replies::printCore(const Command &Request) {
  if (!Answered || Answers.back().verdict() != Verdict::Unsat)
    return errorAt(Request.Loc, "unsat core is not available");
  // The assumptions of a query are its module's last clauses.
  SourceFile Text(InputName, LastQuery);
  SExprReader Reader(Text);
  const SExpr &Query = *llvm::cantFail(Reader.next());
  ArrayRef<SExpr> Assumptions =
      Query.startsWith("check-sat-assuming") ? Query[1].Items
      : Query.startsWith("check-sat")        ? Query.Items.drop_front()
                                             : ArrayRef<SExpr>();
  ArrayRef<Clause> Clauses = Answered->Clauses;
  // A proof by induction may rest on any assertion.
  const auto &Found = std::get<Derivation>(Answers.back().Result);
  std::vector<bool> IsUsed(Clauses.size(), Found.Proof.has_value());
  for (const Step &S : Found.Steps)
    IsUsed[S.ClauseIndex] = true;
  return say(render([&](raw_ostream &OS) {
    llvm::ListSeparator Space(" ");
    OS << '(';
    for (auto [Index, C] : llvm::enumerate(Clauses))
      if (IsUsed[Index] && !C.name().empty() &&
          Request.Text == "get-unsat-core")
        printSymbol(OS << Space, C.name());
    for (auto [Index, Assumed] : llvm::enumerate(Assumptions))
      if (Found.Proof || IsUsed[Clauses.size() - Assumptions.size() + Index])
        printAsWritten(OS << Space, Assumed);
    OS << ')';
  }));
}

Error Z3Replies::printValues(const RawCommand &Written) {
  SourceFile Request(InputName,
                     std::string(Written.Begin.Column - 1, ' ') + Written.Text,
                     Written.Begin.Line);
  SExprReader Reader(Request);
  const SExpr &E = *llvm::cantFail(Reader.next());
  Context &Ctx = Current->Ctx;
  bool IsList = E.startsWith("get-value");
  if (E.size() < 2 || (IsList && (E.size() > 2 || E[1].size() == 0)))
    return E.expected(IsList ? "(get-value (term ...))" : "(eval term)");
  if (!Answered || Answers.back().verdict() != Verdict::Sat)
    return errorAt(E.Loc, "model is not available");
  // The values must be those of the model that `get-model` would print.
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
    CATALIA_ASSIGN(Term T, TermParser(Current->Reader.scope()).parse(Asked));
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
