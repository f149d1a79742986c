//===- Theorems.cpp - Read an SMT-LIB script: conjectures, and TIP --------===//
// The TIP dialect (Claessen, Johansson, Rosen and Smallbone, CICM 2015) adds
// `prove`, `par` and functions as values. All of it is read into the plain IR:
//   - A function with `par` becomes one function for each use.
//   - The sort parameters of a conjecture become uninterpreted sorts.
//   - `(=> a b)` is `(Array a b)`, and `@` is `select`. A `lambda` becomes a
//   new
//     function of what it captures, with an axiom for its elements.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Termination.h"
#include "catalia/IR/Walk.h"
#include "catalia/SMTLIB/Script.h"
#include "llvm/ADT/STLExtras.h"

using namespace catalia;

static bool isPar(const SExpr &E) {
  return E.isList(3) && E.startsWith("par") && E[1].isList();
}

Error ScriptReader::stateConjecture(const SExpr &E) {
  if (SaysHorn)
    return errorAt(E.Loc, "Horn clauses cannot have a conjecture")
        .hint("state the goal as a clause, or choose another logic");
  llvm::StringMap<Sort> Variables;
  for (const SExpr &Parameter :
       isPar(E[1]) ? E[1][1].Items : ArrayRef<SExpr>()) {
    CATALIA_TRY(Parameter.asSymbol("a sort parameter").takeError());
    std::string Name = Names.makeUnusedName(Parameter.Text);
    SExpr Own{SExpr::QuotedSymbol, Parameter.Loc, Name, {}};
    CATALIA_TRY(Names.declareUninterpretedSort(Own, 0));
    CATALIA_ASSIGN(Variables[Parameter.Text], Names.parseSort(Own));
  }
  Names.SortVariables = std::move(Variables);
  CATALIA_ASSIGN(Term Formula, parseAssertion(isPar(E[1]) ? E[1][2] : E[1]));
  Names.SortVariables.clear();
  Conjectures.emplace_back(Formula, E.Loc);
  Changed = true;
  return readInstances();
}

bool ScriptReader::isGeneric(const SExpr &E) {
  if (E.startsWith("define-funs-rec"))
    return E.size() > 1 && llvm::any_of(E[1].Items, [](const SExpr &Head) {
             return isPar(Head) || (Head.isList(2) && isPar(Head[1]));
           });
  return (E.startsWith("define-fun") || E.startsWith("define-fun-rec") ||
          E.startsWith("declare-fun") || E.startsWith("declare-const")) &&
         llvm::any_of(E.Items.take_front(3), isPar);
}

namespace {
/// One function of a command with `par`.
struct GenericSyntax {
  FunctionTemplate Template;
  SmallVector<const SExpr *> Signature = {};
};
} // namespace

/// \p Parts are the arguments and the result. The arguments are binders if
/// there is a \p Body, and otherwise sorts.
static Expected<GenericSyntax> splitGeneric(const SExpr &Name, const SExpr &Par,
                                            ArrayRef<SExpr> Parts,
                                            const SExpr *Body) {
  if (Parts.size() != 2 || !Parts[0].isList())
    return Par.expected("a list of arguments and a sort after 'par'");
  GenericSyntax Result{{&Name, isPar(Par) ? Par[1].Items : ArrayRef<SExpr>(),
                        Body ? Parts.data() : nullptr, Body}};
  for (const SExpr &Argument : Parts[0].Items) {
    if (Body && !Argument.isList(2))
      return Argument.expected("(name sort)");
    Result.Signature.push_back(Body ? &Argument[1] : &Argument);
  }
  Result.Signature.push_back(&Parts[1]);
  return Result;
}

