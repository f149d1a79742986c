//===- Sorting.h - A stable sort for short lists --------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SORTING_H
#define CATALIA_LIB_ENGINES_INDUCT_SORTING_H

#include "catalia/Support/LLVM.h"

namespace catalia::induct {

/// Needs no buffer, unlike `std::stable_sort`.
template <typename Range, typename Less>
void sortStably(Range &List, Less Before) {
  for (auto Next = List.begin(); Next != List.end(); ++Next)
    std::rotate(std::upper_bound(List.begin(), Next, *Next, Before), Next,
                Next + 1);
}

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SORTING_H
