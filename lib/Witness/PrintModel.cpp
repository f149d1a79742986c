//===- PrintModel.cpp - Models as text ------------------------------------===//

#include "WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/Witness/Evaluator.h"
#include "catalia/Witness/WitnessText.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

/// If \p Formula speaks of \p Data only through folds, returns their calls.
static std::optional<SmallVector<Term>> findFoldCalls(Term Formula, Term Data) {
  SmallVector<Term> Calls;
  bool OnlyFolds = !Formula.has(Feature::Quantifier);
  walk(Formula, [&](Term T) {
    bool IsFold = T.is(Op::Function) && T.sort().isInt() &&
                  T.args() == ArrayRef<Term>(Data);
    if (IsFold)
      Calls.push_back(T);
    else
      OnlyFolds &= T != Data && !T.is(Op::Function);
    return !IsFold;
  });
  return OnlyFolds ? std::optional(Calls) : std::nullopt;
}

/// Builds the invariant of an image into its folds: a fold that would leave the
/// invariant gives a default instead. That never happens, so the function is
/// the same, but a solver now sees the invariant without induction.
static bool clampFolds(Context &Ctx, const Lemma &L, Evaluator &Eval,
                       DenseMap<Symbol, Definition *> &Unclamped) {
  if (L.Params.size() != 1 || L.Trigger != L.Params[0])
    return false;
  Term Data = L.Params[0];
  SmallVector<std::pair<Term, SmallVector<Term>>> Conjuncts;
  llvm::EquivalenceClasses<Term> Related;
  for (Term Conjunct : getConjuncts(L.Statement)) {
    std::optional<SmallVector<Term>> Calls = findFoldCalls(Conjunct, Data);
    if (!Calls || Calls->empty())
      return false;
    for (Term Call : *Calls) {
      if (!Unclamped.contains(Call.symbol()))
        return false;
      Related.unionSets(Calls->front(), Call);
    }
    Conjuncts.emplace_back(Conjunct, std::move(*Calls));
  }
  Substitution Unfold(Ctx);
  SmallVector<Term> Calls = *findFoldCalls(L.Statement, Data);
  for (Term Call : Calls)
    Unfold.bind(Call, (*Unclamped[Call.symbol()])(Ctx, Data));
  for (Term Call : Calls) {
    SmallVector<Term> Invariant;
    for (const auto &[Conjunct, Mentioned] : Conjuncts)
      if (Related.isEquivalent(Call, Mentioned.front()))
        Invariant.push_back(Unfold(Conjunct));
    Term Default = Eval(Ctx.apply(Call.symbol(), Ctx.getDefault(Data.sort())));
    *Unclamped[Call.symbol()] = {
        Call.symbol(),
        {Data},
        Ctx.makeIte(Ctx.makeAnd(Invariant), Unfold(Call), Default)};
    Unclamped.erase(Call.symbol());
  }
  return true;
}

static void printSteps(Printer &P, ArrayRef<ProofStep> Steps) {
  for (const ProofStep &Step : Steps) {
    P.stream() << "\n  (use ";
    P.print(Step.Call);
    if (!Step.Guard.isTrue()) {
      P.stream() << " :if ";
      P.print(Step.Guard);
    }
    P.stream() << ')';
  }
  P.stream() << ")\n";
  P.forgetVariables();
}

static void printProof(Printer &P, const Module &Mod, const Model &M) {
  raw_ostream &OS = P.stream();
  for (const Lemma &L : M.Lemmas)
    P.reserve(L.Name);
  for (const Lemma &L : M.Lemmas) {
    OS << "(lemma ";
    P.print(L.Name);
    OS << ' ';
    P.printBinders(L.Params);
    OS << ' ';
    P.print(L.Statement);
    if (L.Trigger) {
      OS << "\n  (trigger ";
      P.print(L.Trigger);
      OS << ')';
    }
    printSteps(P, L.Proof);
  }
  std::vector<std::vector<ProofStep>> Steps = assignClauseSteps(Mod, M);
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses)) {
    if (Steps[Index].empty())
      continue;
    OS << "(clause " << Index + 1 << ' ';
    P.printBinders(findAllVariables(C));
    printSteps(P, Steps[Index]);
  }
}

void catalia::printModel(raw_ostream &OS, const Module &Mod, const Model &M) {
  Context &Ctx = Mod.context();
  Model Shown = M;
  Evaluator Eval(Ctx, Mod.Functions);
  Eval.define(M.Functions);
  DenseMap<Symbol, Definition *> Unclamped;
  for (Definition &Def : Shown.Functions)
    Unclamped[Def.Name] = &Def;
  bool NeedsProof = !M.ClauseSteps.empty();
  for (const Lemma &L : M.Lemmas)
    NeedsProof |= !clampFolds(Ctx, L, Eval, Unclamped);

  std::string Text;
  llvm::raw_string_ostream Buffer(Text);
  Printer P(Buffer, Printer::Naming::AsDeclared, &Mod);
  P.printDefinitions(Shown.Functions, "  ");
  P.printDefinitions(Shown.Predicates, "  ");
  OS << "(\n" << Text;
  Text.clear();
  if (NeedsProof) {
    printProof(P, Mod, M);
    for (StringRef Line : llvm::split(StringRef(Text).drop_back(), '\n'))
      OS << "  ;! " << Line << '\n';
  }
  OS << ")\n";
}
