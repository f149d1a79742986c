//===- Simplifier.h - Equivalent terms that are smaller -------------------===//

#ifndef CATALIA_IR_SIMPLIFIER_H
#define CATALIA_IR_SIMPLIFIER_H

#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Walk.h"

namespace catalia {

/// A sum of integer terms with coefficients, and a constant.
struct LinearSum {
  /// No coefficient is zero.
  std::map<Term, Integer> Coefficients;
  Integer Constant;

  /// Adds \p Factor times a simplified integer term.
  void add(Term T, const Integer &Factor);
  /// The difference of two simplified integer terms.
  static LinearSum difference(Term A, Term B);
  Term toTerm(Context &Ctx) const;
};

/// Whether a linear sum takes \p T as one summand.
inline bool isSummand(Term T) {
  return !T.is(Op::Numeral) && !hasTrait(T, RingOp);
}

/// Folds constants, flattens connectives, splits equations between
/// constructors and brings integer arithmetic to a linear form with `<=` and
/// `=` alone. It remembers its results.
class Simplifier {
public:
  explicit Simplifier(Context &Ctx) : Ctx(Ctx) {}

  /// Also replaces \p Var. Must not follow a use that has met \p Var.
  void bind(Term Var, Term Simplified) { Cache[Var] = Simplified; }
  Term operator()(Term T);

  /// The operator of \p Original, applied to simplified \p Args.
  Term simplifyNode(Term Original, ArrayRef<Term> Args);

private:
  Term simplifyNot(Term A);
  Term simplifyJunction(Op Kind, ArrayRef<Term> Args);
  Term simplifyIte(Term Condition, Term Then, Term Else);
  Term simplifyEquation(Term A, Term B);
  Term simplifyFlatEquation(Term A, Term B);
  Term simplifyArithmetic(Term T);
  /// `Sum <= 0` or `Sum = 0`.
  Term compareWithZero(Op Kind, LinearSum Sum);

  Context &Ctx;
  TermMap Cache;
};

inline Term simplify(Context &Ctx, Term T) { return Simplifier(Ctx)(T); }

/// The ways to read a simplified \p Conjunct as `variable = term`, best first.
/// The term may mention the variable.
SmallVector<std::pair<Term, Term>, 4> findSolutions(Context &Ctx,
                                                    Term Conjunct);

} // namespace catalia

#endif // CATALIA_IR_SIMPLIFIER_H
