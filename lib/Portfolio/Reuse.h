//===- Reuse.h - Start from the model of an earlier query -----------------===//

#ifndef CATALIA_LIB_PORTFOLIO_REUSE_H
#define CATALIA_LIB_PORTFOLIO_REUSE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// A strategy that tries \p Earlier as a model of \p Mod, and then what still
/// holds of it as invariants. None if they have no predicate in common.
std::optional<Strategy> planReuse(const Module &Mod, const Model &Earlier);

} // namespace catalia

#endif // CATALIA_LIB_PORTFOLIO_REUSE_H
