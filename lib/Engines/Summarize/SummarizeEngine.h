//===- SummarizeEngine.h - Settle easy systems without a solver -----------===//
// Most queries of a verifier fall to constants, equalities and bounds, if the
// paths through the program are kept apart. This engine runs the clauses
// forward on symbolic values, and keeps a few cases for each predicate: trace
// partitioning (Mauborgne and Rival, 2005). It takes milliseconds, so it goes
// first, and gives up rather than search.
//
//   Case       one conjunction over a predicate's parameters, and joins of two
//   Summaries  the fixpoint: a model if it reaches no query
//   Trace      the derivation behind a query that it does reach, if any
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SUMMARIZE_SUMMARIZEENGINE_H
#define CATALIA_LIB_ENGINES_SUMMARIZE_SUMMARIZEENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerSummarizeEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SUMMARIZE_SUMMARIZEENGINE_H
