//===- Models.cpp - The proof that a model satisfies the clauses ----------===//
// It follows the checker: each obligation is refuted again, now step by step,
// from the facts that the checker used. A lemma is stated as `~ ~ L`, which
// serves a refutation as well as `L` does.
//===----------------------------------------------------------------------===//

#include "ProofWriter.h"
#include "catalia/Check/Theorem.h"
#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Termination.h"

using namespace catalia;
using namespace catalia::coq;

/// Puts `~ ~` where Coq could otherwise not prove a formula by contradiction.
Model ProofWriter::makeStable(Model M) {
  auto Wrap = [&](Term T) {
    return Library::isStable(Words.lower(T)) ? T : Lib.doubleNegation(T);
  };
  TermMap Cache;
  auto WrapWithin = [&](Term Root) {
    return rewrite(
        Root, Cache,
        [&](Term T, ArrayRef<Term> Args) {
          SmallVector<Term> Own(Args);
          if (T.is(Op::Forall))
            Own.back() = Wrap(Own.back());
          return Ctx.withArgs(T, Own);
        },
        [](Term T) { return !T.has(Feature::Quantifier); });
  };
  for (Definition &Def : M.Predicates)
    Def.Body = Wrap(WrapWithin(Def.Body));
  for (Lemma &L : M.Lemmas)
    L.Statement = WrapWithin(L.Statement);
  return M;
}

std::string ProofWriter::proveLemma(const Lemma &L, const Obligation &Checked,
                                    const Model &M, Recursion *Order) {
  auto Assume = [&](Prover &Into) {
    deny(Into, Lib.normal(L.Statement));
    if (L.Assertion) {
      Bindings Where;
      for (auto [Var, Param] :
           llvm::zip_equal(openAssertion(Mod, *L.Assertion).Params, L.Params))
        Where.emplace_back(Var, Param);
      assumeClause(Into, *L.Assertion, Where);
    }
    assumeFacts(Into, Checked, [&](Term Call) {
      const Lemma &Cited = *llvm::find_if(
          M.Lemmas, [&](const Lemma &K) { return K.Name == Call.symbol(); });
      SmallVector<Term> Args = Lib.values(Call.args());
      Term Instance =
          Substitution(Ctx, Cited.Params, Args)(Lib.normal(Cited.Statement));
      Into.assume(
          {Lib.implication(Order->isBelow(Cited.Name, Args, {L.Name, {}, {}}),
                           Lib.doubleNegation(Instance)),
           [=](TermPrinter &P) {
             return "(IH' " + Order->call(P, Call.symbol(), Args) + ")";
           }});
    });
  };
  return refute(Checked.Title, L.Params, Order ? " IH' not'" : " not'", Assume);
}

void ProofWriter::proveLemmas(const Model &M, ArrayRef<Obligation> &Checked) {
  std::vector<Definition> Proofs = readProofsAsFunctions(Ctx, M);
  for (const Component &Part : groupDefinitions(Proofs)) {
    std::vector<Definition> Group;
    DenseMap<Symbol, std::pair<const Lemma *, const Obligation *>> Members;
    DenseMap<Symbol, ProvedFact> Proved;
    for (unsigned Index : Part.Nodes) {
      const Lemma &L = M.Lemmas[Index];
      Group.push_back(Proofs[Index]);
      Members[L.Name] = {&L, &Checked.front()};
      Checked = Checked.drop_front();
      Proved[L.Name] = {Words.name(L.Name), L.Params,
                        Lib.doubleNegation(Lib.normal(L.Statement))};
    }
    auto Prove = [&](const Definition &Def, Recursion *Order) {
      auto [L, Own] = Members[Def.Name];
      return proveLemma(*L, *Own, M, Order);
    };
    if (!Part.IsCyclic) {
      writeLemma(Proved[Group[0].Name], Prove(Group[0], nullptr));
      Rules.insert(Proved.begin(), Proved.end());
      continue;
    }
    std::string Name = Words.name(Group[0].Name);
    Recursion Order(Lib, Group, Name);
    std::string Holds = Name + "'holds";
    std::string Head = Order.Calls + " " + Order.Order;
    Text += Order.declare();
    Text += "Definition " + Holds + " := " +
            Order.byCases("Prop",
                          [&](const Definition &Def) {
                            TermPrinter P(Words);
                            return P.lambda(Def.Params, [&] {
                              return P.wholeFormula(Proved[Def.Name].Statement);
                            });
                          }) +
            ".\n";
    std::string Step = Order.byCases(
        "(forall b', below' " + Head + " b' a' -> " + Holds + " b') -> " +
            Holds + " a'",
        [&](const Definition &Def) { return Prove(Def, &Order); });
    Text += "Lemma " + Name + "'all : forall a', " + Holds +
            " a'.\nProof. exact (induction' " + Head + " " + Holds + "\n" +
            Step + "). Qed.\n";
    for (const Definition &Def : Group) {
      TermPrinter P(Words);
      writeLemma(Proved[Def.Name], P.lambda(Def.Params, [&] {
        return Name + "'all " + Order.call(P, Def.Name, Def.Params);
      }));
    }
    Rules.insert(Proved.begin(), Proved.end());
  }
}

