//===- Sorting.h - A stable sort ------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_SORTING_H
#define CATALIA_LIB_ENGINES_SHARED_SORTING_H

#include <algorithm>
#include <iterator>
#include <list>

namespace catalia {

/// In place of `std::stable_sort`, in whose code in libstdc++ 12 Clang finds a
/// deprecated call.
template <typename Range, typename Less>
void sortStably(Range &List, Less Before) {
  std::list Sorted(std::make_move_iterator(List.begin()),
                   std::make_move_iterator(List.end()));
  Sorted.sort(Before);
  std::move(Sorted.begin(), Sorted.end(), List.begin());
}

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_SORTING_H
