//===- Case.h - One conjunction over a predicate's parameters -------------===//

#ifndef CATALIA_LIB_ENGINES_SUMMARIZE_CASE_H
#define CATALIA_LIB_ENGINES_SUMMARIZE_CASE_H

#include "catalia/Check/Propagator.h"

namespace catalia::summarize {

/// Conjuncts over the parameters alone.
using Case = SmallVector<Term, 0>;

/// What \p Facts say of \p Params, if those have the values \p Args. What needs
/// another variable is lost. The facts are the last that \p Propagate has made.
///
/// For P(x + 1, x, y) and the facts 0 <= x and x < h, the case is b = a - 1
/// and 1 <= a, with parameters a, b and c.
Case project(Context &Ctx, Propagator &Propagate, ArrayRef<Term> Facts,
             ArrayRef<Term> Args, ArrayRef<Term> Params);

/// Those of \p Formulas that follow from \p Known.
Case keepImplied(Propagator &Propagate, const Case &Known,
                 ArrayRef<Term> Formulas);

/// A case that both imply. Its conjuncts are those of \p Old or halves of its
/// equations, so a chain of such joins ends.
Case widen(Context &Ctx, Propagator &Propagate, const Case &Old,
           const Case &New);

} // namespace catalia::summarize

#endif // CATALIA_LIB_ENGINES_SUMMARIZE_CASE_H