/// TIP puts `par` after the name. Its first version put it around the name.
static Expected<std::vector<GenericSyntax>> splitGenerics(const SExpr &E) {
  std::vector<GenericSyntax> Group;
  auto Add = [&](Expected<GenericSyntax> Next) -> Error {
    CATALIA_ASSIGN(GenericSyntax Syntax, std::move(Next));
    Group.push_back(std::move(Syntax));
    return Error::success();
  };
  bool Defines = E[0].Text.starts_with("define");
  if (E.startsWith("define-funs-rec")) {
    if (E.size() != 3 || !E[2].isList(E[1].size()))
      return E.expected("a list of signatures and a list of as many terms");
    for (auto [Head, Body] : llvm::zip_equal(E[1].Items, E[2].Items)) {
      if (Head.isList(2) && isPar(Head[1])) {
        CATALIA_TRY(
            Add(splitGeneric(Head[0], Head[1], Head[1][2].Items, &Body)));
        continue;
      }
      const SExpr &Plain = isPar(Head) ? Head[2] : Head;
      if (!Plain.isList(3))
        return Plain.expected("(name ((name sort) ...) sort)");
      CATALIA_TRY(
          Add(splitGeneric(Plain[0], Head, Plain.Items.drop_front(), &Body)));
    }
  } else if (E.size() == 2 && E[1][2].size() == (Defines ? 4 : 3)) {
    const SExpr &Plain = E[1][2];
    CATALIA_TRY(Add(splitGeneric(Plain[0], E[1], Plain.Items.slice(1, 2),
                                 Defines ? &Plain[3] : nullptr)));
  } else if (E.size() != (Defines ? 4 : 3) || !isPar(E[2])) {
    return E.expected("(" + E[0].Text +
                      " name (par (parameter ...) signature)" +
                      (Defines ? " term)" : ")"));
  } else if (E.startsWith("declare-const")) {
    Group.push_back({{&E[1], E[2][1].Items}, {&E[2][2]}});
  } else {
    CATALIA_TRY(Add(
        splitGeneric(E[1], E[2], E[2][2].Items, Defines ? &E[3] : nullptr)));
  }
  return Group;
}

Error ScriptReader::declareGeneric(const SExpr &E) {
  KeepsText = true;
  CATALIA_ASSIGN(std::vector<GenericSyntax> Group, splitGenerics(E));
  SmallVector<const FunctionTemplate *> Declared;
  for (auto [Index, Syntax] : llvm::enumerate(Group)) {
    CATALIA_ASSIGN(Declared.emplace_back(),
                   Names.declareGeneric(Syntax.Template, Syntax.Signature,
                                        Group.size() - 1 - Index));
  }
  // One instance is read and dropped, so that no error waits for a use.
  Level Before = snapshot();
  auto ReadInstance = [&](Sort Given) -> Error {
    for (const FunctionTemplate *Template : Declared) {
      SmallVector<Sort> Args;
      for (const SExpr &Parameter : Template->SortParameters)
        Args.push_back(Given ? Given
                             : Ctx.declareUninterpretedSort(Parameter.Text));
      CATALIA_TRY(Names.instantiate(*Template, Args).takeError());
    }
    return readInstances();
  };
  // TIP compares values of a sort parameter, which only numbers can then be.
  if (Error Err = ReadInstance({})) {
    restoreDeclarations(Before);
    if (llvm::errorToBool(ReadInstance(Ctx.intSort())))
      return Err;
    llvm::consumeError(std::move(Err));
  }
  restoreDeclarations(Before);
  return Error::success();
}

Error ScriptReader::readInstances() {
  if (Names.Unread.empty())
    return Error::success();
  std::vector<Definition> Defs;
  SmallVector<Location> Bodies;
  TermParser Parser(Names);
  allowLambdas(Parser);
  while (!Names.Unread.empty()) {
    auto [Template, Args, Name] = std::move(Names.Unread.back());
    Names.Unread.pop_back();
    for (auto [Parameter, Arg] :
         llvm::zip_equal(Template->SortParameters, Args))
      Names.SortVariables[Parameter.Text] = Arg;
    Names.Horizon = Template->Horizon;
    Definition &Def = Defs.emplace_back(Definition{Name, {}, {}});
    for (auto [Binder, Type] :
         llvm::zip_equal(Template->Binders->Items, Name.domain()))
      Def.Params.push_back(Ctx.makeVariable(Binder[0].Text, Type));
    CATALIA_TRY(Parser.parseBody(Def, *Template->Body));
    Bodies.push_back(Template->Body->Loc);
    Names.SortVariables.clear();
    Names.Horizon = UINT_MAX;
  }
  for (const Component &Group : groupDefinitions(Defs)) {
    std::vector<Definition> Members;
    SmallVector<Location> Places;
    for (unsigned Index : Group.Nodes) {
      Members.push_back(Defs[Index]);
      Places.push_back(Bodies[Index]);
    }
    addDefinitions(Members, Places);
  }
  return Error::success();
}

void ScriptReader::allowLambdas(TermParser &Parser) {
  Parser.LiftLambda = [this](ArrayRef<Term> Params, Term Body, Location Loc) {
    return liftLambda(Params, Body, Loc);
  };
}

