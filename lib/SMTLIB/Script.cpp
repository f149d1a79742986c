//===- Script.cpp - Read an SMT-LIB script: commands and assertions -------===//

#include "catalia/SMTLIB/Script.h"
#include "catalia/IR/Walk.h"
#include "llvm/ADT/StringSwitch.h"

using namespace catalia;

struct ScriptReader::Handler {
  StringRef Name;
  size_t MinArguments;
  size_t MaxArguments;
  StringRef Usage;
  Error (ScriptReader::*Run)(const SExpr &);
};

ArrayRef<ScriptReader::Handler> ScriptReader::handlers() {
  using R = ScriptReader;
  static constexpr Handler Table[] = {
      {"assert", 1, 1, "term", &R::assertFormula},
      {"prove", 1, 1, "term", &R::stateConjecture},
      {"assert-not", 1, 1, "term", &R::stateConjecture},
      {"rule", 1, 3, "term [name]", &R::assertFormula},
      {"declare-fun", 3, 3, "name (sort ...) sort", &R::declareFunction},
      {"declare-const", 2, 2, "name sort", &R::declareFunction},
      {"declare-rel", 2, SIZE_MAX, "name (sort ...)", &R::declareFunction},
      {"declare-var", 2, 2, "name sort", &R::declareVariable},
      {"declare-sort", 1, 2, "name arity", &R::declareSort},
      {"define-sort", 3, 3, "name (parameter ...) sort", &R::defineSort},
      {"declare-datatype", 2, 2, "name (constructor ...)", &R::declareDatatype},
      {"declare-datatypes", 2, 2, "((name arity) ...) ((constructor ...) ...)",
       &R::declareDatatypes},
      {"define-fun", 4, 4, "name ((name sort) ...) sort term",
       &R::defineFunction},
      {"define-const", 3, 3, "name sort term", &R::defineConstant},
      {"define-fun-rec", 4, 4, "name ((name sort) ...) sort term",
       &R::defineRecursive},
      {"define-funs-rec", 2, 2,
       "((name ((name sort) ...) sort) ...) (term ...)", &R::defineRecursive},
      {"push", 0, 1, "[levels]", &R::push},
      {"pop", 0, 1, "[levels]", &R::pop},
      {"reset", 0, 0, "", &R::reset},
      {"reset-assertions", 0, 0, "", &R::reset},
      {"set-logic", 1, 1, "name", &R::setLogic},
      {"set-info", 1, SIZE_MAX, ":keyword value", &R::ignore},
      // Z3 prints these to say how a model of the script extends to the
      // symbols that a tactic has removed from it.
      {"model-add", 4, 4, "name ((name sort) ...) sort term", &R::ignore},
      {"model-del", 1, 1, "name", &R::ignore},
  };
  return Table;
}

void catalia::printWarning(const Diagnostic &Remark) {
  Remark.print(llvm::errs(), "warning");
}

ScriptReader::ScriptReader(Context &Ctx, SourceFile &File,
                           std::function<void(const Diagnostic &)> Warn)
    : Ctx(Ctx), Reader(File), Mod(Ctx), Names(Mod), Terms(Names),
      Warn(std::move(Warn)) {
  connect(Terms);
  clear();
}

void ScriptReader::connect(TermParser &Parser) {
  Parser.LiftLambda = [this](ArrayRef<Term> Params, Term Body, Location Loc) {
    return liftLambda(Params, Body, Loc);
  };
  Parser.Warn = [this](const Diagnostic &Remark) {
    const Diagnostic::Remark &Place = Remark.primary();
    if (Warn && WarnedPlaces.insert({Place.Line, Place.Column}).second)
      Warn(Remark);
  };
}

void ScriptReader::clear() {
  Levels.clear();
  HasGlobalDeclarations = SaysHorn = false;
  Unproved.clear();
  Conjectures.clear();
  Lambdas.clear();
  Endless.clear();
  Mod = Module(Ctx);
  Names = Scope(Mod);
  SExprReader Prelude(Ctx.adopt(std::make_unique<SourceFile>(
      "<predefined>", "(List (T) (nil (insert (head T) (tail (List T)))))")));
  const SExpr &List = *llvm::cantFail(Prelude.next());
  llvm::cantFail(Names.declareDatatypes(
      DatatypeSyntax{&List[0], List[1].Items, List[2].Items, {}},
      /*IsPredefined=*/true));
}

