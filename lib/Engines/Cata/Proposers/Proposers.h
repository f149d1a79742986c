//===- Proposers.h - Where catamorphisms come from ------------------------===//
// Every catamorphism gives a sound abstraction, so a proposer may guess freely.
// A new one is a file here and a line in Proposers.def. Two sources do not fit
// that list: Synthesis.h learns from counterexamples as they come, and automata
// need clauses that are prepared in another way.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_PROPOSERS_PROPOSERS_H
#define CATALIA_LIB_ENGINES_CATA_PROPOSERS_PROPOSERS_H

#include "Engines/Cata/Core/Abstraction.h"

namespace catalia::cata {

struct Proposal {
  std::string Name;
  Catamorphism Cata;
  /// When it joins in, and how fast it uses up its share. See Limits.h.
  Seconds Delay{0};
  double Rate = 1;
  /// A favourite enters both tournaments. The others are dealt out in turn.
  bool IsFavourite = false;
};

/// \p Sizes is the result of `makeSizes`, whose symbols a proposal may share.
#define CATALIA_PROPOSER(Name, Function, Delay)                                \
  std::vector<Proposal> Function(const Module &Mod, const Catamorphism &Sizes, \
                                 Search &S);
#include "Proposers.def"

/// The size of recursive data, and an exact image of the rest.
Catamorphism makeSizes(const Module &Mod, const FoldCatalogue &Folds);

/// Adds the folds of \p Extra to \p Base, less those that it has under any
/// name.
Catamorphism combine(Context &Ctx, const Catamorphism &Base,
                     const Catamorphism &Extra);

/// Looks for a tree automaton that proves \p Mod, with ever more states.
Outcome solveByAutomata(const Module &Mod, Search &S);

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_PROPOSERS_PROPOSERS_H
