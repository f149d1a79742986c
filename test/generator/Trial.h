//===- Trial.h - All that must hold of one generated system ---------------===//

#ifndef CATALIA_TEST_GENERATOR_TRIAL_H
#define CATALIA_TEST_GENERATOR_TRIAL_H

#include "System.h"
#include "catalia/Solver/Solver.h"

namespace catalia::generator {

struct TrialOptions {
  const Registry &Known;
  std::vector<std::string> Engines;
  Seconds Timeout, Overrun;
  /// Whether to check the planted witnesses, and the printed form of the one
  /// that the solver finds.
  bool ChecksWitnesses;
  /// Each is run on the system, and its output is solved.
  std::vector<std::string> Pipelines;
  /// The path of a `z3` to compare with, or empty.
  std::string Peer;
};

struct TrialResult {
  /// What happened, for the summary: "solver: sat".
  std::vector<std::string> Events;
  /// The first fault: a kind, which shrinking keeps, and its details.
  std::string Fault, Details;
  /// The pipeline that was being tried then.
  std::string Pipeline;
};

/// Runs in a process of its own, so that a crash or a hang is a fault too.
TrialResult runTrial(const System &Subject, const TrialOptions &Options);

} // namespace catalia::generator

#endif // CATALIA_TEST_GENERATOR_TRIAL_H