Error ScriptReader::ignore(const SExpr &) { return Error::success(); }

Error ScriptReader::setLogic(const SExpr &E) {
  SaysHorn |= E[1].Text == "HORN";
  return Error::success();
}

Error ScriptReader::reset(const SExpr &E) {
  if (E[0].is("reset")) {
    clear();
    return Error::success();
  }
  // As in Z3, the declarations and the levels survive.
  for (Level &Pushed : Levels)
    Pushed.NumClauses = Pushed.NumConjectures = 0;
  Conjectures.clear();
  Mod.Clauses.clear();
  return Error::success();
}

static Expected<unsigned> countLevels(const SExpr &E) {
  return E.size() == 1 ? 1 : E[1].asUnsigned("a number of levels");
}

ScriptReader::Level ScriptReader::snapshot() const {
  return {Names,
          Mod.Datatypes.size(),
          Mod.Predicates.size(),
          Mod.Functions.size(),
          Mod.Clauses.size(),
          Mod.UninterpretedSorts.size(),
          Mod.UninterpretedFunctions.size(),
          Conjectures.size(),
          Unproved.size(),
          Lambdas.size(),
          Endless.size(),
          1};
}

void ScriptReader::restoreDeclarations(const Level &Earlier) {
  Names = Earlier.Names;
  Mod.Datatypes.resize(Earlier.NumDatatypes);
  Mod.Predicates.resize(Earlier.NumPredicates);
  Mod.Functions.resize(Earlier.NumFunctions);
  Mod.UninterpretedSorts.resize(Earlier.NumUninterpretedSorts);
  Mod.UninterpretedFunctions.resize(Earlier.NumUninterpretedFunctions);
  Unproved.resize(Earlier.NumUnproved);
  Lambdas.resize(Earlier.NumLambdas);
  Endless.resize(Earlier.NumEndless);
}

Error ScriptReader::push(const SExpr &E) {
  CATALIA_ASSIGN(unsigned Count, countLevels(E));
  if (Count > 0)
    Levels.emplace_back(snapshot()).Count = Count;
  return Error::success();
}

Error ScriptReader::pop(const SExpr &E) {
  CATALIA_ASSIGN(uint64_t Count, countLevels(E));
  while (Count > 0) {
    if (Levels.empty())
      return errorAt(E.Loc, "this pops more levels than were pushed");
    Level &Top = Levels.back();
    if (!HasGlobalDeclarations)
      restoreDeclarations(Top);
    Mod.Clauses.resize(Top.NumClauses);
    Conjectures.resize(Top.NumConjectures);
    uint64_t Taken = std::min(Count, Top.Count);
    Count -= Taken;
    if ((Top.Count -= Taken) == 0)
      Levels.pop_back();
  }
  return Error::success();
}

Error ScriptReader::addClause(Term Formula, Location Loc, StringRef Name) {
  CATALIA_TRY(readInstances());
  if (SaysHorn)
    CATALIA_TRY(checkCalls(Formula, Loc));
  SmallVector<Term> Free;
  if (HasRuleVariables)
    Free = findFreeVariables(Formula);
  Clause &Added =
      Mod.Clauses.emplace_back(Clause::fromFormula(Ctx, Formula, Loc));
  Added.Vars.insert(Added.Vars.begin(), Free.begin(), Free.end());
  if (!Added.isNormal())
    Added.AtomLocations = Terms.AtomLocations;
  for (auto [Named, Label] : Terms.NamedTerms) {
    if (Named == Formula || (Formula.is(Op::Forall) && Named == Formula.body()))
      Name = Label->Text;
    // A name is also a constant for its term, where that is closed and new.
    if (Names.lookup(Label->Text).empty() && findFreeVariables(Named).empty())
      CATALIA_TRY(Names.declare(
          Label->Text, {Label->Loc,
                        Ctx.makeFunction(Label->Text, {}, Named.sort()),
                        {},
                        Named}));
  }
  if (!Name.empty())
    Added.Attrs["name"] = Name;
  return Error::success();
}

