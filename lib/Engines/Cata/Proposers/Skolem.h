//===- Skolem.h - Read a function off a formula ---------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_PROPOSERS_SKOLEM_H
#define CATALIA_LIB_ENGINES_CATA_PROPOSERS_SKOLEM_H

#include "catalia/Witness/Oracle.h"

namespace catalia::cata {

/// A term over \p Inputs that equals \p Output wherever \p Formula holds, or
/// null if none is found. If \p Output is null, a formula over \p Inputs that
/// holds about where \p Formula can. \p Solver is left as it was.
Term solveForOutput(Context &Ctx, Term Formula, ArrayRef<Term> Inputs,
                    Term Output, Oracle &Solver);

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_PROPOSERS_SKOLEM_H
