//===- Rounds.h - Run the clauses and learn, by turns ---------------------===//
// Each round samples more, and then gives each form of invariant a slice of
// time. A search that was paused goes on with the new samples, and one that has
// failed starts again with atoms that fit them.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_ROUNDS_H
#define CATALIA_LIB_ENGINES_LEARN_ROUNDS_H

#include "Vocabulary.h"
#include "catalia/Engines/Engine.h"

namespace catalia::learn {

/// What the lemmas of an invariant may look like.
struct Form {
  CellOptions Cells;
  unsigned MaxLiterals;
  AtomSources Sources;
};

/// Searches for a witness for normal clauses without records. The likeliest of
/// the \p Forms comes first.
Outcome learnInRounds(const Module &Mod, const Search &S, ArrayRef<Form> Forms);

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_ROUNDS_H
