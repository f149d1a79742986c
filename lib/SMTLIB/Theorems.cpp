//===- Theorems.cpp - Read an SMT-LIB script: conjectures, and TIP --------===//
// The TIP dialect (Claessen, Johansson, Rosen and Smallbone, CICM 2015) adds
// `prove`, `par` and functions as values. All of it is read into the plain IR:
//   - A function with `par` becomes one function for each use (Generics.cpp).
//   - The sort parameters of a conjecture become uninterpreted sorts.
//   - `(=> a b)` is `(Array a b)`, and `@` is `select`. A `lambda` becomes a
//     new function of what it captures, with an axiom for its elements.
//===----------------------------------------------------------------------===//

#include "Polarity.h"
#include "catalia/IR/Walk.h"
#include "catalia/SMTLIB/Script.h"
#include "llvm/ADT/STLExtras.h"

using namespace catalia;

Error ScriptReader::stateConjecture(const SExpr &E) {
  if (SaysHorn)
    return errorAt(E.Loc, "Horn clauses cannot have a conjecture")
        .hint("state the goal as a clause, or choose another logic");
  ArrayRef<SExpr> Parameters = isPar(E[1]) ? E[1][1].Items : ArrayRef<SExpr>();
  CATALIA_ASSIGN(SmallVector<Sort> Sorts, Names.makeSorts(Parameters));
  for (auto [Parameter, Type] : llvm::zip_equal(Parameters, Sorts))
    Names.SortVariables[Parameter.Text] = Type;
  CATALIA_ASSIGN(Term Formula, parseAssertion(isPar(E[1]) ? E[1][2] : E[1]));
  Names.SortVariables.clear();
  Conjectures.push_back({Formula, E.Loc, E[0].is("assert-not")});
  Changed = true;
  return readInstances();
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
  Symbol Name = Names.makeFunction("closure", getSorts(Captured), Type, Loc);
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

/// Whether \p Formula claims, under any connectives, that there are values with
/// some property of a predicate or a function.
static bool deniesConjecture(Term Formula) {
  bool Found = false;
  forEachSigned(Formula, [&](Term T, bool IsPositive) {
    Found |= T.is(IsPositive ? Op::Exists : Op::Forall) &&
             (T.has(Feature::Predicate) || T.has(Feature::Function));
  });
  return Found;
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
    IsNoHornClause |= C.Vars.empty() && deniesConjecture(Formula);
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

void ScriptReader::denyConjectures(std::vector<Clause> &Into) const {
  SmallVector<Term> Goals;
  Location FirstGoal;
  for (const Conjecture &Each : Conjectures) {
    if (Each.IsDeniedAlone) {
      Into.push_back(
          Clause::fromFormula(Ctx, Ctx.makeNot(Each.Formula), Each.Loc));
      continue;
    }
    FirstGoal = Goals.empty() ? Each.Loc : FirstGoal;
    Goals.push_back(Each.Formula);
  }
  if (!Goals.empty())
    Into.push_back(
        Clause::fromFormula(Ctx, Ctx.makeNot(Ctx.makeAnd(Goals)), FirstGoal));
}

void ScriptReader::addAxioms(std::vector<Clause> &Into, size_t FirstUnproved,
                             size_t FirstLambda) const {
  for (const Definition &Def : llvm::drop_begin(Unproved, FirstUnproved)) {
    Term Equation = Ctx.makeEq(Ctx.apply(Def.Name, Def.Params), Def.Body);
    Into.push_back(Clause::fromFormula(
        Ctx, Ctx.makeQuantifier(Op::Forall, Def.Params, Equation),
        Def.Name.location()));
  }
  llvm::append_range(Into, llvm::drop_begin(Lambdas, FirstLambda));
}

Error ScriptReader::buildTheorem() {
  std::vector<Clause> Clauses = Mod.Clauses;
  denyConjectures(Clauses);
  addAxioms(Clauses, 0, 0);
  // These instances are the query's own: later commands must not meet them.
  if (!Endless.empty()) {
    BeforeQuery = snapshot();
    for (const GenericGroup &Group : Endless)
      CATALIA_TRY(readTypicalInstances(Group).takeError());
    addAxioms(Clauses, BeforeQuery->NumUnproved, BeforeQuery->NumLambdas);
  }
  Theorem = Mod;
  Theorem->IsTheorem = true;
  Theorem->Clauses = std::move(Clauses);
  for (const Definition &Def : Unproved)
    Theorem->UninterpretedFunctions.push_back(Def.Name);
  return Error::success();
}

Error ScriptReader::pose() {
  if (SaysHorn && !(Conjectures.empty() && Lambdas.empty()))
    return errorAt(Lambdas.empty() ? Conjectures[0].Loc : Lambdas[0].Loc,
                   "Horn clauses cannot have a conjecture or a lambda term");
  Names.yieldMadeNames();
  if (!SaysHorn && (!Conjectures.empty() || statesTheorem()))
    return buildTheorem();
  if (!Unusable.empty())
    for (const Clause &C : Mod.Clauses)
      CATALIA_TRY(checkCalls(C.matrix(Ctx), C.Loc));
  return Error::success();
}
