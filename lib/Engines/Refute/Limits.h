//===- Limits.h - The numbers that tune the refute engine -----------------===//
// None can make an answer wrong. Work is counted in units of about one
// inference, so that a run repeats on any machine.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_LIMITS_H
#define CATALIA_LIB_ENGINES_REFUTE_LIMITS_H

#include "catalia/Support/Deadline.h"
#include <cstdint>

namespace catalia::refute::limits {

/// Beyond this many copies of clauses, the solver needs too much memory.
constexpr size_t MaxUnrolledClauses = 5000;
/// Turns double from the first, which finds a shallow bug, to the longest,
/// after which the deadline is still seen in time.
constexpr uint64_t FirstTurn = 500, LongestTurn = 128'000;
/// Bottom-up evaluation compiles the clauses again, so it joins in only from
/// this turn on. It then gets this many turns, against seven for the rest.
constexpr uint64_t FirstBottomUpTurn = LongestTurn / 8, BottomUpShare = 4;
/// Memory for one branch: of the search that runs what needs no guess, which
/// may be long, and of each other.
constexpr size_t MaxBytes = size_t(256) << 20, SearchBytes = size_t(32) << 20;
/// Terms and tabled facts are never freed. A term takes about a hundred bytes.
constexpr size_t MaxTerms = 4'000'000, MaxFacts = 600'000;
/// A branch that descends for ever costs its depth limit, so that starts low.
constexpr unsigned FirstDepth = 128, MaxDepth = 1 << 24;
/// The shortest random run must be long enough to reach a query.
constexpr uint64_t RestartUnit = 2000;
/// Looking for a smaller derivation takes this, and half of the work so far.
constexpr uint64_t ShrinkWork = 2000;
/// Spelling out an accelerated loop would exhaust memory before this.
constexpr uint64_t DeferredCallWork = 100'000'000;
/// What an operation on terms and a query to Z3 are taken to cost.
constexpr uint64_t TermWork = 20, OracleWork = 20000;
/// A query's time grows only once nothing else is left to try.
constexpr Seconds FirstOracleTime(0.25), MaxOracleTime(8);
/// A join is cut off here, lest one clause with many premises starve the rest.
constexpr unsigned MaxTuples = 1024, ResultsPerTuple = 8, WorkPerTuple = 10000;
/// Samples only spare queries of invariant inference, so they must be cheaper.
constexpr unsigned SampleTries = 64, WorkPerSample = 400;
constexpr Seconds SampleTime(0.1);

} // namespace catalia::refute::limits

#endif // CATALIA_LIB_ENGINES_REFUTE_LIMITS_H
