//===- Abstraction.h - One try with one catamorphism ----------------------===//
// Each value is replaced by its image, a tuple of integers. A model of the
// result gives a model of the input. A derivation may be spurious: under
// `size`, `cons(0, l) = cons(1, l)` becomes `n + 1 = n + 1`. So its shape is
// replayed on the data. Candidate.h solves the integer clauses, and Testing.h
// tells whether another catamorphism would admit the same spurious
// counterexample.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_CORE_ABSTRACTION_H
#define CATALIA_LIB_ENGINES_CATA_CORE_ABSTRACTION_H

#include "Engines/Cata/Limits.h"
#include "catalia/Engines/Engine.h"

namespace catalia::cata {

/// The pipeline `prepare-cata`, with the user's catamorphism or a default.
std::string getPreparation(const SearchOptions &Options,
                           bool GuardAllVariables);

// NOLINTNEXTLINE(bugprone-exception-escape): moving a variant does not throw.
struct Attempt {
  /// A witness for the prepared module, or why there is none.
  Outcome Result;
  /// If not null: a formula over data that is unsatisfiable, although its
  /// image under the catamorphism is not.
  Term Spurious = {};
};

/// Abstracts \p Prepared by \p Cata, and gives the integer clauses to \p Solve.
/// \p Round names the files that the user may have asked for.
Attempt tryCatamorphism(const Module &Prepared, const Catamorphism &Cata,
                        Search &S, const Twine &Round,
                        function_ref<Outcome(const Module &)> Solve);

/// Whether \p S is no datatype, or one whose usual image tells all values
/// apart: Peano numbers, and records and enumerations of such sorts.
bool hasExactImage(Sort S);

/// One line, for logs.
std::string describe(const Module &Mod, const Catamorphism &Cata);

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_CORE_ABSTRACTION_H
