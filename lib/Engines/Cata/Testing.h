//===- Testing.h - Test a catamorphism on a counterexample ----------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_TESTING_H
#define CATALIA_LIB_ENGINES_CATA_TESTING_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Looks for data whose image under \p Cata satisfies that of \p Formula, among
/// ever deeper values. Returns the formula with that data put in, or null.
Term findSatisfyingData(const Module &Mod, Term Formula,
                        const Catamorphism &Cata, const Search &S,
                        Seconds Budget, unsigned MaxDepth);

/// The image of a formula.
Term abstractFormula(const Module &Mod, Term Formula, const Catamorphism &Cata);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_TESTING_H
