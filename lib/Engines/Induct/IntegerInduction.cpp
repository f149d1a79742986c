//===- IntegerInduction.cpp - Induction on integers, from a bound ---------===//
// The integers have no least element, so an induction starts from a pivot and
// goes up or down (Hozzova, Kovacs and Voronkov, "Integer Induction in
// Saturation", CADE 2021). A pivot is a term that the axioms or the conjecture
// compare with, or pass to a function. From `f(x) = f(x + 1)`, the conjecture
// `x >= 100 ==> f(x) = f(10)` follows by `x >= 10 ==> f(x) = f(10)`: the pivot
// replaces the bounds on its side. Each step is one query to Z3, with the
// instances of the axioms that match its calls. The axioms need define nothing.
//===----------------------------------------------------------------------===//

#include "Engines/Induct/Recovery/Axioms.h"
#include "Stages.h"
#include "catalia/Check/Theorem.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Simplifier.h"

namespace catalia::induct {

static bool isCallOnIntegers(Term T) {
  return (T.is(Op::Function) || T.is(Op::Predicate)) && !T.args().empty() &&
         llvm::all_of(T.args(), [](Term Arg) { return Arg.sort().isInt(); });
}

namespace {
class IntegerInduction {
public:
  IntegerInduction(const Module &Mod, Search &S)
      : Mod(Mod), Ctx(Mod.context()), S(S) {
    SmallVector<Term> Closed;
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses)) {
      if (C.Vars.empty()) {
        Definition Denial = openDenial(Ctx, C);
        llvm::append_range(Vars, Denial.Params);
        Closed.push_back(Ctx.makeNot(Denial.Body));
      }
      Definition Open = openAssertion(Mod, Index);
      if (!Open.Body.has(Feature::Quantifier))
        Axioms.push_back(
            {.Name = makeName("assertion" + Twine(Index + 1), Open.Params),
             .Params = Open.Params,
             .Statement = Open.Body,
             .Assertion = Index});
    }
    Claims = splitIntoClaims(Ctx, Ctx.makeNot(Ctx.makeAnd(Closed)));
    Counters = findCounters(Ctx.makeAnd(Closed));
  }

  Outcome run() {
    Model Proof{{}, {}, Axioms, {}};
    for (const SmallVector<Term> &Claim : Claims) {
      llvm::append_range(Proof.ClauseSteps, instantiateFor(Ctx.makeAnd(Claim)));
      if (!proveClaim(Claim, Proof))
        return Reason{"found no induction on an integer"};
    }
    return Derivation{{}, std::move(Proof)};
  }

private:
  Symbol makeName(const Twine &Name, ArrayRef<Term> Params) {
    return Ctx.makeFunction(Name, getSorts(Params), Ctx.boolSort());
  }

  /// The arguments at which an axiom has \p Call where it has \p Pattern.
  std::optional<SmallVector<Term>> match(const Lemma &Axiom, Term Pattern,
                                         Term Call) {
    TermMap Found;
    for (auto [Own, Arg] : llvm::zip_equal(Pattern.args(), Call.args())) {
      LinearSum Sum = LinearSum::difference(simplify(Ctx, Own), Ctx.getInt(0));
      for (Term Param : Axiom.Params)
        if (Sum.Coefficients.contains(Param) && Sum.Coefficients[Param] == 1) {
          Sum.Coefficients.erase(Param);
          if (Term Rest = Sum.toTerm(Ctx); !Rest.has(Feature::Variable))
            Found.try_emplace(
                Param,
                LinearSum::difference(simplify(Ctx, Arg), Rest).toTerm(Ctx));
        }
    }
    SmallVector<Term> Args;
    for (Term Param : Axiom.Params)
      if (!Args.emplace_back(Found.lookup(Param)))
        return std::nullopt;
    return Args;
  }

  static SmallVector<Term> findCalls(Term Formula) {
    SmallVector<Term> Calls;
    walk(Formula, [&](Term T) {
      if (isCallOnIntegers(T))
        Calls.push_back(T);
      return !T.isQuantifier();
    });
    return Calls;
  }

  /// The variables that \p Formula passes where some axiom or definition adds
  /// or subtracts. An induction on any other has no step to take.
  SmallVector<Term> findCounters(Term Formula) {
    SmallVector<Term> Rules;
    for (const Lemma &Axiom : Axioms)
      Rules.push_back(Axiom.Statement);
    for (const Definition &Def : Mod.Functions)
      Rules.push_back(Def.Body);
    DenseSet<std::pair<Symbol, size_t>> Stepped;
    for (Term Rule : Rules)
      for (Term Call : findCalls(Rule))
        for (auto [Position, Arg] : llvm::enumerate(Call.args()))
          if (Arg.is(Op::Add) || Arg.is(Op::Sub))
            Stepped.insert({Call.symbol(), Position});
    llvm::SetVector<Term> Found;
    for (Term Call : findCalls(Formula))
      for (auto [Position, Arg] : llvm::enumerate(Call.args()))
        if (Stepped.contains({Call.symbol(), Position}))
          for (Term Var : findFreeVariables(Arg))
            if (Var.sort().isInt() && llvm::is_contained(Vars, Var))
              Found.insert(Var);
    return SmallVector<Term>(Found.getArrayRef());
  }