/// The normal form of \p Formula with the predicates unfolded, as Coq does it.
Term ProofWriter::interpret(Term Formula) {
  TermMap Cache;
  return Lib.renameBinders(
      rewrite(Lib.formula(Formula), Cache, [&](Term T, ArrayRef<Term> Args) {
        if (auto Found = Meanings.find(T.symbol()); Found != Meanings.end())
          return Found->second(Ctx, Args);
        return Args.empty() ? T : Ctx.withArgs(T, Args);
      }));
}

void ProofWriter::definePredicates(const Model &M) {
  bool IsEquated = false;
  for (const Assertion &A : Claim.Assertions)
    walk(A.Formula, [&](Term T) {
      IsEquated |= T.is(Op::Eq) && T.has(Feature::Predicate);
      return T.has(Feature::Predicate);
    });
  for (const Definition &Def : M.Predicates) {
    Symbol Name = Words.lower(Def.Name);
    Term Body = Mod.IsTheorem ? Lib.value(Def.Body) : Lib.formula(Def.Body);
    // `b = true <-> c = true` must not come to read as `b = c`.
    if (IsEquated)
      Body = Lib.doubleNegation(Body);
    Meanings[Name] = {Name, Def.Params, Body};
    TermPrinter P(Words);
    Text += "Definition " + Words.name(Name) + P.binders(Def.Params);
    Text += Mod.IsTheorem ? " : bool :=\n  " + P.wholeValue(Body)
                          : " : Prop :=\n  " + P.wholeFormula(Body);
    Text += ".\n\n";
  }
}

void ProofWriter::proveSatisfiable(const Model &Given) {
  Model M = makeStable(Given);
  std::vector<Obligation> Obligations =
      takeObligations(checkModel(Mod, M, MakeOracle, LongestRecheck));
  if (!Words.Refusal.empty())
    return;
  std::vector<Definition> Defs = Mod.Functions;
  llvm::append_range(Defs, M.Functions);
  // A counterexample holds whatever the functions are that it leaves open.
  for (Symbol Name : Claim.Unknowns)
    if (llvm::is_contained(Mod.UninterpretedFunctions, Name) &&
        llvm::none_of(Defs, [&](const auto &Def) { return Def.Name == Name; }))
      Defs.push_back({Name, Ctx.makeVariables("x", Name.domain()),
                      Ctx.getDefault(Name.range())});
  defineFunctions(Defs);
  definePredicates(M);
  ArrayRef<Obligation> Checked = Obligations;
  proveLemmas(M, Checked);

  Interpretation Interpret(Ctx, M.Predicates);
  Module Applied = Mod.IsTheorem ? applyCounterexample(Mod, M) : Mod;
  std::string All;
  for (auto [Index, A] : llvm::enumerate(Claim.Assertions)) {
    Term Goal = interpret(A.Formula);
    auto Assume = [&](Prover &Into) {
      deny(Into, Goal);
      if (Index < Mod.Functions.size())
        return assumeRule(Into, Ctx.apply(Mod.Functions[Index].Name, A.Vars));
      size_t Own = Index - Mod.Functions.size();
      assumeFacts(Into, Checked[Own]);
      if (!Mod.IsTheorem)
        return;
      instantiateWithin(Into, A.Formula, M.Values);
      if (Term T = Applied.Clauses[Own].matrix(Ctx); !T.has(Feature::Variable))
        assumeComputation(Into, Interpret(T));
    };
    std::string Name = "assertion'" + std::to_string(Index + 1);
    writeLemma({Name, A.Vars, A.Formula},
               refute(Index < Mod.Functions.size()
                          ? "a function's equation"
                          : Checked[Index - Mod.Functions.size()].Title,
                      A.Vars, "", Assume, Goal));
    All += "  apply (conj " + Name + ").\n";
  }
  Text += "Lemma main' : claim.\nProof.\n";
  for (Symbol Unknown : Claim.Unknowns)
    Text += "  exists " + Words.name(Unknown) + ".\n";
  Text += All + "  exact Logic.I.\nQed.\n";
}
