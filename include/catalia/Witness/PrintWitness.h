//===- PrintWitness.h - An outcome as the solver prints it ----------------===//

#ifndef CATALIA_WITNESS_PRINTWITNESS_H
#define CATALIA_WITNESS_PRINTWITNESS_H

#include "catalia/Witness/Witness.h"

namespace catalia {

/// Prints a model or a derivation for \p Mod, or a reason as a comment.
void printOutcome(raw_ostream &OS, const Module &Mod, const Outcome &Result);

} // namespace catalia

#endif // CATALIA_WITNESS_PRINTWITNESS_H
