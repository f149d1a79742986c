//===- Runs.cpp - Stretches of a derivation that Coq can run --------------===//
// Coq takes milliseconds to read a step, and a loop may have a million. So the
// clauses with one premise become a function `next'` on facts, which keeps them
// true. For `count i /\ i < 100 /\ j = i + 1 -> count j`, it takes `count i` to
// `count (i + 1)` if `i < 100`. Coq's virtual machine then iterates it.
//===----------------------------------------------------------------------===//

#include "Runs.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::coq;

/// A shorter one costs little, and reads better step by step.
static constexpr size_t ShortestRun = 50;

Runs::State &Runs::stateOf(Symbol Predicate) {
  if (!States.contains(Predicate))
    States[Predicate] = {Lib.Ctx.makeVariables("x", Predicate.domain())};
  return States[Predicate];
}

/// A variable that no equation determines keeps its value in \p Example.
void Runs::addMove(const Step &Example) {
  Context &Ctx = Lib.Ctx;
  const Clause &C = Mod.Clauses[Example.ClauseIndex];
  if (!C.isNormal() || C.isQuery() || C.Body.size() != 1 ||
      C.Constraint.has(Feature::Quantifier))
    return;
  stateOf(C.Head.symbol());
  State &From = stateOf(C.Body[0].symbol());
  TermMap Values;
  for (auto [Arg, Param] : llvm::zip_equal(C.Body[0].args(), From.Params))
    if (!Arg.isVariable() || !Values.try_emplace(Arg, Param).second)
      return;
  auto Bind = [&](Term T) {
    Substitution Known(Ctx);
    for (auto [Var, Value] : Values)
      Known.bind(Var, Value);
    return Known(T);
  };
  SmallVector<Term> Conjuncts = getConjuncts(simplify(Ctx, C.Constraint));
  auto Solve = [&] {
    for (size_t Before = -1;
         std::exchange(Before, Values.size()) != Values.size();)
      for (Term Conjunct : Conjuncts)
        for (auto [Var, Value] : findSolutions(Ctx, Conjunct))
          if (!Values.contains(Var) &&
              llvm::all_of(findFreeVariables(Value),
                           [&](Term V) { return Values.contains(V); }))
            Values.try_emplace(Var, Bind(Lib.value(Value)));
  };
  Solve();
  for (auto [Var, Value] : Example.Where)
    if (Values.try_emplace(Var, Lib.value(Value)).second)
      Solve();
  Move Made{Example.ClauseIndex,
            {},
            Bind(Lib.value(C.Constraint)),
            Bind(Lib.formula(C.Head))};
  for (Term Var : C.Vars)
    Made.Values.push_back(Values.contains(Var)
                              ? Values[Var]
                              : Lib.value(Ctx.getDefault(Var.sort())));
  From.Moves.push_back(std::move(Made));
}

Term Runs::advance(Term Fact) {
  if (Fact.isFalse())
    return {};
  const State &From = stateOf(Fact.symbol());
  Substitution Bind(Lib.Ctx, From.Params, Lib.values(Fact.args()));
  for (const Move &M : From.Moves)
    if (Term Holds = Lib.reduce(Bind(M.Condition)); Holds != Lib.flag(false))
      return Holds == Lib.flag(true) ? Lib.reduce(Bind(M.Head)) : Term();
  return {};
}

Runs::Runs(Forms &Lib, const Module &Mod, const Derivation &D)
    : Lib(Lib), Mod(Mod), D(D) {
  if (Mod.IsTheorem || D.Steps.size() < ShortestRun)
    return;
  DenseSet<unsigned> Seen;
  std::vector<unsigned> NumUses(D.Steps.size());
  for (const Step &S : D.Steps) {
    if (Seen.insert(S.ClauseIndex).second)
      addMove(S);
    for (unsigned Premise : S.From)
      ++NumUses[Premise];
  }
  auto Continues = [&](size_t Index) {
    const Step &S = D.Steps[Index];
    return S.From.size() == 1 && S.From[0] == Index - 1 &&
           advance(D.Steps[Index - 1].Fact) == Lib.formula(S.Fact);
  };
  for (size_t Start = 1, End = 1; Start < D.Steps.size();
       End = Start = std::max(End, Start + 1)) {
    while (End < D.Steps.size() && (End == Start || NumUses[End - 1] == 1) &&
           Continues(End))
      ++End;
    if (End - Start >= ShortestRun)
      Lengths[Start] = End - Start;
  }
}

