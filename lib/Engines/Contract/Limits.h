//===- Limits.h - The numbers that tune the contract engine ---------------===//
// None can make an answer wrong.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_LIMITS_H
#define CATALIA_LIB_ENGINES_CONTRACT_LIMITS_H

#include "catalia/Support/Deadline.h"

namespace catalia::contract::limits {

/// The engine recurses over terms, so it leaves larger ones alone.
constexpr size_t MaxNodes = 3000;
/// Terms are never freed, and take about a hundred bytes each.
constexpr size_t MaxTerms = 6'000'000;
/// The bodies that are unfolded readily: of a function to Bool or Int, and of
/// any other.
constexpr size_t MaxCheapObserver = 80, MaxCheapFunction = 25;

// Testing.
/// A function may not terminate, and its runs use the native stack.
constexpr unsigned MaxCallsPerRun = 2000, MaxCallDepth = 300;
/// The values of one sort that are kept, and the constructors in one of them.
constexpr size_t MaxPool = 1500, MaxValueSize = 45;
/// The values that the program builds before any proof.
constexpr unsigned FirstGrowth = 1500;
/// The tests from which a contract is guessed, and the steps of the search for
/// a counterexample that it must then survive.
constexpr unsigned NumRows = 128, MaxRows = 1024, TestSteps = 700;
/// The search for a counterexample to the conjecture itself, and Z3's part in
/// it.
constexpr unsigned MaxTestRounds = 4000;
constexpr Seconds FirstSolveWork(0.03);

// Proving. A term's generation counts the unfoldings and instances behind it.
/// A lemma is guessed once all facts up to the first of these are in. The later
/// generations are for when none can be.
constexpr unsigned FirstGeneration = 2, LastGeneration = 4;
/// A violated definition is unfolded up to so many generations early.
constexpr unsigned MaxLead = 2;
constexpr size_t MaxFacts = 700, MaxFactsPerModel = 60, MaxMatches = 200;
/// After so many instances of a guess, it gets none that bring new calls.
constexpr unsigned MaxInstances = 20;
/// A query that takes longer is nonlinear, or about strings.
constexpr Seconds QueryTime(1);
/// Each round allows a longer chain of lemmas, and doubles each one's work.
constexpr unsigned NumRounds = 8, FirstDepth = 4;
/// How often a proof is tried again after one of its guesses has failed.
constexpr unsigned MaxRetries = 2;
constexpr Seconds FirstLemmaWork(2.5);
constexpr size_t MaxOrders = 4;

// Guessing.
/// The guesses in one proof of the first round, and the clauses that are tested
/// for each.
constexpr unsigned MaxGuesses = 20, MaxGuessTests = 200;
/// The cuts of one case. To find them, so many arguments of a call are taken
/// apart, each as one of so many terms that equal it.
constexpr unsigned MaxCuts = 70, MaxExpansions = 2, MaxMembers = 5;
/// The size of a cut.
constexpr unsigned MaxVariables = 6, MaxVocabulary = 28, MaxWordCost = 6,
                   MaxSplitSize = 30, MaxNumbers = 12, MaxNumbersInTriples = 8;
/// A literal costs this much, and one more for each operation in it.
constexpr unsigned LiteralCost = 2, MaxLiterals = 5, MaxClauseCost = 26;
/// Larger bounds and factors mostly show the size of the tests.
constexpr int64_t MaxBound = 2, MaxFactor = 1024;
/// The terms that are tried as the other side of an equation, on so many tests.
constexpr unsigned MaxNewTerms = 300, MinProbes = 3, NumProbes = 12;

} // namespace catalia::contract::limits

#endif // CATALIA_LIB_ENGINES_CONTRACT_LIMITS_H
