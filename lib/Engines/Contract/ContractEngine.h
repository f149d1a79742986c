//===- ContractEngine.h - Prove programs by contracts of their functions --===//
// docs/contract.md explains the method.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_CONTRACTENGINE_H
#define CATALIA_LIB_ENGINES_CONTRACT_CONTRACTENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerContractEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CONTRACT_CONTRACTENGINE_H
