//===- Library.cpp - The lemmas of logic and recursion --------------------===//
// A clause `a \/ ~ b` is stated as `~ a -> b -> False`. In that form, classical
// reasoning needs no axiom. Variables have primes, to avoid the user's names.
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "catalia/IR/Printer.h"

using namespace catalia;
using namespace catalia::coq;

/// Without it, `lia` leaves a file behind.
static constexpr const char *SettingsText =
    "Unset Lia Cache.\nUnset Nia Cache.\n";

static constexpr const char *RecursionText = R"coq(
(* The lexicographic order of some measures. *)
Inductive order' (A' : Set) : Set :=
  | end' | measure' (m' : A' -> Int) (rest' : order' A').
Fixpoint below' (A' : Set) (o' : order' A') (a' b' : A') : Prop :=
  match o' with
  | end' _ => False
  | measure' _ m' rest' =>
    m' a' < m' b' /\ 0 <= m' b' \/ m' a' <= m' b' /\ below' A' rest' a' b'
  end.
Lemma below'decidable (A' : Set) o' a' b' :
  {below' A' o' a' b'} + {~ below' A' o' a' b'}.
Proof.
  clear - A' o' a' b'. induction o' as [| m' rest' IH']; simpl; [tauto |].
  destruct IH', (ZArith_dec.Z_lt_dec (m' a') (m' b')),
    (ZArith_dec.Z_le_dec 0 (m' b')), (ZArith_dec.Z_le_dec (m' a') (m' b')); tauto.
Qed.
Lemma below'founded (A' : Set) o' : Wf.well_founded (below' A' o').
Proof.
  clear - A' o'. induction o' as [| m' rest' IH']; [constructor; intros ? [] |].
  enough (H' : forall n' a', m' a' < Z.of_nat n' -> Wf.Acc (below' A' (measure' A' m' rest')) a').
  { intro a'. apply (H' (Z.to_nat (m' a' + 1))). lia. }
  intro n'. induction n' as [| n' smaller']; intro a';
    induction (IH' a') as [a' _ same']; intro bound'; constructor;
    intros b' [[? ?] | [? ?]];
    solve [lia | apply smaller'; lia | apply same'; [assumption | lia]].
