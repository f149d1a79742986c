//===- Generalize.h - Conjecture lemmas from a goal that is stuck ---------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_GENERALIZE_H
#define CATALIA_LIB_ENGINES_INDUCT_GENERALIZE_H

#include "Goal.h"
#include "Tester.h"

namespace catalia::induct {

/// Sets of literals that pass the tests, most general first. Each follows from
/// the goal and the steps that are logged, with its aliases read as their
/// origins, so refuting one refutes the goal.
std::vector<Exprs> proposeLemmas(Theory &Known, Tester &Tests, Steps &Log,
                                 const Goal &G);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_GENERALIZE_H
