//===- Vocabulary.h - The atoms that invariants are made of ---------------===//
// Atoms come from templates over arguments that flow into one another, from the
// clauses, and from the samples of each phase: equations, congruences and
// bounds. A phase is where a guard of the clauses holds or fails (Riley and
// Fedyukovich, "Multi-Phase Invariant Synthesis", 2022), so a counter `y` that
// starts to follow `x` at 50 gives `x <= 49`, `y = 50` and `y = x`.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_VOCABULARY_H
#define CATALIA_LIB_ENGINES_LEARN_VOCABULARY_H

#include "Engines/Learn/Sampling/Tape.h"
#include "catalia/Analysis/ValueClasses.h"
#include "catalia/Transforms/Cells.h"

namespace catalia::learn {

struct Atom {
  /// Simplified, over the parameters of the predicate.
  Term Formula;
  /// What it costs to use its negation, and itself, in a lemma. The simpler
  /// literal is the likelier to hold beyond the samples.
  std::array<unsigned, 2> Costs;
  /// The positions of the parameters in it.
  SmallVector<unsigned, 2> Reads;
};

/// Where atoms may come from, besides the templates.
struct AtomSources {
  bool Comparisons = true;
  bool Equations = true;
  bool Phases = true;
  bool Congruences = true;
  bool Bounds = true;
  /// The highest degree of an equation.
  unsigned Degree = 1;

  bool readSamples() const { return Equations || Congruences || Bounds; }
};

/// What is known of one predicate.
struct Evidence {
  Symbol Predicate;
  ArrayRef<Term> Params;
  ArrayRef<CellView::Role> Roles;
  ArrayRef<Term> Comparisons;
  ArrayRef<State> Samples;
};

std::vector<Atom> chooseAtoms(Context &Ctx, const Evidence &Known,
                              const ValueClasses &Kinds, AtomSources Sources);

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_VOCABULARY_H
