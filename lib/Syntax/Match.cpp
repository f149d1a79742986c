//===- Match.cpp - Terms in SMT-LIB syntax: match -------------------------===//
// SMT-LIB writes `(match x ((pattern term) ...))`, and the first case that fits
// is taken. The old syntax, of Z3 and of TIP's first version, is
// `(match x (case pattern term) ...)`. There the pattern `default` takes what
// no other case does, wherever it stands.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Printer.h"
#include "catalia/Syntax/TermParser.h"

using namespace catalia;

static bool hasOldSyntax(const SExpr &Match) {
  return Match.size() > 2 && Match[2].startsWith("case");
}

static ArrayRef<SExpr> casesOf(const SExpr &Match) {
  return hasOldSyntax(Match) ? Match.Items.drop_front(2) : Match[2].Items;
}

static const SExpr &patternOf(const SExpr &Case) {
  return Case[Case.size() - 2];
}

static bool isConstructor(const Meaning &M) {
  return M.Template ? !M.FieldIndex
                    : M.Name && M.Name.kind() == Op::Constructor;
}

/// Returns the test that selects the case.
Expected<Term> TermParser::bindPattern(const SExpr &Pattern, Term Subject,
                                       Frame &F) {
  const SExpr &Head = Pattern.size() ? Pattern[0] : Pattern;
  CATALIA_ASSIGN(StringRef Name, Head.asSymbol("a pattern"));
  ArrayRef<Constructor> All = Subject.sort().datatype().Constructors;
  const Constructor *Ctor = llvm::find_if(
      All, [&](const Constructor &C) { return C.Make.name() == Name; });
  if (Ctor == All.end() && Pattern.isList())
    return Head.expected("a constructor of " + describe(Subject.sort()));
  if (Ctor == All.end() && hasOldSyntax(*F.E)) {
    if (Pattern.is("default"))
      return Ctx.getTrue();
    if (llvm::any_of(Names.lookup(Name), isConstructor))
      return errorAt(Pattern.Loc, quoted(Name) + " is not a constructor of " +
                                      describe(Subject.sort()))
          .hint("if it is meant as a variable, give it another name");
  }
  if (Ctor == All.end()) {
    bind(Name, Subject);
    ++F.NumBound;
    return Ctx.getTrue();
  }
  if (std::max<size_t>(Pattern.size(), 1) != Ctor->Fields.size() + 1)
    return errorAt(Pattern.Loc, quoted(Name) + " has " +
                                    counted(Ctor->Fields.size(), "field"));
  llvm::SmallDenseSet<StringRef> Seen;
  for (auto [Index, Selector] : llvm::enumerate(Ctor->Selectors)) {
    const SExpr &Var = Pattern[Index + 1];
    CATALIA_ASSIGN(StringRef VarName, Var.asSymbol("a variable"));
    if (VarName != "_" && !Seen.insert(VarName).second)
      return errorAt(Var.Loc, quoted(VarName) + " is bound twice");
    bind(VarName, Ctx.apply(Selector, Subject));
    ++F.NumBound;
  }
  return Ctx.apply(Ctor->Test, Subject);
}

/// Checks that the cases, tried in \p Order, are complete and all reached.
Error TermParser::checkCases(const Frame &F, ArrayRef<unsigned> Order) {
  Term Subject = Values[F.FirstValue].T;
  ArrayRef<Constructor> All = Subject.sort().datatype().Constructors;
  ArrayRef<SExpr> Cases = casesOf(*F.E);
  llvm::SmallDenseSet<Term> Tested;
  const SExpr *Variable = nullptr;
  for (unsigned Index : Order) {
    const SExpr &Pattern = patternOf(Cases[Index]);
    Term Test = F.Terms[Index];
    if (!Variable && Tested.size() < All.size() && Tested.insert(Test).second) {
      Variable = Test.isTrue() ? &Pattern : nullptr;
      continue;
    }
    Diagnostic Problem = errorAt(Pattern.Loc, "this case can never be reached");
    if (Variable)
      Problem = Diagnostic(Problem).note(
          Variable->Loc, quoted(Variable->Text) + " is no constructor of " +
                             describe(Subject.sort()) +
                             ", so it matches every value");
    if (hasOldSyntax(*F.E))
      return std::move(Problem);
    if (Warn)
      Warn(Problem);
  }
  for (const Constructor &Ctor : All)
    if (!Variable && !Tested.contains(Ctx.apply(Ctor.Test, Subject)))
      return errorAt(F.E->Loc,
                     "this match has no case for " + quoted(Ctor.Make.name()));
  return Error::success();
}

Expected<Term> TermParser::joinCases(Frame &F) {
  SmallVector<unsigned> Order, Defaults;
  for (auto [Index, Case] : llvm::enumerate(casesOf(*F.E))) {
    bool IsDefault = hasOldSyntax(*F.E) && patternOf(Case).is("default") &&
                     F.Terms[Index].isTrue();
    (IsDefault ? Defaults : Order).push_back(Index);
  }
  Order.append(Defaults);
  CATALIA_TRY(checkCases(F, Order));
  Operands Cases = Operands(Values).drop_front(F.FirstValue + 1);
  Sort Type;
  for (const Operand &Case : Cases)
    if (Case.T && (!Type || Case.T.sort().isReal()))
      Type = Case.T.sort();
  Term Result;
  for (unsigned I : llvm::reverse(Order)) {
    CATALIA_TRY(settle(Cases[I], Type));
    Term Value = Cases[I].T;
    Type = Type ? Type : Value.sort();
    if (Value.sort() != Type)
      return wrongSort(*Cases[I].Source, Value.sort(), Type);
    Result = Result ? Ctx.makeIte(F.Terms[I], Value, Result) : Value;
  }
  return Result;
}

Expected<const SExpr *> TermParser::advanceMatch(Frame &F) {
  const SExpr &E = *F.E;
  bool IsOld = hasOldSyntax(E);
  if (!IsOld && (E.size() != 3 || E[2].size() == 0))
    return E.expected("(match term ((pattern term) ...))");
  if (F.Step == 0)
    return &E[1];
  CATALIA_TRY(settle(Values[F.FirstValue]));
  Term Subject = Values[F.FirstValue].T;
  if (!Subject.sort().isDatatype())
    return errorAt(E[1].Loc,
                   "match needs a datatype, not " + describe(Subject.sort()));
  unbind(std::exchange(F.NumBound, 0));
  ArrayRef<SExpr> Cases = casesOf(E);
  if (F.Step > Cases.size()) {
    CATALIA_ASSIGN(Term Result, joinCases(F));
    return finish(F, Result);
  }
  const SExpr &Case = Cases[F.Step - 1];
  if (IsOld && !(Case.isList(3) && Case.startsWith("case")))
    return Case.expected("a case: (case pattern term)");
  if (!IsOld && !Case.isList(2))
    return Case.expected("a case: (pattern term)");
  CATALIA_ASSIGN(Term Test, bindPattern(patternOf(Case), Subject, F));
  F.Terms.push_back(Test);
  return &Case.Items.back();
}
