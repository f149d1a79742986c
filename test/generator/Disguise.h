//===- Disguise.h - The ways in which users write a clause ----------------===//

#ifndef CATALIA_TEST_GENERATOR_DISGUISE_H
#define CATALIA_TEST_GENERATOR_DISGUISE_H

#include "Vocabulary.h"
#include "catalia/Witness/Witness.h"

namespace catalia::generator {

/// A clause in its plainest form. The arguments of its atoms are total.
struct PlantedClause {
  SmallVector<Term> Vars, Body, Guards;
  Term Head;
};

/// A closed formula that is equivalent to \p Plain. Appends each variable that
/// it adds to \p Added, with the term whose value it takes in an instance.
Term disguise(Vocabulary &Words, PlantedClause Plain, Bindings &Added);

} // namespace catalia::generator

#endif // CATALIA_TEST_GENERATOR_DISGUISE_H
