//===- Declarations.cpp - Read an SMT-LIB script: declarations ------------===//

#include "catalia/IR/Printer.h"
#include "catalia/IR/Termination.h"
#include "catalia/IR/Walk.h"
#include "catalia/SMTLIB/Script.h"

using namespace catalia;

Error ScriptReader::declareSort(const SExpr &E) {
  unsigned Arity = 0;
  if (E.size() > 2) {
    CATALIA_ASSIGN(Arity, E[2].asUnsigned("an arity"));
  }
  return Names.declareUninterpretedSort(E[1], Arity);
}

Error ScriptReader::defineSort(const SExpr &E) {
  if (!E[2].isList())
    return E[2].expected("a list of parameters");
  return Names.declareAlias(E[1], E[2].Items, E[3]);
}

/// \p Body is `(constructor ...)` or `(par (parameter ...) (constructor ...))`.
static Expected<DatatypeSyntax> splitDatatype(const SExpr &Name,
                                              const SExpr &Body) {
  if (!Body.isList())
    return Body.expected("a list of constructors");
  if (!Body.startsWith("par"))
    return DatatypeSyntax{&Name, {}, Body.Items, Name.Loc};
  if (Body.size() != 3 || !Body[1].isList() || !Body[2].isList())
    return Body.expected("(par (parameter ...) (constructor ...))");
  return DatatypeSyntax{&Name, Body[1].Items, Body[2].Items, Name.Loc};
}

/// Whether a field of \p Group names a sort that neither it nor \p Names has.
static bool awaitsSort(ArrayRef<DatatypeSyntax> Group, Scope &Names) {
  DenseSet<StringRef> Own;
  SmallVector<const SExpr *> Sorts;
  for (const DatatypeSyntax &Data : Group) {
    Own.insert(Data.Name->Text);
    for (const SExpr &Parameter : Data.Parameters)
      Own.insert(Parameter.Text);
    for (const SExpr &Ctor : Data.Constructors)
      for (const SExpr &Field : Ctor.Items)
        if (Field.isList(2))
          Sorts.push_back(&Field[1]);
  }
  while (!Sorts.empty()) {
    const SExpr &E = *Sorts.pop_back_val();
    if (E.isSymbol() && !Own.contains(E.Text) &&
        llvm::errorToBool(Names.parseSort(E).takeError()))
      return true;
    for (size_t I = 1; I < E.size() && !E.startsWith("_"); ++I)
      Sorts.push_back(&E[I]);
  }
  return false;
}

/// Some verifiers write their datatypes in any order. Consecutive declarations
/// are then read as one.
Error ScriptReader::declareOrPostpone(ArrayRef<DatatypeSyntax> Group) {
  constexpr size_t MaxPostponed = 1000;
  llvm::append_range(Postponed, Group);
  if (Postponed.size() < MaxPostponed && awaitsSort(Postponed, Names))
    return Error::success();
  return Names.declareDatatypes(std::exchange(Postponed, {}));
}

Error ScriptReader::declareDatatype(const SExpr &E) {
  CATALIA_ASSIGN(DatatypeSyntax Syntax, splitDatatype(E[1], E[2]));
  return declareOrPostpone(Syntax);
}

Error ScriptReader::declareDatatypes(const SExpr &E) {
  for (const SExpr &Part : E.Items.drop_front())
    if (!Part.isList())
      return Part.expected("a list");
  std::vector<DatatypeSyntax> Group;
  // Z3's older syntax: (parameter ...) ((name constructor ...) ...).
  if (E[1].size() == 0 || !E[1][0].isList()) {
    for (const SExpr &Data : E[2].Items) {
      if (Data.size() == 0)
        return Data.expected("(name constructor ...)");
      Group.push_back(
          {&Data[0], E[1].Items, Data.Items.drop_front(), Data[0].Loc});
    }
    return declareOrPostpone(Group);
  }
  if (E[1].size() != E[2].size())
    return E[2].expected(counted(E[1].size(), "list") + " of constructors");
  for (auto [Head, Body] : llvm::zip_equal(E[1].Items, E[2].Items)) {
    if (!Head.isList(2))
      return Head.expected("(name arity)");
    CATALIA_ASSIGN(unsigned Arity, Head[1].asUnsigned("an arity"));
    CATALIA_ASSIGN(DatatypeSyntax Syntax, splitDatatype(Head[0], Body));
    if (Syntax.Parameters.size() != Arity)
      return Body.expected("'par' with " + counted(Arity, "parameter"));
    Group.push_back(std::move(Syntax));
  }
  return declareOrPostpone(Group);
}

