//===- Instances.h - Where to instantiate a fact about all cells ----------===//

#ifndef CATALIA_CHECK_INSTANCES_H
#define CATALIA_CHECK_INSTANCES_H

#include "catalia/IR/Context.h"

namespace catalia {

/// The value of \p Var at which the index \p Pattern is \p Index, if there is
/// one: `(j - p) div 4` for `p + 4 * k` and `j`. Null unless \p Pattern is
/// \p Var itself or linear in it.
Term solveForIndex(Context &Ctx, Term Var, Term Pattern, Term Index);

/// The tuples that take one of each of the \p Choices. Late choices are left
/// out until there are at most \p Limit.
std::vector<SmallVector<Term>>
combineChoices(ArrayRef<SmallVector<Term>> Choices, size_t Limit);

} // namespace catalia

#endif // CATALIA_CHECK_INSTANCES_H
