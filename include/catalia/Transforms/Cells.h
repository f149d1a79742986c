//===- Cells.h - The cells that stand for an array ------------------------===//

#ifndef CATALIA_TRANSFORMS_CELLS_H
#define CATALIA_TRANSFORMS_CELLS_H

#include "catalia/IR/Module.h"

namespace catalia {

struct CellOptions {
  /// How many indices are tracked at once. Order and mutual exclusion need two.
  /// With none, the arrays stay as they are.
  unsigned Count = 1;
  /// Whether to track the cells that a tracked cell points to.
  bool Links = false;
};

/// What the pass track-cells makes of one predicate: it holds of `Params` if
/// its abstraction holds of `Args` for all `Indices`.
struct CellView {
  enum Role : uint8_t { Scalar, Index, Cell, LinkedCell };
  SmallVector<Term> Params;
  SmallVector<Term> Indices;
  SmallVector<Term> Args;
  /// One for each of `Args`.
  SmallVector<Role> Roles;
};

/// One view for each predicate of a module of normal clauses.
std::vector<CellView> chooseCells(const Module &Mod, CellOptions Options);

/// Whether the clauses use what they read from an array as an index.
bool followsPointers(const Module &Mod);

/// The sorts of the maps that track-sums follows: from integers to integers or
/// Booleans, empty in some clause and written in some clause.
SmallVector<Sort> findSummableMaps(const Module &Mod);

} // namespace catalia

#endif // CATALIA_TRANSFORMS_CELLS_H