Expected<Term> ScriptReader::parseAssertion(const SExpr &E) {
  CATALIA_ASSIGN(Term Formula, Terms.parse(E, Ctx.boolSort()));
  // Z3 reads such a variable as a constant here, and as universal in a rule.
  if (HasRuleVariables)
    for (Term Var : findFreeVariables(Formula))
      return errorAt(E.Loc, "an assertion cannot use " + quoted(Var.name()) +
                                ", which 'declare-var' declares")
          .hint("bind it with 'forall', or write the clause as a 'rule'");
  return Formula;
}

Error ScriptReader::assertFormula(const SExpr &E) {
  SaysHorn |= E[0].is("rule");
  if (E[1].startsWith("par"))
    return errorAt(E[1].Loc, "an assertion cannot have sort parameters")
        .hint("assert it for each sort that the conjecture needs");
  CATALIA_ASSIGN(Term Formula, E[0].is("rule")
                                   ? Terms.parse(E[1], Ctx.boolSort())
                                   : parseAssertion(E[1]));
  StringRef Name;
  if (E.size() > 2) {
    CATALIA_ASSIGN(Name, E[2].asSymbol("the rule's name"));
  }
  if (E.size() > 3)
    return errorAt(E[3].Loc, "a bound on the uses of a rule is not supported");
  Changed = true;
  return addClause(Formula, E.Loc, Name);
}

/// `Done` for a command that is no request.
static Command::Kind classifyRequest(StringRef Name) {
  return llvm::StringSwitch<Command::Kind>(Name)
      .Cases("check-sat", "check-sat-assuming", Command::CheckSat)
      .Case("check-sat-using", Command::CheckSat)
      .Case("query", Command::Query)
      .Case("get-model", Command::GetModel)
      .Case("get-proof", Command::GetProof)
      .Case("get-info", Command::GetInfo)
      .Case("get-option", Command::GetOption)
      .Case("set-option", Command::SetOption)
      .Case("echo", Command::Echo)
      .Case("exit", Command::End)
      .Cases("get-value", "get-assignment", "get-assertions", "get-unsat-core",
             "get-unsat-assumptions", "eval", "simplify", "display", "help",
             Command::Unsupported)
      .Default(Command::Done);
}

bool catalia::isRequest(const SExpr &E) {
  Command::Kind Kind = classifyRequest(E.size() == 0 ? "" : E[0].Text);
  return Kind != Command::Done && Kind != Command::SetOption;
}

