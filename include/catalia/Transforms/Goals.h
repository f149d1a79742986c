//===- Goals.h - Take the goals of a module one at a time -----------------===//
// The models of Horn clauses are closed under intersection. So if each goal has
// a model by itself, their conjunction is a model of all.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_TRANSFORMS_GOALS_H
#define CATALIA_TRANSFORMS_GOALS_H

#include "catalia/Witness/Witness.h"

namespace catalia {

/// The positions of the normal clauses that state a property: the queries, and
/// the clauses of a predicate without arguments that only stands for `false`.
SmallVector<unsigned> findGoals(const Module &Mod);

/// \p Mod with its other goals made trivial. The clauses keep their positions,
/// so a derivation of the result is one of \p Mod.
Module keepOneGoal(const Module &Mod, unsigned Goal);

/// Makes each predicate of \p Into also say what it does in \p Other, and takes
/// over the functions and proofs that this needs.
void conjoinModel(Context &Ctx, Model &Into, const Model &Other);

} // namespace catalia

#endif // CATALIA_TRANSFORMS_GOALS_H
