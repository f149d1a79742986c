//===- Schedule.h - Share the time among ways to search -------------------===//
// No one order of goals suits all programs, so several top-down searches
// (IteratedSearch.h) and a bottom-up one (BottomUp.h) take turns. Turns are
// measured in work, not in time, so a run can be repeated.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_SEARCH_SCHEDULE_H
#define CATALIA_LIB_ENGINES_REFUTE_SEARCH_SCHEDULE_H

#include "Engines/Refute/Machine/Machine.h"
#include "catalia/Engines/Engine.h"

namespace catalia::refute {

/// A derivation of `false`, or why none was found.
Outcome searchForDerivation(Bytecode &Prog, const Search &S, Deadline End,
                            uint64_t MaxRounds);

/// Makes the calls that were deferred. Fails if one is too long to spell.
Expected<Derivation> assembleDerivation(Bytecode &Prog, LazyOracle &Solver,
                                        ArrayRef<Instance> Instances);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_SEARCH_SCHEDULE_H