Qed.
Lemma induction' (A' : Set) o' (P' : A' -> Prop) :
  (forall a', (forall b', below' A' o' b' a' -> P' b') -> P' a') ->
  forall a', P' a'.
Proof. exact (Wf.well_founded_ind (below'founded A' o') P'). Qed.
(* A body that depends only on lower calls defines a function. *)
Lemma recursion' (A' : Set) o' (B' : A' -> Set) (any' : forall a', B' a')
  (body' : (forall a', B' a') -> forall a', B' a') :
  (forall a' f' g', (forall b', below' A' o' b' a' -> ~ f' b' <> g' b') ->
     ~ body' f' a' <> body' g' a') ->
  {f' | forall a', ~ f' a' <> body' f' a'}.
Proof.
  intro H'.
  pose (step' a' (f' : forall b', below' A' o' b' a' -> B' b') :=
    body' (fun b' => match below'decidable A' o' b' a' with
      Specif.left p' => f' b' p' | Specif.right _ => any' b' end) a').
  assert (same' : forall a' p' q',
    ~ @Wf.Fix_F _ _ B' step' a' p' <> @Wf.Fix_F _ _ B' step' a' q').
  { intro a'. induction (below'founded A' o' a') as [a' _ IH'].
    intros [p'] [q']. apply H'. intros b' lower'.
    destruct (below'decidable A' o' b' a'); [now apply IH' | contradiction]. }
  exists (fun a' => Wf.Fix_F B' step' (below'founded A' o' a')). intro a'.
  destruct (below'founded A' o' a') as [p']. apply H'. intros b' lower'.
  destruct (below'decidable A' o' b' a'); [apply same' | contradiction].
Qed.

)coq";

Library::Library(Vocabulary &Words) : Forms(Words) {
  Words.Helpers += SettingsText;
}

void Library::requireRecursion() {
  if (!std::exchange(HasRecursion, true))
    Words.Helpers += RecursionText;
}

std::string Library::lemma(const std::string &Statement, StringRef Tactic) {
  auto [Entry, IsNew] = LemmaNames.try_emplace(Statement);
  if (IsNew) {
    Entry->second = "law'" + std::to_string(LemmaNames.size());
    Words.Helpers += "Lemma " + Entry->second + " : " + Statement +
                     ".\nProof. clear; cbv zeta; intros; " + Tactic.str() +
                     ". Qed.\n";
  }
  return Entry->second;
}

Premise Library::instantiate(const ProvedFact &R, ArrayRef<Term> Args) {
  return {Substitution(Ctx, R.Params, Args)(R.Statement),
          [Name = R.Name, Args = Args.vec()](TermPrinter &P) {
            return "(" + Name + P.values(Args) + ")";
          }};
}

SmallVector<Term> Library::placeholders(ArrayRef<Term> Args) {
  SmallVector<Term> Vars;
  for (Term Arg : Args)
    Vars.push_back(placeholder(Arg.sort(), Vars.size()));
  return Vars;
}

Premise Library::instantiate(Term Pattern, StringRef Tactic,
                             ArrayRef<Term> Args) {
  return {Substitution(Ctx, placeholders(Args), Args)(Pattern),
          [this, Pattern, Tactic = Tactic.str(),
           Args = Args.vec()](TermPrinter &P) {
            if (!PatternNames.contains(Pattern))
              PatternNames[Pattern] =
                  lemma(TermPrinter(Words).forall(placeholders(Args), Pattern),
                        Tactic);
            std::string Name = PatternNames[Pattern];
            return "(" + Name + P.values(Args) + ")";
          }};
}

Term Library::open(Term Quantified, Term Arg) {
  return Substitution(Ctx, Quantified[0], Arg)(Quantified.body());
}

std::string Library::printPredicate(TermPrinter &P, Term Quantified) {
  return Words.name(Quantified[0].sort()) + " " +
         P.lambda(Quantified[0], [&] { return P.formula(Quantified.body()); });
}

Premise Library::instantiateQuantifier(Term Quantified, Term Arg) {
  Term Instance = open(Quantified, Arg);
  if (Quantified.is(Op::Forall))
    return {implication(Quantified, Instance), [=](TermPrinter &P) {
              return "(fun all' => all' " + P.value(Arg) + ")";
            }};
  return {implication(Instance, Quantified), [=, this](TermPrinter &P) {
            std::string Predicate = printPredicate(P, Quantified);
            return "(@ex_intro " + Predicate + " " + P.value(Arg) + ")";
          }};
}

std::string Library::any(Sort S) {
  return TermPrinter(Words).value(Ctx.getDefault(S));
}

std::string Library::choose(TermPrinter &P, Term Quantified) {
  std::string Start = "forall (A' : Set) (P' : A' -> Prop) (any' : A'),\n    ";
  std::string Args = " " + printPredicate(P, Quantified);
  Args += " " + any(Quantified[0].sort());
  if (Quantified.is(Op::Exists))
    return lemma(Start + "~ forall x', ~ ((exists y', P' y') -> P' x')",
                 "intro H'; apply (H' any'); intros [y' ?]; destruct (H' y'); "
                 "auto") +
           Args;
  return lemma(Start + "(forall x', ~ ~ P' x' -> P' x') ->\n    ~ forall x', ~ "
                       "(P' x' -> forall y', P' y')",
               "intro H'; apply (H' any'); intros _ y';\n  "
               "enough (~ ~ P' y') by auto; intro; apply (H' y'); tauto") +
         Args + " " + P.lambda(Quantified[0], [&] {
           return proveStable(P, Quantified.body());
         });
}

static std::string argumentName(size_t Index) {
  return {static_cast<char>('A' + Index), '\''};
}

/// The connective, applied to `A'`, `B'` and `C'`.
std::string Library::schemaOf(Term Connective) {
  switch (Connective.op()) {
  case Op::Not:
    return "(~ A')";
  case Op::And:
    return "(A' /\\ B')";
  case Op::Or:
    return "(A' \\/ B')";
  case Op::Implies:
    return "(A' -> B')";
  case Op::Eq:
    return isConnective(Connective) ? "(A' <-> B')" : "(A' = B')";
  case Op::Ite:
    return "((A' -> B') /\\ (~ A' -> C'))";
  default:
    return Connective.isTrue() ? "True" : "False";
  }
}

static std::string bindArguments(Term Connective, StringRef Type = "Prop") {
  std::string Names;
  for (size_t Index : llvm::seq(Connective.args().size()))
    Names += " " + argumentName(Index);
  return Names.empty() ? "" : "forall" + Names + " : " + Type.str() + ", ";
}

static std::string printFormulas(TermPrinter &P, ArrayRef<Term> Formulas) {
  std::string Text;
  for (Term T : Formulas)
    Text += " " + P.formula(T);
  return Text;
}

std::string Library::proveTruthTable(TermPrinter &P, Term T, StringRef Signs) {
  bool OnFlags = !isConnective(T);
  std::string Statement = bindArguments(T, OnFlags ? "bool" : "Prop");
  for (auto [Index, Sign] : llvm::enumerate(Signs))
    if (Sign != '.')
      Statement +=
          (Sign == '+' ? "~ " : "") +
          (Index == 0 ? schemaOf(T)
                      : argumentName(Index - 1) + (OnFlags ? " = true" : "")) +
          " -> ";
  return lemma(Statement + "False", OnFlags ? FlagsTactic : "tauto") +
         (OnFlags ? P.values(T.args()) : printFormulas(P, T.args()));
}

static bool isDecidable(Term T) {
  return !T.has(Feature::Quantifier) && !T.has(Feature::Predicate);
}

/// Proves `T \/ ~ T`.
std::string Library::proveDecidable(TermPrinter &P, Term T) {
  if (isConnective(T)) {
    std::string Statement = bindArguments(T);
    std::string Proofs;
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      Statement +=
          argumentName(Index) + " \\/ ~ " + argumentName(Index) + " -> ";
      Proofs += " " + proveDecidable(P, Arg);
    }
    return "(" +
           lemma(Statement + schemaOf(T) + " \\/ ~ " + schemaOf(T), "tauto") +
           printFormulas(P, T.args()) + Proofs + ")";
  }
  if (T.is(Op::Eq) || isFlag(T)) {
    Term Equation = isFlag(T) ? equation(T, Ctx.getTrue()) : T;
    return "(" +
           lemma("forall A' : Prop, {A'} + {~ A'} -> A' \\/ ~ A'", "tauto") +
           " " + P.formula(T) + " (" + Words.decider(Equation[0].sort()) +
           P.values(Equation.args()) + "))";
  }
  Term Pattern = Ctx.withArgs(T, placeholders(T.args()));
  return instantiate(Ctx.make(Op::Or, {Pattern, negation(Pattern)}), "lia",
                     T.args())
      .Proof(P);
}

/// If \p T is stable whenever some of its last arguments are, those.
static std::optional<ArrayRef<Term>> findConclusions(Term T) {
  if (T.is(Op::Forall) || T.is(Op::Implies) || T.is(Op::Ite))
    return T.args().drop_front(T.is(Op::Forall) ? T.args().size() - 1 : 1);
  if (!isConnective(T) || T.is(Op::Or))
    return std::nullopt;
  return T.is(Op::Not) ? ArrayRef<Term>() : T.args();
}

bool Library::isStable(Term T) {
  std::optional<ArrayRef<Term>> Parts = findConclusions(T);
  return isDecidable(T) || (Parts && llvm::all_of(*Parts, isStable));
}

std::string Library::proveStable(TermPrinter &P, Term T) {
  if (T.is(Op::Forall)) {
    std::string Predicate = printPredicate(P, T);
    return "(" +
           lemma("forall (A' : Set) (P' : A' -> Prop), (forall x', ~ ~ P' x' "
                 "-> P' x') ->\n    ~ ~ (forall x', P' x') -> forall x', P' x'",
                 "firstorder") +
           " " + Predicate + " " +
           P.lambda(T[0], [&] { return proveStable(P, T.body()); }) + ")";
  }
  if (std::optional<ArrayRef<Term>> Parts = findConclusions(T)) {
    std::string Statement = bindArguments(T);
    std::string Proofs;
    for (size_t I = T.args().size() - Parts->size(); I < T.args().size(); ++I) {
      Statement +=
          "(~ ~ " + argumentName(I) + " -> " + argumentName(I) + ") -> ";
      Proofs += " " + proveStable(P, T[I]);
    }
    return "(" +
           lemma(Statement + "~ ~ " + schemaOf(T) + " -> " + schemaOf(T),
                 "tauto") +
           printFormulas(P, T.args()) + Proofs + ")";
  }
  if (!isDecidable(T)) {
    Words.refuse("without an axiom, Coq cannot prove " + describe(T) +
                 " by contradiction");
    return "";
  }
  std::string Name =
      lemma("forall A' : Prop, A' \\/ ~ A' -> ~ ~ A' -> A'", "tauto");
  return "(" + Name + " " + P.formula(T) + " " + proveDecidable(P, T) + ")";
}
