//===- Limits.h - The tuning of the summarize engine ----------------------===//

#ifndef CATALIA_LIB_ENGINES_SUMMARIZE_LIMITS_H
#define CATALIA_LIB_ENGINES_SUMMARIZE_LIMITS_H

#include "catalia/Support/Deadline.h"

namespace catalia::summarize::limits {

/// The cases of a predicate, before further ones are joined with them. A
/// function has one for each way in which it can fail.
constexpr unsigned MaxCases = 24;
/// The same in a loop, where each case is one more round of unrolling.
constexpr unsigned MaxCasesInCycle = 6;
/// Applications of a clause to cases, on average. Systems that it settles take
/// a few.
constexpr unsigned MaxApplicationsPerClause = 40;
/// The splits of a constraint that may show an application to be idle.
constexpr unsigned MaxSplits = 16;
/// Traces to a query that are tried. Where the first few are spurious, a join
/// has lost what matters.
constexpr unsigned MaxTraces = 4;
/// A trace is a tree, which can be exponentially larger than the cases.
constexpr unsigned MaxTraceSteps = 1000;
/// Guesses at the values of a trace. By then Z3 would have started.
constexpr unsigned MaxGuesses = 100;
/// For Z3, on what propagation leaves of a trace.
constexpr Seconds TraceBudget(0.2);

} // namespace catalia::summarize::limits

#endif // CATALIA_LIB_ENGINES_SUMMARIZE_LIMITS_H
