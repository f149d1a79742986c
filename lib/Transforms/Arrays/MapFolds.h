//===- MapFolds.h - Sums over the entries of a map ------------------------===//
// A fold gives each entry a weight that is never negative, and adds the weights
// of the keys from `-n` to `n - 1`. The sum of a map is the fold of its
// positive entries less that of its negative ones. Two lemmas, both by
// induction on `n`, say how a store changes a fold and that it bounds any two
// weights.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TRANSFORMS_ARRAYS_MAPFOLDS_H
#define CATALIA_LIB_TRANSFORMS_ARRAYS_MAPFOLDS_H

#include "catalia/Witness/Witness.h"

namespace catalia {

class MapFold {
public:
  enum Kind : uint8_t {
    Positive,
    Negative,
    /// Counts the entries that are not 0 or false.
    Size,
  };

  /// \p Map is an array from integers.
  MapFold(Context &Ctx, Kind Weights, Sort Map);

  /// A function of a map and `n`.
  Symbol function() const { return Name; }
  Sort mapSort() const { return Name.domain()[0]; }

  /// What \p Store adds to the fold.
  Term changeBy(Term Store) const;
  /// The weights at \p Key and, if that is another, at \p Other.
  Term weighTwo(Term Map, Term Key, Term Other) const;
  /// Adds the function and its lemmas.
  void addTo(Model &M) const;

private:
  Term weigh(Term Entry) const;
  Term weighAt(Term Map, Term Key) const;

  Context *Ctx;
  Kind Weights;
  Symbol Name;
};

} // namespace catalia

#endif // CATALIA_LIB_TRANSFORMS_ARRAYS_MAPFOLDS_H
