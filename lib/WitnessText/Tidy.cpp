//===- Tidy.cpp - Make a model fit to read --------------------------------===//

#include "catalia/IR/Simplifier.h"
#include "catalia/WitnessText/WitnessText.h"

using namespace catalia;

static void addCallees(ArrayRef<Term> Roots, SmallVectorImpl<Symbol> &Callees) {
  walk(Roots, [&](Term T) {
    if (T.is(Op::Function))
      Callees.push_back(T.symbol());
    return T.has(Feature::Function);
  });
}

static void addCallees(ArrayRef<ProofStep> Steps,
                       SmallVectorImpl<Symbol> &Callees) {
  SmallVector<Term> Roots;
  for (const ProofStep &Step : Steps)
    Roots.append({Step.Guard, Step.Call});
  addCallees(Roots, Callees);
}

void catalia::tidyModel(const Module &Mod, Model &M) {
  Context &Ctx = Mod.context();
  Interpretation Given(Ctx, M.Predicates);
  M.Predicates.clear();
  SmallVector<Symbol> Work;
  for (Symbol Predicate : Mod.Predicates) {
    if (const Definition *Def = Given.find(Predicate)) {
      M.Predicates.push_back(
          {Predicate, Def->Params, simplify(Ctx, Def->Body)});
      addCallees(M.Predicates.back().Body, Work);
    }
  }
  addCallees(M.ClauseSteps, Work);
  if (Mod.IsTheorem)
    llvm::append_range(Work, Mod.UninterpretedFunctions);
  for (const Lemma &L : M.Lemmas)
    if (L.Trigger && !L.Statement.isTrue())
      Work.push_back(L.Name);
  // Without a function, a model needs no lemma to speak of one.
  if (!Mod.IsTheorem && Mod.Functions.empty() && M.ClauseSteps.empty() &&
      llvm::none_of(M.Predicates,
                    [](const Definition &Def) {
                      return Def.Body.has(Feature::Function);
                    }) &&
      llvm::all_of(M.Lemmas, [](const Lemma &L) {
        return !L.Statement.has(Feature::Function);
      }))
    Work.clear();

  DenseMap<Symbol, SmallVector<Symbol>> Needs;
  for (const Definition &Def : M.Functions)
    addCallees(Def.Body, Needs[Def.Name]);
  for (const Lemma &L : M.Lemmas) {
    addCallees(L.Statement, Needs[L.Name]);
    addCallees(L.Proof, Needs[L.Name]);
  }
  DenseSet<Symbol> Used;
  while (!Work.empty())
    if (Symbol Name = Work.pop_back_val(); Used.insert(Name).second)
      llvm::append_range(Work, Needs[Name]);
  auto IsUnused = [&](const auto &Item) { return !Used.contains(Item.Name); };
  llvm::erase_if(M.Functions, IsUnused);
  llvm::erase_if(M.Lemmas, IsUnused);
}