Error ScriptReader::declareFunction(const SExpr &E) {
  CATALIA_ASSIGN(StringRef Name, E[1].asSymbol("a name"));
  SmallVector<Sort> Domain;
  Sort Range = Ctx.boolSort();
  if (!E[0].is("declare-const")) {
    CATALIA_ASSIGN(Domain, Names.parseSorts(E[2]));
  }
  if (!E[0].is("declare-rel")) {
    CATALIA_ASSIGN(Range, Names.parseSort(E.Items.back()));
  }
  if (!Range.isBool())
    return Names.declare(Mod.UninterpretedFunctions.emplace_back(
        Ctx.makeFunction(Name, Domain, Range, E[1].Loc)));
  Mod.Predicates.push_back(Ctx.makePredicate(Name, Domain, E[1].Loc));
  return Names.declare(Mod.Predicates.back());
}

Error ScriptReader::declareVariable(const SExpr &E) {
  CATALIA_ASSIGN(StringRef Name, E[1].asSymbol("a name"));
  CATALIA_ASSIGN(Sort Type, Names.parseSort(E[2]));
  HasRuleVariables = SaysHorn = true;
  return Names.declare(Name, {E[1].Loc,
                              Ctx.makeFunction(Name, {}, Type),
                              {},
                              Ctx.makeVariable(Name, Type)});
}

Error ScriptReader::defineFunction(const SExpr &E) {
  CATALIA_ASSIGN(Definition Def, Terms.parseSignature(E.Items.drop_front()));
  CATALIA_TRY(Terms.parseBody(Def, E[4]));
  CATALIA_TRY(readInstances());
  return Names.declare(
      Def.Name.name(),
      {E[1].Loc, Def.Name, {Def.Params.begin(), Def.Params.end()}, Def.Body});
}

Error ScriptReader::defineConstant(const SExpr &E) {
  SExpr Parts[] = {E[0], E[1], SExpr(), E[2], E[3]};
  return defineFunction({SExpr::List, E.Loc, {}, Parts});
}

/// Fails if \p T calls a function whose definition cannot be used.
Error ScriptReader::checkCalls(Term T, Location Loc) const {
  Symbol Culprit;
  walk(T, [&](Term Part) {
    if (Part.is(Op::Function) && Unusable.contains(Part.symbol()))
      Culprit = Part.symbol();
    return !Culprit && !Unusable.empty() && Part.has(Feature::Function);
  });
  if (!Culprit)
    return Error::success();
  return Diagnostic(Unusable.find(Culprit)->second)
      .note(Loc, quoted(Culprit.name()) + " is used here");
}

Error ScriptReader::checkRecursive(ArrayRef<Definition> Defs,
                                   ArrayRef<Location> Bodies) {
  for (auto [Def, Loc] : llvm::zip_equal(Defs, Bodies)) {
    CATALIA_TRY(checkCalls(Def.Body, Loc));
    if (Def.Body.has(Feature::Predicate) || Def.Body.has(Feature::Quantifier) ||
        llvm::any_of(findFreeVariables(Def.Body), [&Own = Def.Params](Term V) {
          return !llvm::is_contained(Own, V);
        }))
      return errorAt(Loc, "a recursive function cannot use a predicate, a "
                          "quantifier or a rule's variable");
  }
  return checkTermination(Ctx, Defs);
}

Error ScriptReader::defineRecursive(const SExpr &E) {
  CATALIA_ASSIGN(std::vector<DefinitionSyntax> Group, splitDefinitions(E));
  std::vector<Definition> Defs;
  for (const DefinitionSyntax &Syntax : Group) {
    CATALIA_ASSIGN(Definition Def, Terms.parseSignature(Syntax.Signature));
    CATALIA_TRY(Names.declare(Def.Name));
    Defs.push_back(std::move(Def));
  }
  SmallVector<Location> Bodies;
  for (auto [Def, Syntax] : llvm::zip_equal(Defs, Group)) {
    CATALIA_TRY(Terms.parseBody(Def, *Syntax.Body));
    Bodies.push_back(Syntax.Body->Loc);
  }
  CATALIA_TRY(readInstances());
  addDefinitions(Defs, Bodies);
  return Error::success();
}

void ScriptReader::addDefinitions(ArrayRef<Definition> Defs,
                                  ArrayRef<Location> Bodies) {
  // Verifiers emit a fixed prelude, of which a task may need nothing.
  if (Error Err = checkRecursive(Defs, Bodies)) {
    Diagnostic Why = toDiagnostic(std::move(Err));
    for (const Definition &Def : Defs)
      Unusable.try_emplace(Def.Name, Why);
    llvm::append_range(Unproved, Defs);
  } else {
    llvm::append_range(Mod.Functions, Defs);
  }
}
