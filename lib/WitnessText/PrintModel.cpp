//===- PrintModel.cpp - Models as text ------------------------------------===//

#include "catalia/Check/Theorem.h"
#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Witness/Evaluator.h"
#include "catalia/WitnessText/WitnessText.h"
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

namespace {
/// The body of a clamped fold, as a `let`.
struct Clamp {
  Bindings Values;
  Term Choice;
};
} // namespace

/// Builds the invariant of an image into its folds: a fold that would leave the
/// invariant gives a default instead. That never happens, so the function is
/// the same, but a solver now sees the invariant without induction.
static bool clampFolds(Context &Ctx, const Lemma &L, Evaluator &Eval,
                       DenseMap<Symbol, Definition *> &Unclamped,
                       DenseMap<Symbol, Clamp> &Clamps) {
  if (L.Params.size() != 1 || L.Trigger != L.Params[0])
    return false;
  Term Data = L.Params[0];
  SmallVector<std::pair<Term, SmallVector<Term>>> Conjuncts;
  llvm::EquivalenceClasses<Term> Related;
  Term Statement = simplify(Ctx, L.Statement);
  for (Term Conjunct : getConjuncts(Statement)) {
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
  Substitution Name(Ctx);
  SmallVector<Term> Calls = *findFoldCalls(Statement, Data);
  for (Term Call : Calls) {
    Unfold.bind(Call, (*Unclamped[Call.symbol()])(Ctx, Data));
    Name.bind(Call, Ctx.makeVariable("v", Ctx.intSort()));
  }
  for (Term Call : Calls) {
    SmallVector<Term> Invariant;
    for (const auto &[Conjunct, Mentioned] : Conjuncts)
      if (Related.isEquivalent(Call, Mentioned.front()))
        Invariant.push_back(Conjunct);
    Term Default = Eval(Ctx.apply(Call.symbol(), Ctx.getDefault(Data.sort())));
    Term Choice = Ctx.makeIte(Ctx.makeAnd(Invariant), Call, Default);
    *Unclamped[Call.symbol()] = {Call.symbol(), {Data}, Unfold(Choice)};
    Unclamped.erase(Call.symbol());
    Clamp &Own = Clamps[Call.symbol()];
    Own.Choice = Name(Choice);
    for (Term Other : Calls)
      if (Related.isEquivalent(Call, Other))
        Own.Values.push_back({Name(Other), Unfold(Other)});
  }
  return true;
}

static void printClamp(Printer &P, const Clamp &Own) {
  raw_ostream &OS = P.stream();
  llvm::ListSeparator Break("\n          ");
  OS << "(let (";
  for (auto [Var, Value] : Own.Values) {
    OS << Break << '(';
    P.print(Var);
    OS << ' ';
    P.print(Value);
    OS << ')';
  }
  OS << ")\n      ";
  P.print(Own.Choice);
  OS << ')';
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

/// A step without variables serves every clause, wherever it is written. So it
/// is written once: at the first clause whose head calls its function, or else
/// at the last clause.
static std::vector<std::vector<ProofStep>> placeClauseSteps(const Module &Mod,
                                                            const Model &M) {
  std::vector<std::vector<ProofStep>> Steps = assignClauseSteps(Mod, M);
  Interpretation Interpret(Mod.context(), M.Predicates);
  DenseSet<std::pair<Term, Term>> Written;
  for (auto [C, Own] : llvm::zip_equal(Mod.Clauses, Steps)) {
    if (Own.empty())
      continue;
    DenseSet<Symbol> Called;
    walk(Interpret(C.Head), [&](Term T) {
      if (T.is(Op::Function))
        Called.insert(T.symbol());
      return true;
    });
    bool IsLast = &C == &Mod.Clauses.back();
    llvm::erase_if(Own, [&](const ProofStep &Step) {
      return findFreeVariables({Step.Guard, Step.Call}).empty() &&
             !((IsLast || Called.contains(Step.Call.symbol())) &&
               Written.insert({Step.Guard, Step.Call}).second);
    });
  }
  return Steps;
}

static void printLemmas(Printer &P, const Model &M) {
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
    if (L.Assertion)
      OS << "\n  (assertion " << *L.Assertion + 1 << ')';
    printSteps(P, L.Proof);
  }
}

/// The values of the existential variables, for each assertion that has any.
static void printValues(Printer &P, const Module &Mod, const Model &M) {
  raw_ostream &OS = P.stream();
  TermMap Values(M.Values.begin(), M.Values.end());
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses)) {
    if (!C.Vars.empty())
      continue;
    SmallVector<Term> Vars = openDenial(Mod.context(), C).Params;
    if (Vars.empty())
      continue;
    OS << "(counterexample " << Index + 1;
    for (Term Var : Vars) {
      OS << "\n  (";
      printSymbol(OS, Var.name());
      OS << ' ';
      P.print(Values.contains(Var) ? Values[Var]
                                   : Mod.context().getDefault(Var.sort()));
      OS << ')';
    }
    OS << ")\n";
  }
}

void catalia::printTheoremProof(raw_ostream &OS, const Module &Mod,
                                const Model &Proof) {
  std::string Text;
  llvm::raw_string_ostream Buffer(Text);
  Printer P(Buffer, Printer::Naming::AsDeclared, &Mod);
  P.printDefinitions(Proof.Functions);
  printLemmas(P, Proof);
  Module Mirror = mirror(Mod);
  Buffer << "(contradiction ";
  P.printBinders(findAllVariables(Mirror.Clauses[0]));
  printSteps(P, assignClauseSteps(Mirror, Proof)[0]);
  OS << "(proof";
  for (StringRef Line : llvm::split(StringRef(Text).drop_back(), '\n'))
    OS << "\n  " << Line;
  OS << ")\n";
}

static void printProof(Printer &P, const Module &Mod, const Model &M) {
  raw_ostream &OS = P.stream();
  printLemmas(P, M);
  std::vector<std::vector<ProofStep>> Steps = placeClauseSteps(Mod, M);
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
  DenseMap<Symbol, Clamp> Clamps;
  bool NeedsProof = !M.ClauseSteps.empty();
  for (const Lemma &L : M.Lemmas)
    NeedsProof |= !clampFolds(Ctx, L, Eval, Unclamped, Clamps);

  std::string Text;
  llvm::raw_string_ostream Buffer(Text);
  Printer P(Buffer, Printer::Naming::AsDeclared, &Mod);
  P.printDefinitions(Shown.Functions, "  ", [&](const Definition &Def) {
    if (Clamps.contains(Def.Name))
      printClamp(P, Clamps[Def.Name]);
    else
      P.print(Def.Body);
  });
  P.printDefinitions(Shown.Predicates, "  ");
  OS << "(\n" << Text;
  Text.clear();
  if (Mod.IsTheorem)
    printValues(P, Mod, M);
  if (NeedsProof)
    printProof(P, Mod, M);
  if (!Text.empty()) {
    for (StringRef Line : llvm::split(StringRef(Text).drop_back(), '\n'))
      OS << "  ;! " << Line << '\n';
  }
  OS << ")\n";
}
