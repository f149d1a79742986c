//===- Polarity.h - The signs under which subformulas stand ---------------===//

#ifndef CATALIA_SMTLIB_POLARITY_H
#define CATALIA_SMTLIB_POLARITY_H

#include "catalia/IR/Term.h"

namespace catalia {

/// Calls \p Visit on each atom and quantifier of \p Formula, with whether it
/// stands under an even number of negations. One that stands in a condition,
/// an equation or an argument has both signs.
void forEachSigned(Term Formula,
                   function_ref<void(Term, bool IsPositive)> Visit);

} // namespace catalia

#endif // CATALIA_SMTLIB_POLARITY_H
