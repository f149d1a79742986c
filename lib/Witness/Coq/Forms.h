//===- Forms.h - Terms as the proof sees them -----------------------------===//
// To put `(< x y)` for `b` in the formula `b = true` gives `(x <? y) = true` in
// Coq, and not `x < y`. So that substitution means the same here as there, the
// proof works on *prepared* terms. In those, a formula that is used as a value
// is wrapped in `box`, an identity function, and `and` and `or` are binary.
// Coq sees no difference between a term and its prepared form.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_WITNESS_COQ_FORMS_H
#define CATALIA_LIB_WITNESS_COQ_FORMS_H

#include "catalia/IR/Walk.h"

namespace catalia::coq {

/// Whether \p T is a formula whose arguments are formulas. `true` is one.
bool isConnective(Term T);

class Forms {
public:
  explicit Forms(Context &Ctx);

  Term formula(Term T) { return prepare(T, /*AsValue=*/false); }
  Term value(Term T) { return prepare(T, /*AsValue=*/true); }
  SmallVector<Term> values(ArrayRef<Term> Terms);
  /// Gives each quantifier one variable, which its sort and depth determine.
  /// Formulas that differ in such names alone are then the same term.
  Term renameBinders(Term T);
  /// Both steps.
  Term normal(Term T) { return renameBinders(formula(T)); }

  Term box(Term T) { return Ctx.apply(Box, T); }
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

private:
  Term prepare(Term T, bool AsValue);
  Term variable(Sort S, unsigned Key);
  unsigned depthOf(Term T);

  Context &Ctx;
  Symbol Box;
  TermMap Prepared[2], Renamed;
  DenseMap<Term, unsigned> Depths;
  DenseMap<std::pair<Sort, unsigned>, Term> Variables;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_WITNESS_COQ_FORMS_H
