//===- Forms.h - Terms as the proof sees them -----------------------------===//
// To put `(< x y)` for `b` in the formula `b = true` gives `(x <? y) = true` in
// Coq, and not `x < y`. So that substitution means the same here as there, the
// proof works on *prepared* terms. In those, a formula that is used as a value
// is wrapped in `box`, an identity function, and `and` and `or` are binary.
// Coq sees no difference between a term and its prepared form.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_FORMS_H
#define CATALIA_LIB_TARGET_COQ_PROVER_FORMS_H

#include "Target/Coq/Statement/Vocabulary.h"

namespace catalia::coq {

/// Whether \p T is a formula whose arguments are formulas. `true` is one.
bool isConnective(Term T);

class Forms {
public:
  explicit Forms(Vocabulary &Words);

  Term formula(Term T) { return prepare(Words.lower(T), /*AsValue=*/false); }
  Term value(Term T) { return prepare(Words.lower(T), /*AsValue=*/true); }
  SmallVector<Term> values(ArrayRef<Term> Terms);
  /// Gives each quantifier one variable, which its sort and depth determine.
  /// Formulas that differ in such names alone are then the same term.
  Term renameBinders(Term T);
  /// Both steps.
  Term normal(Term T) { return renameBinders(formula(T)); }

  /// Computes what Coq's conversion does, so a proof of a prepared term is one
  /// of the result. `head (cons (1 + 2) l) <= x` becomes `3 <= x`.
  Term reduce(Term T);

  Term box(Term T) { return Ctx.apply(Box, T); }
  Term unbox(Term T) const { return isBox(T) ? T[0] : T; }
  Term flag(bool Value) { return box(Ctx.getBool(Value)); }
  bool isBox(Term T) const { return T.symbol() == Box; }
  /// A function that the proof itself defines. \p Name must have a prime.
  Symbol makeFunction(const Twine &Name, ArrayRef<Sort> Domain, Sort Range);
  /// Always the same variable, so that equal patterns are the same term.
  Term placeholder(Sort S, unsigned Index) { return variable(S, 2 * Index); }

  /// `~ ~ T`. Coq's logic is constructive, so a refutation shows no more.
  Term doubleNegation(Term T) { return negation(negation(T)); }
  /// Unlike those of Context, these never simplify.
  Term negation(Term T) { return Ctx.make(Op::Not, T); }
  Term equation(Term A, Term B) { return Ctx.make(Op::Eq, {A, B}); }
  Term implication(Term A, Term B) { return Ctx.make(Op::Implies, {A, B}); }

  Vocabulary &Words;
  Context &Ctx;

private:
  Term reduceNode(Term T);
  Term reduceBoolean(Term T);
  Term compare(Term A, Term B);
  Term prepare(Term T, bool AsValue);
  Term variable(Sort S, unsigned Key);
  unsigned depthOf(Term T);

  Symbol Box;
  TermMap Prepared[2], Renamed, Reduced;
  /// Numerals, truth values, and data built of such.
  DenseSet<Term> Constants;
  DenseMap<Term, unsigned> Depths;
  DenseMap<std::pair<Sort, unsigned>, Term> Variables;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_FORMS_H
