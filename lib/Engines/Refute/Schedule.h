//===- Schedule.h - Share the time among ways to search -------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_SCHEDULE_H
#define CATALIA_LIB_ENGINES_REFUTE_SCHEDULE_H

#include "Program.h"
#include "catalia/Engines/Engine.h"

namespace catalia::refute {

/// A derivation of `false`, or why none was found.
Outcome searchForDerivation(Program &Prog, const Search &S, Deadline End,
                            uint64_t MaxRounds);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_SCHEDULE_H