  std::vector<ProofStep> instantiateFor(Term Formula) {
    llvm::SetVector<Term> Cited;
    for (const Lemma &Axiom : Axioms)
      if (Axiom.Params.empty())
        Cited.insert(Ctx.apply(Axiom.Name));
    for (Term Call : findCalls(Formula)) {
      if (llvm::any_of(Mod.Functions, [&](const Definition &Def) {
            return Def.Name == Call.symbol();
          }))
        Cited.insert(Call);
      for (const Lemma &Axiom : Axioms)
        for (Term Pattern : findCalls(Axiom.Statement))
          if (Pattern.symbol() == Call.symbol())
            if (auto Args = match(Axiom, Pattern, Call))
              Cited.insert(Ctx.apply(Axiom.Name, *Args));
    }
    std::vector<ProofStep> Steps;
    for (Term Call : Cited)
      Steps.push_back({Ctx.getTrue(), Call});
    return Steps;
  }

  /// Whether \p Goal follows from \p Steps, which cite \p Known.
  bool follows(Term Goal, ArrayRef<ProofStep> Steps, ArrayRef<Lemma> Known) {
    std::unique_ptr<Oracle> Solver = S.oracles()();
    Solver->setTimeLimit(limits::IntegerStepTime);
    for (const auto &[Guard, Call] : Steps) {
      for (const Lemma &L : Known)
        if (L.Name == Call.symbol())
          Solver->add(Ctx.makeImplies(
              Guard, instantiate(Ctx, L.Statement, L.Params, Call.args())));
      for (const Definition &Def : Mod.Functions)
        if (Def.Name == Call.symbol())
          Solver->add(Ctx.makeEq(Call, Def(Ctx, Call.args())));
    }
    return Solver->checkWith(Ctx.makeNot(Goal)) == Verdict::Unsat;
  }

  SmallVector<Term> findPivots(Term Claim, Term X) {
    SmallVector<Term> Roots{Claim};
    for (const Lemma &Axiom : Axioms)
      Roots.push_back(Axiom.Statement);
    for (const Definition &Def : Mod.Functions)
      Roots.push_back(Def.Body);
    llvm::SetVector<Term> Pivots;
    for (bool FromCalls : {true, false})
      walk(Roots, [&](Term T) {
        bool Compares = T.is(Op::Eq) || hasTrait(T, Ordering);
        if (FromCalls ? isCallOnIntegers(T) : Compares)
          for (Term Arg : T.args())
            if (Arg.sort().isInt() && findCalls(Arg).empty() &&
                llvm::all_of(findFreeVariables(Arg), [&](Term Var) {
                  return Var != X && llvm::is_contained(Vars, Var);
                }))
              Pivots.insert(Arg);
        return true;
      });
    return SmallVector<Term>(
        Pivots.getArrayRef().take_front(limits::MaxPivots));
  }

  /// Whether \p Literal is a bound that keeps \p X from going against \p Sign.
  bool boundsAgainst(Term Literal, Term X, int Sign) {
    Term Bound = simplify(Ctx, Literal);
    if (!Bound.is(Op::Le) || !Bound[0].sort().isInt())
      return false;
    LinearSum Slack = LinearSum::difference(Bound[1], Bound[0]);
    return Slack.Coefficients.contains(X) && Slack.Coefficients[X] * Sign > 0;
  }

  /// The lemma that \p Claim holds from \p Pivot on, in the direction of
  /// \p Sign.
  Lemma makeLemma(ArrayRef<Term> Claim, Term X, Term Pivot, int Sign) {
    Term Distance =
        Ctx.make(Op::Sub, {Sign > 0 ? X : Pivot, Sign > 0 ? Pivot : X});
    Term Reached = Ctx.make(Op::Le, {Ctx.getInt(0), Distance});
    SmallVector<Term> Literals{Reached};
    for (Term Literal : Claim)
      if (!boundsAgainst(Literal, X, Sign) || !findCalls(Literal).empty())
        Literals.push_back(Literal);
    Lemma L{makeName(Sign > 0 ? "upwards" : "downwards", Vars), Vars,
            Ctx.makeNot(Ctx.makeAnd(Literals))};
    Substitution Before(Ctx, X, Ctx.makeSum({X, Ctx.getInt(-Sign)}));
    L.Proof = instantiateFor(L.Statement);
    L.Proof.push_back(
        {Ctx.makeAnd({Reached, Ctx.make(Op::Lt, {Before(Distance), Distance})}),
         Ctx.apply(L.Name, Before(Vars))});
    return L;
  }

  bool proveClaim(ArrayRef<Term> Claim, Model &Proof) {
    Term Goal = Ctx.makeNot(Ctx.makeAnd(Claim));
    if (follows(Goal, Proof.ClauseSteps, Proof.Lemmas))
      return true;
    for (Term X : Counters)
      for (Term Pivot : findPivots(Goal, X)) {
        Model Tried = Proof;
        for (int Sign : {1, -1}) {
          Lemma &L =
              Tried.Lemmas.emplace_back(makeLemma(Claim, X, Pivot, Sign));
          if (!follows(L.Statement, L.Proof, Tried.Lemmas)) {
            Tried.Lemmas.pop_back();
            continue;
          }
          Tried.ClauseSteps.push_back({Ctx.getTrue(), Ctx.apply(L.Name, Vars)});
          if (follows(Goal, Tried.ClauseSteps, Tried.Lemmas)) {
            Proof = std::move(Tried);
            return true;
          }
        }
      }
    return false;
  }

  const Module &Mod;
  Context &Ctx;
  Search &S;
  std::vector<Lemma> Axioms;
  /// The conjecture's variables, and what it claims of them.
  SmallVector<Term> Vars, Counters;
  std::vector<SmallVector<Term>> Claims;
};
} // namespace

Outcome inductOnIntegers(const Module &Mod, Search &S) {
  S.setStatus("trying inductions on integers");
  return IntegerInduction(Mod, S).run();
}

} // namespace catalia::induct
