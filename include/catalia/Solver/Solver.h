//===- Solver.h - Solve a module and check the answer ---------------------===//

#ifndef CATALIA_SOLVER_SOLVER_H
#define CATALIA_SOLVER_SOLVER_H

#include "catalia/Engines/Engine.h"
#include "catalia/Witness/Checker.h"

namespace catalia {

StringRef getVersion();

/// The built-in passes, pipelines, folds and engines.
Registry makeDefaultRegistry();

/// What one strategy is doing, or how it ended.
struct Activity {
  std::string Strategy;
  std::string Status;
  bool IsRunning = false;
};

struct SolverOptions {
  Deadline End;
  /// For this process and its workers together. Zero means no limit.
  uint64_t MemoryLimitBytes = 0;
  /// Zero means the usable cores.
  unsigned Jobs = 0;
  /// Empty means all.
  std::vector<std::string> Engines;
  /// Passes to run before the engines.
  std::string Pipeline;
  SearchOptions Search;
  bool WantsCertificate = false;
  /// Hears of faults, such as a witness that failed its check.
  std::function<void(StringRef)> Warn;
  /// Hears the log of the search, if `Search.Verbose` is set.
  std::function<void(StringRef)> Log;
  /// Called several times a second. Returns false to end the search.
  std::function<bool(ArrayRef<Activity>)> Progress;
  /// Bounds the effort to what two cores do in about this time, apart from the
  /// strategies that `SpendsAllowance`. The answer then depends neither on the
  /// machine's load nor on `Jobs`, if all strategies count their work.
  Seconds Allowance = Seconds::max();
  /// Refuses a model that needs a recursive function of its own.
  bool NeedsPlainModel = false;
  /// The model of an earlier query with some of the same predicates, or null.
  /// What still holds of it is reused.
  const Model *EarlierModel = nullptr;
  /// Whether Z3 confirms even the obligations that propagation would settle.
  bool ConfirmsWithZ3 = false;
};

struct Answer {
  /// A witness that has been checked, or why there is none.
  Outcome Result;
  /// The strategy that found it, as `engine` or `engine/strategy`.
  std::string Strategy = {};
  std::string Certificate = {};
  std::map<std::string, double> Statistics = {};
  std::vector<Activity> Tried = {};

  Verdict verdict() const { return verdictOf(Result); }
};

/// Runs the engines in forked workers, so call it from a process with a single
/// thread. Fails on bad input, such as a clause that is not Horn.
Expected<Answer> solve(const Module &Mod, const Registry &Known,
                       const SolverOptions &Options);

/// Prints the strategies that solve() would run, with their shares.
Error printPlan(raw_ostream &OS, const Module &Mod, const Registry &Known,
                const SolverOptions &Options);

/// Checks a model or a derivation in this process, with Z3.
CheckResult checkWitness(const Module &Mod, const Outcome &Witness,
                         Seconds Limit);

} // namespace catalia

#endif // CATALIA_SOLVER_SOLVER_H
