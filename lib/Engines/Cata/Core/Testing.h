//===- Testing.h - Test a catamorphism on a counterexample ----------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_CORE_TESTING_H
#define CATALIA_LIB_ENGINES_CATA_CORE_TESTING_H

#include "catalia/Engines/Engine.h"

namespace catalia::cata {

/// Why a catamorphism admits a spurious counterexample.
struct Confusion {
  /// The counterexample's formula, with values for its data.
  Term Instance;
  /// The sides of its equations that differ and have the same image.
  Bindings Pairs;
};

/// Looks for data whose image under \p Cata satisfies that of \p Formula, among
/// ever deeper values.
std::optional<Confusion> findSatisfyingData(const Module &Mod, Term Formula,
                                            const Catamorphism &Cata,
                                            const Search &S, Seconds Budget,
                                            unsigned MaxDepth);

/// The image of a formula.
Term abstractFormula(const Module &Mod, Term Formula, const Catamorphism &Cata);

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_CORE_TESTING_H
