//===- Invariants.h - What a loop may keep, as a goal suggests ------------===//
// A goal about `(run events start)` is too weak for an induction, since the
// next call has another state. So the state becomes a variable.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_GUESSING_INVARIANTS_H
#define CATALIA_LIB_ENGINES_CONTRACT_GUESSING_INVARIANTS_H

#include "Engines/Contract/Proving/Claim.h"

namespace catalia::contract {

/// Untested statements, the most general first: that the loops in \p Goal keep
/// the difference of its sides, one of its sides, or its truth.
SmallVector<Term> suggestInvariants(const Program &Prog, const Claim &Goal);

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_GUESSING_INVARIANTS_H
