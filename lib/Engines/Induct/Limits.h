//===- Limits.h - The tuning numbers of the induct engine -----------------===//
// None bears on soundness. Work is in the units of Prover::work, and a share of
// N is an Nth of the work at hand.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_LIMITS_H
#define CATALIA_LIB_ENGINES_INDUCT_LIMITS_H

#include "catalia/Support/Deadline.h"

namespace catalia::induct::limits {

// The rounds. Work doubles in each, so the last costs as much as all before it.
constexpr unsigned NumRounds = 16;
/// Enough for most clauses that need no lemma, and for a first conjecture.
constexpr uint64_t FirstWork = 60'000;
/// A level of lemmas costs less than an unrolling, so it is added more often.
constexpr unsigned nestingIn(unsigned Round) { return 1 + (Round + 1) / 2; }
constexpr unsigned unrollingsIn(unsigned Round) { return 2 + Round / 3; }
/// Expressions are never freed; this many take about a gigabyte.
constexpr size_t MaxExpressions = 9'000'000;
/// A failed test is replayed at once or not at all, so a few brief tries do.
constexpr size_t MaxReplayedTests = 4;
constexpr Seconds ReplayTime(0.25);

/// Merged branches grow fast, and then larger shapes are no better.
constexpr unsigned MaxSymbolicWork = 200'000, MaxAbandonedShapes = 6;
constexpr Seconds ShapeTime(2);
/// Each counterexample that the checker refuses has cost a proof of the axioms.
constexpr unsigned MaxRefusedCounterexamples = 8;
/// Tests of one size and one completion, before others get their turn.
constexpr unsigned TestsPerBatch = 400, MaxTestedSize = 80;
/// Z3 settles the step of an induction on integers at once or not at all.
constexpr Seconds IntegerStepTime(0.5);
constexpr size_t MaxPivots = 12;

// Testing. A rare premise needs many tests; a law is tested for every term.
constexpr unsigned NumTests = 384, NumFittingTests = 160, NumLawTests = 96;
/// A function may not terminate, and its runs use the native stack.
constexpr unsigned MaxCallsPerRun = 3000, MaxCallDepth = 200;
/// An opaque sort has few values in tests, so that equal ones are likely.
constexpr unsigned NumOpaqueValues = 4;
/// Runs without a value are the slow ones, so testing ends after this many.
constexpr unsigned MaxFailedRuns = 48, MaxLawFailures = NumLawTests / 3;
/// 64 MB of remembered data and calls.
constexpr size_t MaxEvaluatorCells = 1 << 23;
/// A fit with large coefficients, or a law that few tests bear out, is chance.
constexpr int64_t MaxFittedCoefficient = 16;
constexpr unsigned MinConfirmations = 8, MinSupport = 6;
/// These give 35 monomials, well below the number of tests.
constexpr unsigned MaxFittedDegree = 3, MaxNonlinearVariables = 4;

// Rewriting. Rules may loop or grow a term, and so may their conditions.
constexpr unsigned MaxRewriteDepth = 150, MaxRewriteWork = 4000,
                   MaxRewrittenSize = 600, MaxConditionDepth = 3,
                   MaxSequentChanges = 200;

// Recovery. The prover recurses on expressions, so large ones stay outside.
constexpr unsigned MaxImportedSize = 500, MaxTreeNodes = 2000;
/// The body of a definition is rewritten one branch at a time.
constexpr unsigned MaxDefinitionSize = 20'000;
/// An axiom may be used without knowing that it terminates. A measure still
/// helps induction, so its lemmas are sought for this many rounds.
constexpr unsigned NumMeasureSearchRounds = 3;
/// The places of the results in a group of relations multiply.
constexpr size_t MaxReadings = 64;
/// A recursion may wrap a closure in another at each call.
constexpr unsigned MaxSpecializations = 64, MaxClosureDepth = 8;
/// Tests meet small numerals by chance. Large ones leave room for arithmetic.
constexpr int64_t MaxSmallNumeral = 4, MaxNumeral = int64_t(1) << 40;
/// A small function without recursion would only hide its body from lemmas.
constexpr unsigned MaxInlinedTest = 16, MaxInlinedTerm = 40;

// Proving. A clause or a lemma gets room for several inductions.
constexpr unsigned ClauseWorkFactor = 3, LemmaWorkFactor = 2;
/// The work for a claim pays for this many orders of induction in full.
constexpr size_t FullInductions = 2;
/// For a lemma within a proof; for a try that is cheap if it works at all; and
/// for seeing that a conjecture is too trivial to keep.
constexpr unsigned NestingShare = 3, QuickShare = 4, TrivialShare = 32;
/// Cases multiply, and a good split is nearly always among the first.
constexpr unsigned MaxSplitDepth = 24, MaxSplitChoices = 2,
                   MaxObstacleDepth = 4;
/// A lemma may have to look two constructors deep.
constexpr unsigned MinUnrollings = 2;
/// One instance brings the triggers of the next, and so on without end.
constexpr unsigned NumInstanceRounds = 3, NumMeasureRounds = 2,
                   MaxTriggerVisits = 400;
/// Each fact slows every later rewrite, and may cost a split.
constexpr unsigned MaxHypotheses = 10, MaxHypothesesPerValue = 3,
                   MaxLemmaInstances = 12;
/// Recursions on numbers take small steps.
constexpr int64_t MaxInductionStep = 4;
/// Each move is tested, and each subset of a variable's occurrences is a move.
constexpr unsigned MaxGeneralizedSize = 250, MaxGeneralizations = 8,
                   MaxOccurrences = 6;
/// Exploration matches each conjecture against all of these.
constexpr size_t MaxStuckCalls = 400;

// Lemma sources. Exploring gets most of a round, and spreads it over many laws.
constexpr unsigned ExplorationWorkFactor = 16, ConjectureShare = 40;
/// The size of an observation of a binary function, as `count(n, f(x, y))` is.
constexpr unsigned BasicTermSize = 5;
/// Some sizes are explored twice, since lemmas of one size need one another.
constexpr unsigned termSizeIn(unsigned Round) {
  return BasicTermSize + (Round + 1) * 2 / 3;
}
/// Associativity needs three variables.
constexpr unsigned NumDataVariables = 3, NumOtherVariables = 2;
/// Their values take about 200 MB.
constexpr size_t MaxExploredTerms = 250'000;
/// A term is explained only by the earliest terms, which are the simplest.
constexpr size_t MaxBasis = 24, MaxScanned = 400, MaxFactors = 7;
/// Longer sums, and bounds on larger terms, are seldom of use.
constexpr size_t MaxSummands = 4, MaxBoundedSize = 5;
/// All signs of counters, sides of children and orders of digits are tried.
constexpr unsigned MaxSignSplits = 3, MaxOrderedChildren = 2, MaxDigits = 4;
/// Inference yields many facts, and those that the prover can use are easy.
constexpr Seconds InferenceTime(0.5);
constexpr size_t MaxBorrowedLemmas = 32, BorrowedShare = 16;

} // namespace catalia::induct::limits

#endif // CATALIA_LIB_ENGINES_INDUCT_LIMITS_H
