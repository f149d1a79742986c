//===- Abstraction.h - One try with one catamorphism ----------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_ABSTRACTION_H
#define CATALIA_LIB_ENGINES_CATA_ABSTRACTION_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// The pipeline up to `apply-cata`, with the user's catamorphism or a default.
std::string getPreparation(const SearchOptions &Options,
                           bool GuardAllVariables);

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

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_ABSTRACTION_H
