//===- RecoverFunctions.h - The recovered functions, as passes ------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERFUNCTIONS_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERFUNCTIONS_H

#include "Recovery.h"
#include "catalia/Pass/Registry.h"

namespace catalia::induct {

/// A line for the meaning of each relation, and one for each function.
std::vector<std::string> describeReading(Recovered &Reading);

void registerFunctionPasses(Registry &Known);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERFUNCTIONS_H
