//===- ParseModel.cpp - Read a saved model and its proof ------------------===//

#include "WitnessParser.h"
#include "catalia/Check/Theorem.h"
#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Termination.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;

namespace {
class ModelParser {
public:
  ModelParser(const Module &Mod, Scope &Names, ModelRole Role)
      : Mod(Mod), Ctx(Mod.context()), Names(Names), Terms(Names), Role(Role) {
    Terms.ReadsElements = Role == ModelRole::Counterexample;
  }

  Expected<Model> run(ArrayRef<SExpr> Items) {
    // Solvers print definitions in any order, so declare all names first.
    for (const SExpr &E : Items)
      CATALIA_TRY(declare(E));
    for (auto [Def, Body] : llvm::zip_equal(Defs, Bodies))
      CATALIA_TRY(Terms.parseBody(Def, *Body));
    size_t NumLemmas = 0;
    for (const SExpr &E : Items) {
      if (E.startsWith("lemma"))
        CATALIA_TRY(parseLemma(E, Result.Lemmas[NumLemmas++]));
      else if (E.startsWith("clause"))
        CATALIA_TRY(parseClauseProof(E));
      else if (E.startsWith("contradiction"))
        CATALIA_TRY(parseStepsFor(mirror(Mod).Clauses[0], E, 1));
      else if (E.startsWith("counterexample"))
        CATALIA_TRY(parseValues(E));
    }
    separatePredicates();
    return std::move(Result);
  }

private:
  Error declare(const SExpr &E) {
    if (E.startsWith(Role == ModelRole::Proof ? "contradiction" : "clause") ||
        (Role == ModelRole::Counterexample && E.startsWith("counterexample")))
      return Error::success();
    if (E.startsWith("lemma"))
      return declareLemma(E);
    if (!E.startsWith("define-fun") && !E.startsWith("define-fun-rec") &&
        !E.startsWith("define-funs-rec"))
      return E.expected("a definition");
    CATALIA_ASSIGN(std::vector<DefinitionSyntax> Group, splitDefinitions(E));
    for (const DefinitionSyntax &Syntax : Group) {
      CATALIA_ASSIGN(Definition Def, Terms.parseSignature(Syntax.Signature));
      CATALIA_ASSIGN(Def.Name, resolve(Def.Name));
      Defs.push_back(std::move(Def));
      Bodies.push_back(Syntax.Body);
    }
    return Error::success();
  }

  /// The declared symbol that a definition is for, or else a new function.
  Expected<Symbol> resolve(Symbol Name) {
    Symbol Namesake;
    for (const Meaning &M : Names.lookup(Name.name())) {
      if (!M.Name ||
          (M.Name.kind() != Op::Predicate &&
           !(Role == ModelRole::Counterexample &&
             llvm::is_contained(Mod.UninterpretedFunctions, M.Name))))
        continue;
      Namesake = M.Name;
      if (M.Name.domain() != Name.domain() || M.Name.range() != Name.range())
        continue;
      if (!Places.try_emplace(M.Name, Name.location()).second)
        return errorAt(Name.location(),
                       quoted(Name.name()) + " is defined twice");
      return M.Name;
    }
    if (Namesake)
      return errorAt(Name.location(),
                     "this definition does not fit " + quoted(Name.name()))
          .note(Namesake.location(),
                "it is declared with sorts " + describe(Namesake.domain()));
    CATALIA_TRY(Names.declare(Name));
    return Name;
  }

  Error declareLemma(const SExpr &E) {
    if (E.size() < 4)
      return E.expected("(lemma name ((name sort) ...) statement step ...)");
    CATALIA_ASSIGN(StringRef Name, E[1].asSymbol("the lemma's name"));
    CATALIA_ASSIGN(SmallVector<Term> Params, Terms.bindVariables(E[2]));
    Terms.unbind(Params.size());
    Result.Lemmas.push_back(
        {Ctx.makeFunction(Name, getSorts(Params), Ctx.boolSort(), E[1].Loc),
         Params,
         {}});
    return Names.declare(Result.Lemmas.back().Name);
  }

  Error parseSteps(ArrayRef<SExpr> Items, std::vector<ProofStep> &Into) {
    for (const SExpr &E : Items) {
      if (!E.startsWith("use") ||
          !(E.isList(2) || (E.isList(4) && E[2].is(":if"))))
        return E.expected("(use call) or (use call :if condition)");
      ProofStep &Step = Into.emplace_back(Ctx.getTrue());
      CATALIA_ASSIGN(Step.Call, Terms.parse(E[1]));
      if (E.size() == 4) {
        CATALIA_ASSIGN(Step.Guard, Terms.parse(E[3], Ctx.boolSort()));
      }
    }
    return Error::success();
  }

  Error parseLemma(const SExpr &E, Lemma &L) {
    for (Term Param : L.Params)
      Terms.bind(Param.name(), Param);
    CATALIA_ASSIGN(L.Statement, Terms.parse(E[3], Ctx.boolSort()));
    ArrayRef<SExpr> Rest = E.Items.drop_front(4);
    if (!Rest.empty() && Rest[0].isList(2) && Rest[0].startsWith("trigger")) {
      CATALIA_ASSIGN(L.Trigger, Terms.parse(Rest[0][1]));
      Rest = Rest.drop_front();
    }
    if (Role == ModelRole::Proof && !Rest.empty() && Rest[0].isList(2) &&
        Rest[0].startsWith("assertion")) {
      CATALIA_ASSIGN(L.Assertion, parseClauseNumber(Mod, Rest[0][1]));
      Rest = Rest.drop_front();
    }
    CATALIA_TRY(parseSteps(Rest, L.Proof));
    Terms.unbind(L.Params.size());
    return Error::success();
  }