Expected<Term> ScriptReader::liftLambda(ArrayRef<Term> Params, Term Body,
                                        Location Loc) {
  if (SaysHorn)
    return errorAt(Loc, "lambda terms are not supported in Horn clauses");
  // It captures the largest terms that do not depend on its own variables.
  DenseSet<Term> Dependent(Params.begin(), Params.end());
  for (Term Var : findBoundVariables(Body))
    Dependent.insert(Var);
  walkPostOrder(Body, [&](Term T) {
    if (llvm::any_of(T.args(), [&](Term A) { return Dependent.contains(A); }))
      Dependent.insert(T);
  });
  SmallVector<Term> Captured;
  walk(Body, [&](Term T) {
    if (!Dependent.contains(T) && T.has(Feature::Variable))
      Captured.push_back(T);
    return Dependent.contains(T);
  });
  Sort Type = Body.sort();
  for (Term Param : llvm::reverse(Params))
    Type = Ctx.arraySort(Param.sort(), Type);
  Symbol Name = Ctx.makeFunction(Names.makeUnusedName("closure"),
                                 getSorts(Captured), Type, Loc);
  CATALIA_TRY(Names.declare(Name));
  Mod.UninterpretedFunctions.push_back(Name);

  SmallVector<Term> Vars = Ctx.makeVariables("c", Name.domain());
  TermMap Replaced;
  for (auto [Part, Var] : llvm::zip_equal(Captured, Vars))
    Replaced[Part] = Var;
  Term Element = Ctx.apply(Name, Vars);
  for (Term Param : Params)
    Element = Ctx.make(Op::Select, {Element, Param});
  llvm::append_range(Vars, Params);
  Term Value = rewrite(Body, Replaced, [&](Term T, ArrayRef<Term> Args) {
    return Ctx.withArgs(T, Args);
  });
  Lambdas.push_back(Clause::fromFormula(
      Ctx, Ctx.makeQuantifier(Op::Forall, Vars, Ctx.makeEq(Element, Value)),
      Loc));
  return Ctx.apply(Name, Captured);
}

/// A verdict means the same either way, so this only chooses the engines and
/// the form of the witness.
bool ScriptReader::statesTheorem() const {
  DenseSet<Symbol> Declared(Mod.UninterpretedFunctions.begin(),
                            Mod.UninterpretedFunctions.end());
  bool NeedsInduction = !Lambdas.empty(), IsNoHornClause = !Lambdas.empty();
  for (const Clause &C : Mod.Clauses) {
    Term Formula = C.matrix(Ctx);
    bool HasPredicate = Formula.has(Feature::Predicate);
    NeedsInduction |= !C.Vars.empty() || Formula.has(Feature::Quantifier);
    IsNoHornClause |= C.Vars.empty() &&
                      (HasPredicate || Formula.has(Feature::Function)) &&
                      (C.Head.is(Op::Exists) ||
                       (C.Head.is(Op::Not) && C.Head[0].is(Op::Forall)));
    // An axiom for a function, or a goal about constants.
    bool Constrains = !HasPredicate || (C.Vars.empty() && C.isQuery());
    walk(Formula, [&](Term T) {
      if (T.is(Op::Function)) {
        NeedsInduction |= !Declared.contains(T.symbol());
        IsNoHornClause |= Constrains && (Declared.contains(T.symbol()) ||
                                         Unusable.contains(T.symbol()));
      }
      return T.has(Feature::Function);
    });
  }
  return NeedsInduction && IsNoHornClause;
}

Error ScriptReader::pose() {
  if (SaysHorn && !(Conjectures.empty() && Lambdas.empty()))
    return errorAt(Lambdas.empty() ? Conjectures[0].second : Lambdas[0].Loc,
                   "Horn clauses cannot have a conjecture or a lambda term");
  if (SaysHorn || (Conjectures.empty() && !statesTheorem())) {
    for (const Clause &C :
         Unusable.empty() ? ArrayRef<Clause>() : ArrayRef(Mod.Clauses))
      CATALIA_TRY(checkCalls(C.matrix(Ctx), C.Loc));
    return Error::success();
  }
  Theorem = Mod;
  Theorem->IsTheorem = true;
  if (!Conjectures.empty())
    Theorem->Clauses.push_back(Clause::fromFormula(
        Ctx,
        Ctx.makeNot(
            Ctx.makeAnd(llvm::to_vector(llvm::make_first_range(Conjectures)))),
        Conjectures[0].second));
  for (const Definition &Def : Unproved) {
    Theorem->UninterpretedFunctions.push_back(Def.Name);
    Term Equation = Ctx.makeEq(Ctx.apply(Def.Name, Def.Params), Def.Body);
    Theorem->Clauses.push_back(Clause::fromFormula(
        Ctx, Ctx.makeQuantifier(Op::Forall, Def.Params, Equation),
        Def.Name.location()));
  }
  llvm::append_range(Theorem->Clauses, Lambdas);
  return Error::success();
}
