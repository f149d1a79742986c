//===- Facts.cpp - The facts that a proof may use -------------------------===//

#include "Facts.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Termination.h"

using namespace catalia;

Theory::Theory(const Module &Mod, const Model &M)
    : Ctx(Mod.context()), Functions(Mod.Functions) {
  llvm::append_range(Functions, M.Functions);
  for (const Definition &Def : Functions)
    DefinitionOf[Def.Name] = &Def;
  for (const Component &Group : groupDefinitions(Functions))
    for (unsigned Index : Group.Nodes)
      if (Group.IsCyclic)
        Recursive.insert(Functions[Index].Name);
  for (const Lemma &L : M.Lemmas)
    LemmaOf[L.Name] = &L;
}

Facts::Facts(const Theory &Known, std::string Title, Term Goal,
             ArrayRef<ProofStep> Steps)
    : Known(Known), Ctx(Known.Ctx), Result{std::move(Title), {}, Goal} {
  Result.Facts.push_back(
      {"Suppose that it is false.", Ctx.makeNot(dropUniversals(Ctx, Goal))});
  for (const ProofStep &Step : Steps)
    addStep(Step);
}

Obligation Facts::hideQuantifiers() const {
  Obligation Hidden = Result;
  TermMap Cache;
  for (Obligation::Fact &Fact : Hidden.Facts) {
    walk(Fact.Formula, [&](Term T) {
      if (T.isQuantifier() && !Cache.contains(T))
        Cache[T] = Ctx.makeVariable("quantified", Ctx.boolSort());
      return T.has(Feature::Quantifier) && !T.isQuantifier();
    });
    Fact.Formula = rewrite(
        Fact.Formula, Cache,
        [&](Term T, ArrayRef<Term> Args) { return Ctx.withArgs(T, Args); },
        [](Term T) { return !T.has(Feature::Quantifier); });
  }
  return Hidden;
}

void Facts::add(Obligation::Fact Fact) {
  if (!Fact.Formula.isTrue())
    Result.Facts.push_back(std::move(Fact));
}

void Facts::addStep(const ProofStep &Step) {
  const Lemma *L = Known.LemmaOf.lookup(Step.Call.symbol());
  if (!L) {
    unfold(Step.Call);
    return;
  }
  bool IsHypothesis = !llvm::is_contained(Known.Proved, L);
  Term Instance =
      catalia::instantiate(Ctx, L->Statement, L->Params, Step.Call.args());
  add({(IsHypothesis ? "The induction hypothesis of " : "By lemma ") +
           quoted(L->Name.name()) + ".",
       Ctx.makeImplies(Step.Guard, Instance), Step.Call});
}

void Facts::unfold(Term Call) {
  if (!Known.DefinitionOf.contains(Call.symbol()) || !Seen.insert(Call).second)
    return;
  const Definition &Def = *Known.DefinitionOf.lookup(Call.symbol());
  TermMap Frame;
  for (auto [Param, Arg] : llvm::zip_equal(Def.Params, Call.args()))
    Frame[Param] = Arg;
  Term Body = rewrite(
      Def.Body, Frame,
      [&](Term T, ArrayRef<Term> Args) { return foldConstants(Ctx, T, Args); },
      [](Term T) { return T.isValue(); });
  add({"By the definition of " + quoted(Def.Name.name()) + ".",
       Ctx.makeEq(Call, Body), Call});
}

void Facts::instantiate(const Lemma &L, ArrayRef<Term> Args) {
  if (Term Call = Ctx.apply(L.Name, Args);
      llvm::is_contained(Known.Proved, &L) && Seen.insert(Call).second)
    addStep({Ctx.getTrue(), Call});
}

void Facts::instantiate(Term Quantified, ArrayRef<Term> Args) {
  Term Instance = catalia::instantiate(Ctx, Quantified.body(),
                                       Quantified.boundVariables(), Args);
  Term Fact = Quantified.is(Op::Forall) ? Ctx.makeImplies(Quantified, Instance)
                                        : Ctx.makeImplies(Instance, Quantified);
  if (Seen.insert(Fact).second)
    add({"An instance of a quantifier.", Fact, Quantified,
         SmallVector<Term, 0>(Args)});
}

SmallVector<Term> Facts::nameCounterexample(Term Universal) {
  if (!Universal.is(Op::Forall))
    return {};
  SmallVector<Term> Names = Ctx.cloneVariables(Universal.boundVariables());
  add({"New constants name a counterexample to a quantifier, if it has one.",
       Ctx.makeImplies(catalia::instantiate(Ctx, Universal.body(),
                                            Universal.boundVariables(), Names),
                       Universal),
       Universal, SmallVector<Term, 0>(ArrayRef(Names)),
       /*NamesCounterexample=*/true});
  return Names;
}
