//===- ClosedForms.h - Recognise arithmetic in recursive functions --------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_CLOSEDFORMS_H
#define CATALIA_LIB_ENGINES_INDUCT_CLOSEDFORMS_H

#include "Tester.h"

namespace catalia::induct {

/// Expressions without recursion, over the parameters of function \p Callee,
/// that agree with it in the tests: polynomials, minima, maxima, comparisons
/// and equality. If \p OnNaturals, negative arguments are not tested.
Exprs guessClosedForms(Program &P, Tester &Tests, unsigned Callee,
                       bool OnNaturals);

/// A polynomial in \p Vars that agrees with \p Target in the tests, or null.
Expr fitPolynomial(Program &P, Tester &Tests, Expr Target, ArrayRef<Expr> Vars);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_CLOSEDFORMS_H
