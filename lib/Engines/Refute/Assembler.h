//===- Assembler.h - From the machine's instances to a derivation ---------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_ASSEMBLER_H
#define CATALIA_LIB_ENGINES_REFUTE_ASSEMBLER_H

#include "Machine.h"
#include "catalia/Witness/DerivationBuilder.h"

namespace catalia::refute {

/// Makes the calls that were deferred. Fails if one is too long to spell.
Expected<Derivation> assembleDerivation(Program &Prog, LazyOracle &Solver,
                                        ArrayRef<Instance> Instances);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_ASSEMBLER_H