std::string Runs::printFact(TermPrinter &P, Term Atom) const {
  return "(" + Lib.Words.name(Atom.symbol()) + "'fact" + P.values(Atom.args()) +
         ")";
}

std::string Runs::byCases(
    StringRef Motive,
    function_ref<std::string(TermPrinter &, Term, const State &)> Case) const {
  std::string Text = "fact'_rect (fun a' => " + Motive.str() + ")";
  for (const auto &[Predicate, From] : States) {
    TermPrinter P(Lib.Words, TermPrinter::Compact);
    std::string Binders = P.binders(From.Params);
    std::string Body = Case(P, Lib.Ctx.apply(Predicate, From.Params), From);
    Text += Binders.empty() ? "\n  (" : "\n  (fun" + Binders + " => ";
    Text += P.takeLets() + Body + ")";
  }
  return Text;
}

std::string Runs::declare(function_ref<std::string(unsigned)> NameRule) const {
  if (Lengths.empty())
    return "";
  auto Choose = [&](TermPrinter &P, Term Atom, ArrayRef<Move> Moves) {
    std::string Text = "(";
    for (const Move &M : Moves) {
      Text += "if " + P.value(M.Condition);
      Text += " then " + printFact(P, M.Head) + " else ";
    }
    return Text + printFact(P, Atom) + ")";
  };
  auto Justify = [&](TermPrinter &P, Term Atom, const State &From) {
    std::string Text = "fun known' =>";
    for (auto [Index, M] : llvm::enumerate(From.Moves)) {
      Text += "\n    (move' " + P.value(M.Condition);
      Text += " " + printFact(P, M.Head);
      Text += " " + Choose(P, Atom, ArrayRef(From.Moves).drop_front(Index + 1));
      Text += " (fun true' => " + NameRule(M.ClauseIndex);
      Text += P.values(M.Values) + " true' known')";
    }
    return Text + " known'" + std::string(From.Moves.size(), ')');
  };
  std::string Text = "Inductive fact' : Set :=";
  for (const auto &[Predicate, From] : States)
    Text += "\n  | " + Lib.Words.name(Predicate) + "'fact" +
            TermPrinter(Lib.Words).binders(From.Params);
  Text += ".\nDefinition holds' := " +
          byCases("Prop", [](TermPrinter &P, Term Atom, const State &) {
            return "~ ~ " + P.formula(Atom);
          });
  Text += ".\nDefinition next' := " +
          byCases("fact'", [&](TermPrinter &P, Term Atom, const State &From) {
            return Choose(P, Atom, From.Moves);
          });
  return Text + R"coq(.
Lemma move' (c' : bool) a' b' :
  (c' = true -> holds' a') -> holds' b' -> holds' (if c' then a' else b').
Proof. destruct c'; auto. Qed.
Lemma run' n' a' b' : Pos.iter next' a' n' = b' -> holds' a' -> holds' b'.
Proof. intros <-. apply (Pos.iter_invariant n' fact' next' holds'). exact ()coq" +
         byCases("holds' a' -> holds' (next' a')", Justify) + "). Qed.\n";
}

std::string Runs::prove(TermPrinter &P, size_t Index) const {
  size_t Length = lengthFrom(Index);
  std::string Count = std::to_string(Length) + "%positive";
  std::string First = printFact(P, Lib.formula(D.Steps[Index - 1].Fact));
  std::string Last =
      printFact(P, Lib.formula(D.Steps[Index + Length - 1].Fact));
  return "run' " + Count + " " + First + " " + Last + "\n    (@eq_refl fact' " +
         Last + " <: Pos.iter next' " + First + " " + Count + " = " + Last +
         ")";
}
