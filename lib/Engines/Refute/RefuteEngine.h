//===- RefuteEngine.h - Find counterexamples by running the clauses -------===//
// The clauses are read as a constraint logic program (Jaffar and Lassez, 1987),
// whose goal is `false`. Each folder uses only those before it:
//
//   Compile/   clauses to instructions        Rules.h, then Bytecode.h
//   Machine/   one search within bounds       Machine.h
//   Search/    which searches run, how long   Schedule.h
//
// Unrolling.h stands apart: it leaves the search to an SMT solver.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_REFUTEENGINE_H
#define CATALIA_LIB_ENGINES_REFUTE_REFUTEENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerRefuteEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_REFUTE_REFUTEENGINE_H
