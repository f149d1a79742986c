//===- Expansions.h - Spare the checker non-linear reasoning --------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_EXPANSIONS_H
#define CATALIA_LIB_ENGINES_INDUCT_EXPANSIONS_H

#include "Theory.h"

namespace catalia::induct {

/// The prover multiplies out a product once it knows the factors, and Z3 may
/// search for ever to do the same. This adds a lemma for each product in
/// \p Literals, small enough for Z3, and logs its instance.
void logExpansions(Theory &Known, Steps &Log, ArrayRef<Expr> Literals);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_EXPANSIONS_H
