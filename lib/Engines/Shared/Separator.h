//===- Separator.h - A short clause between samples and a state -----------===//
// A state is a row of truth values, one for each atom. A clause of negated
// literals of a bad row holds of a sample if the two differ in one of its
// atoms, so the clause is a hitting set of those differences. For the samples
// 110 and 011 and the bad row 111, the atoms 1 and 3 are one. The search is
// branch and bound, from the sample that is nearest to the bad row.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_SEPARATOR_H
#define CATALIA_LIB_ENGINES_SHARED_SEPARATOR_H

#include "catalia/Support/LLVM.h"
#include "llvm/ADT/BitVector.h"
#include <optional>

namespace catalia {

using Row = llvm::BitVector;

struct Separator {
  /// In ascending order.
  SmallVector<unsigned, 4> Atoms;
  unsigned Cost = 0;
};

/// At most \p MaxSize atoms, such that each of the \p Samples differs from
/// \p Bad in one. It is the cheapest below \p MaxCost that a bounded search
/// finds.
std::optional<Separator> separate(ArrayRef<Row> Samples, const Row &Bad,
                                  ArrayRef<unsigned> Costs, unsigned MaxSize,
                                  unsigned MaxCost);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_SEPARATOR_H
