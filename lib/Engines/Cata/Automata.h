//===- Automata.h - Catamorphisms with finitely many values ---------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_AUTOMATA_H
#define CATALIA_LIB_ENGINES_CATA_AUTOMATA_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// Looks for a tree automaton that proves the clauses, with ever more states.
Outcome solveByAutomata(const Module &Input, Search &S);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_AUTOMATA_H
