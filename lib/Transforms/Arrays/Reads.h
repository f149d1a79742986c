//===- Reads.h - Read arrays through their stores -------------------------===//
// This folder holds the passes that turn arrays, maps and heaps into numbers:
// split-records leaves arrays of scalars, track-cells replaces each by a few of
// its cells, and track-sums adds the sum of its entries.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TRANSFORMS_ARRAYS_READS_H
#define CATALIA_LIB_TRANSFORMS_ARRAYS_READS_H

#include "catalia/IR/Walk.h"

namespace catalia {

/// Gives the element of an array that is no store, choice or constant.
using CellReader = function_ref<Term(Term Array, Term Index)>;

/// Replaces each read of a store, of an `ite` or of a constant array by a
/// choice among plain reads: `select(store(a, i, v), j)` becomes
/// `ite(i = j, v, select(a, j))`. By default those stay reads.
Term resolveReads(Context &Ctx, Term Root, CellReader Read = nullptr);

/// The arrays that \p Array is made of by stores and choices.
SmallVector<Term, 2> findSources(Term Array);

} // namespace catalia

#endif // CATALIA_LIB_TRANSFORMS_ARRAYS_READS_H