  Error parseClauseProof(const SExpr &E) {
    if (E.size() < 3)
      return E.expected("(clause number ((name sort) ...) step ...)");
    CATALIA_ASSIGN(unsigned Index, parseClauseNumber(Mod, E[1]));
    return parseStepsFor(Mod.Clauses[Index], E, 2);
  }

  /// \p E has the variables of \p C at position \p At, and then the steps.
  Error parseStepsFor(const Clause &C, const SExpr &E, size_t At) {
    if (E.size() <= At)
      return E.expected("((name sort) ...) and then steps");
    CATALIA_ASSIGN(SmallVector<Term> Named, Terms.bindVariables(E[At]));
    Terms.unbind(Named.size());
    SmallVector<Term> Vars = findAllVariables(C);
    if (getSorts(Named) != getSorts(Vars))
      return E[At].expected("variables of the sorts " +
                            describe(getSorts(Vars)));
    for (auto [Name, Var] : llvm::zip_equal(Named, Vars))
      Terms.bind(Name.name(), Var);
    CATALIA_TRY(parseSteps(E.Items.drop_front(At + 1), Result.ClauseSteps));
    Terms.unbind(Vars.size());
    return Error::success();
  }

  Error parseValues(const SExpr &E) {
    if (E.size() < 2)
      return E.expected("(counterexample number (name value) ...)");
    CATALIA_ASSIGN(unsigned Index, parseClauseNumber(Mod, E[1]));
    SmallVector<Term> Vars;
    if (Mod.Clauses[Index].Vars.empty())
      Vars = openDenial(Ctx, Mod.Clauses[Index]).Params;
    if (E.size() != Vars.size() + 2)
      return E.expected(counted(Vars.size(), "value"));
    for (auto [Var, Pair] : llvm::zip_equal(Vars, E.Items.drop_front(2))) {
      if (!Pair.isList(2) || Pair[0].Text != Var.name())
        return Pair.expected("(" + Var.name() + " value)");
      CATALIA_ASSIGN(Term Value, Terms.parse(Pair[1], Var.sort()));
      Result.Values.push_back({Var, Evaluator(Ctx, {})(Value)});
    }
    return Error::success();
  }

  /// Expands the predicates and quantified helpers that other definitions use,
  /// and turns a recursive predicate into a function.
  void separatePredicates() {
    DenseMap<Symbol, Definition> Macros;
    auto Expand = [&](Term Root) {
      TermMap Cache;
      return rewrite(Root, Cache, [&](Term T, ArrayRef<Term> Args) {
        auto Macro = T.symbol() ? Macros.find(T.symbol()) : Macros.end();
        return Macro == Macros.end() ? Ctx.withArgs(T, Args)
                                     : Macro->second(Ctx, Args);
      });
    };
    for (const Component &Group : groupDefinitions(Defs)) {
      for (unsigned Index : Group.Nodes) {
        Definition &Def = Defs[Index];
        if (!Group.IsCyclic || Def.Name.kind() != Op::Predicate)
          continue;
        Symbol Twin = Ctx.makeFunction(Def.Name.name(), Def.Name.domain(),
                                       Ctx.boolSort(), Places[Def.Name]);
        Result.Predicates.push_back(
            {Def.Name, Def.Params, Ctx.apply(Twin, Def.Params)});
        Macros[Def.Name] = Result.Predicates.back();
        Def.Name = Twin;
      }
      for (unsigned Index : Group.Nodes) {
        Definition &Def = Defs[Index];
        Def.Body = Expand(Def.Body);
        bool IsPredicate = Def.Name.kind() == Op::Predicate;
        if (IsPredicate ||
            (!Group.IsCyclic && Def.Body.has(Feature::Quantifier)))
          Macros[Def.Name] = Def;
        else
          Result.Functions.push_back(Def);
        if (IsPredicate)
          Result.Predicates.push_back(Def);
      }
    }
    for (Lemma &L : Result.Lemmas)
      L.Statement = Expand(L.Statement);
  }

  const Module &Mod;
  Context &Ctx;
  Scope &Names;
  TermParser Terms;
  ModelRole Role;
  std::vector<Definition> Defs;
  std::vector<const SExpr *> Bodies;
  DenseMap<Symbol, Location> Places;
  Model Result;
};
} // namespace

Expected<Model> catalia::parseModel(const Module &Mod, Scope &Names,
                                    ArrayRef<SExpr> Items) {
  return ModelParser(Mod, Names,
                     Mod.IsTheorem ? ModelRole::Counterexample
                                   : ModelRole::Solution)
      .run(Items);
}

Expected<Model> catalia::parseTheoremProof(const Module &Mod, Scope &Names,
                                           ArrayRef<SExpr> Items) {
  return ModelParser(Mod, Names, ModelRole::Proof).run(Items);
}
