//===- CataSpec.h - Catamorphisms as users write them ---------------------===//

#ifndef CATALIA_IR_CATASPEC_H
#define CATALIA_IR_CATASPEC_H

#include "catalia/IR/CataBuilder.h"

namespace catalia {

/// The version that printCataSpec() writes, and the last that can be read.
constexpr unsigned CataSpecVersion = 1;

/// Reads named folds and definitions by cases, and gives every datatype of
/// \p Mod that they leave out a default image.
Expected<Catamorphism> parseCataSpec(const Module &Mod,
                                     const FoldCatalogue &Catalogue,
                                     SourceFile &Spec);

/// Prints a catamorphism file, with every datatype by cases.
void printCataSpec(raw_ostream &OS, const Module &Mod,
                   const Catamorphism &Cata);

} // namespace catalia

#endif // CATALIA_IR_CATASPEC_H
