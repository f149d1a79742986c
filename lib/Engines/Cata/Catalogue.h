//===- Catalogue.h - The catamorphisms to try first -----------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_CATALOGUE_H
#define CATALIA_LIB_ENGINES_CATA_CATALOGUE_H

#include "catalia/IR/CataBuilder.h"

namespace catalia {

struct Proposal {
  std::string Name;
  Catamorphism Cata;
};

/// Combinations of named folds that suit the datatypes of \p Mod, likeliest
/// first. The first is `size`; others that include it share its symbols.
std::vector<Proposal> proposeFromCatalogue(const Module &Mod,
                                           const FoldCatalogue &Folds);

/// Adds the folds of \p Extra to \p Base, less those that it has under any
/// name.
Catamorphism combine(Context &Ctx, const Catamorphism &Base,
                     const Catamorphism &Extra);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_CATALOGUE_H