Expected<Command> ScriptReader::readRequest(const SExpr &E) {
  StringRef Name = E[0].Text;
  Command Result{classifyRequest(Name), E.Loc, Name.str()};
  switch (Result.Is) {
  case Command::Done:
    return errorAt(E[0].Loc, "unknown command " + quoted(Name));
  case Command::CheckSat: {
    ArrayRef<SExpr> Assumptions = E.Items.drop_front();
    if (Name == "check-sat-using") {
      SaysHorn |= E.size() > 1 && E[1].is("horn");
      Assumptions = {};
    }
    if (Name == "check-sat-assuming") {
      if (E.size() != 2 || !E[1].isList())
        return E.expected("(check-sat-assuming (term ...))");
      Assumptions = E[1].Items;
    }
    for (const SExpr &Assumption : Assumptions) {
      CATALIA_ASSIGN(Term Formula, parseAssertion(Assumption));
      CATALIA_TRY(addClause(Formula, Assumption.Loc, ""));
      ++NumTemporaryClauses;
    }
    break;
  }
  case Command::Query:
    if (E.size() < 2 || E.size() % 2)
      return E.expected("(query relation [:option value ...])");
    CATALIA_TRY(addGoal(E[1]));
    for (size_t I = 2; I < E.size(); I += 2)
      if (E[I].is(":print-certificate") || E[I].is(":print-answer"))
        Result.Value = E[I + 1].Text;
    break;
  case Command::Echo:
    if (E.size() != 2 || E[1].isList())
      return E.expected(R"((echo "text"))");
    Result.Text = E[1].Text;
    break;
  case Command::GetInfo:
  case Command::GetOption:
  case Command::SetOption:
    if (E.size() != (Result.Is == Command::SetOption ? 3 : 2) ||
        E[1].Is != SExpr::Keyword)
      return E.expected("(" + Name + " :keyword" +
                        (Result.Is == Command::SetOption ? " value)" : ")"));
    Result.Text = E[1].Text;
    Result.Value = E.Items.back().Text;
    if (Result.Is == Command::SetOption &&
        (E[1].is(":global-declarations") || E[1].is(":global-decls"))) {
      if (!Levels.empty())
        return errorAt(E[1].Loc, "this option cannot be set after a push");
      HasGlobalDeclarations = E[2].is("true");
    }
    break;
  default:
    break;
  }
  if (Result.Is == Command::End && owesVerdict()) {
    HasExited = true;
    Result = {Command::CheckSat, E.Loc};
  }
  if (Result.Is == Command::End)
    CATALIA_TRY(pose());
  if (Result.Is == Command::CheckSat || Result.Is == Command::Query) {
    Mod.ReservedNames = Names.namesOutsideModule();
    Changed = false;
    CATALIA_TRY(pose());
  }
  return Result;
}

Expected<Command> ScriptReader::dispatch(const SExpr &E) {
  if (E.size() == 0 || !E[0].isSymbol())
    return E.expected("a command in parentheses");
  if (isGeneric(E)) {
    CATALIA_TRY(declareGeneric(E));
    return Command{Command::Done, E.Loc};
  }
  for (const Handler &H : handlers()) {
    if (H.Name != E[0].Text)
      continue;
    if (E.size() - 1 < H.MinArguments || E.size() - 1 > H.MaxArguments)
      return E.expected("(" + H.Name + (H.Usage.empty() ? "" : " ") + H.Usage +
                        ")");
    CATALIA_TRY((this->*H.Run)(E));
    return Command{Command::Done, E.Loc};
  }
  return readRequest(E);
}

Expected<Command> ScriptReader::execute(const SExpr *E) {
  Theorem.reset();
  if (BeforeQuery)
    restoreDeclarations(*std::exchange(BeforeQuery, std::nullopt));
  Mod.Clauses.resize(Mod.Clauses.size() -
                     std::exchange(NumTemporaryClauses, 0));
  if (!Postponed.empty() && !(E && (E->startsWith("declare-datatype") ||
                                    E->startsWith("declare-datatypes"))))
    CATALIA_TRY(Names.declareDatatypes(std::exchange(Postponed, {})));
  if (E && !HasExited) {
    auto Before = extent();
    Expected<Command> Done = dispatch(*E);
    FailedWithoutTrace = !Done && extent() == Before;
    return Done;
  }
  Command Last{owesVerdict() ? Command::CheckSat : Command::End,
               Reader.location()};
  if (Last.Is == Command::CheckSat) {
    Mod.ReservedNames = Names.namesOutsideModule();
    Changed = false;
  }
  CATALIA_TRY(pose());
  return Last;
}

Expected<Command> ScriptReader::next() {
  if (HasExited)
    return execute(nullptr);
  if (Postponed.empty() && !KeepsText)
    Reader.release();
  CATALIA_ASSIGN(const SExpr *E, Reader.next());
  if (!std::exchange(SawCommand, true) && !E)
    return errorAt(Reader.location(), "the input is empty: it has no command");
  return execute(E);
}

std::array<size_t, 6> ScriptReader::extent() const {
  return {Names.size(),     Mod.Clauses.size(), Conjectures.size(),
          Postponed.size(), Levels.size(),      Mod.Functions.size()};
}

bool ScriptReader::recover() {
  Terms.unbindAll();
  Names.SortVariables.clear();
  Names.Horizon = UINT_MAX;
  return std::exchange(FailedWithoutTrace, false);
}
