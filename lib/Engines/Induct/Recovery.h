//===- Recovery.h - Read predicates as functions --------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_H

#include "Folds.h"
#include "Problem.h"

namespace catalia::induct {

struct RecoveryOptions {
  /// Whether results are taken to be first arguments, where there is a choice.
  bool ResultsFirst = false;
  /// Whether each partial function keeps its domain. If not, it is completed
  /// wherever its clauses allow that.
  bool ExactDomains = false;
};

/// A problem in which each relation has a meaning. The meanings have passed
/// tests against their own rules; nothing is proved yet.
struct Recovered {
  /// Tries results in both places, and keeps the better reading.
  static Expected<std::unique_ptr<Recovered>>
  from(const Module &Mod, bool ExactDomains, unsigned Seed);

  Recovered(std::unique_ptr<Problem> Imported, unsigned Seed)
      : Clauses(std::move(Imported)), Tests(Clauses->P, Seed),
        Measures(Clauses->P, Tests) {}

  std::unique_ptr<Problem> Clauses;
  Tester Tests;
  Folds Measures;
  /// The relations that are no functions, and have at most a summary.
  SmallVector<unsigned> Unknown;
  /// Whether some meaning is larger than exact domains would make it.
  bool IsCompleted = false;
  /// How far the relations are from total functions with results in one place.
  unsigned Cost = 0;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_H
