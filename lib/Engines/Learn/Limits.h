//===- Limits.h - The tuning numbers of the learn engine ------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_LIMITS_H
#define CATALIA_LIB_ENGINES_LEARN_LIMITS_H

#include "catalia/Support/Deadline.h"

namespace catalia::learn::limits {

// The rounds. Each doubles the time and the samples.

/// Before the first round, the first forms are tried with so many times less.
constexpr unsigned GlanceFactor = 5, FormsAtAGlance = 2;
/// Enough for a loop of some thousand turns.
constexpr Seconds GlanceAtLongRuns(0.004);

/// The time of one form of invariant in the first round.
constexpr Seconds FirstSlice(0.5);
/// Steps of the runs in the first round, for each clause and each disjunction.
constexpr size_t StepsPerBranch = 150;
/// States of one predicate that the first round learns from.
constexpr size_t FirstStates = 150;
/// More states than this show nothing new, so the search ends.
constexpr size_t MaxStates = 2400;

/// A state without cells gives one sample only, so this many times more count.
constexpr size_t StatesPerSampledArray = 6;

// Running the clauses.

/// A random choice often misses a guard; more tries than this seldom help.
constexpr unsigned TriesPerClause = 4;
/// Choices of disjuncts that one try may take back.
constexpr unsigned MaxBacktracks = 24;
/// After this many misses, a clause that never fired is given to the solver.
constexpr unsigned MissesBeforeSolver = 24;
/// States to keep for each path through a clause, before thinning them out.
constexpr unsigned StatesPerPath = 6;
/// A run this long shows the phases of most loops with constant bounds.
constexpr unsigned LongestRun = 250'000;
/// Clauses in a cycle that a run may leap over: enough for a counter modulo 6.
constexpr unsigned MaxCycle = 6;
/// If no literal is larger, plain runs see all phases.
constexpr int64_t ShortLoop = 50;
/// New terms after which a run with arrays ends, besides those of its numbers.
constexpr size_t TermsPerRun = 10'000;
/// Numbers that grow beyond this many bits end a run.
constexpr unsigned MaxNumberBits = 256;
/// The cells of an arbitrary array that get values of their own.
constexpr unsigned RandomCells = 14;
/// Facts to scan for one that fits a further atom of a body.
constexpr unsigned JoinCandidates = 64;
/// All facts are kept for the derivation, so this bounds the memory.
constexpr size_t MaxFacts = 600'000;

// Choosing atoms.

/// The keys of a state's arrays at which it is sampled.
constexpr size_t IndicesPerState = 20;
/// Atoms of one predicate. Each slows the search for every lemma.
constexpr size_t MaxAtoms = 2500;
/// In fewer samples, two arguments may well be equal by chance.
constexpr size_t MinSamplesOfDuplicate = 30;
/// Comparisons that one predicate takes from the clauses.
constexpr size_t MaxMinedAtoms = 80;
/// The first of those split the samples into phases.
constexpr size_t MaxPhaseGuards = 14;
/// A counter with at most this many values gets a phase for each.
constexpr size_t MaxCounterValues = 34;
/// Literals of the clauses that an argument is compared with.
constexpr size_t MaxThresholds = 8;
/// The same for a tag, such as the state of a protocol, which needs no orders.
constexpr size_t MaxTags = 48;
/// Enough for the sum of squares.
constexpr unsigned MaxDegree = 3;
/// Monomials in a polynomial equation.
constexpr size_t MaxMonomials = 56;
/// An equation with larger coefficients is a coincidence.
constexpr int64_t MaxCoefficient = 2000;

// Learning.

/// Samples on which all atoms are evaluated at the start.
constexpr size_t FirstRows = 40;
/// A literal this cheap that holds of all samples is assumed from the start.
constexpr unsigned MaxEagerCost = 3;
/// A lemma this short is assumed for all clauses, once one has needed it.
constexpr size_t MaxEagerLiterals = 2;
/// The size of a constraint, and the cases, up to which propagation is tried
/// before the solver. It is the faster of the two only on small problems.
constexpr unsigned NodesAtAGlance = 60, CasesAtAGlance = 4;
/// A query that takes longer is nonlinear, and its lemma is given up.
constexpr Seconds QueryTime(0.5);

} // namespace catalia::learn::limits

#endif // CATALIA_LIB_ENGINES_LEARN_LIMITS_H
