//===- Invariants.h - Invariants of arithmetic clauses --------------------===//
// Finds formulas that hold of every derivable atom. It reads a module and
// changes none: Transforms/Strengthen.h puts the result into the clauses.
// Start at lib/Analysis/Invariants/Inference.cpp.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_ANALYSIS_INVARIANTS_H
#define CATALIA_ANALYSIS_INVARIANTS_H

#include "catalia/Witness/Oracle.h"

namespace catalia {

/// What holds of everything that one predicate derives.
struct Invariant {
  SmallVector<Term> Params;
  std::vector<Term> Facts;
  /// Whether the facts seem to say all that there is to say.
  bool IsExact = false;
};

/// One for each predicate of a module, in order. Together they satisfy all
/// clauses but the queries.
using Invariants = std::vector<Invariant>;

struct InferenceOptions {
  /// 0: one case for each value of the finite arguments. 1: also the cases of
  /// one comparison at a time, and congruences. 2: all comparisons at once.
  unsigned Level = 0;
  bool Equations = true;
  bool Bounds = true;
  bool FiniteCases = true;
  /// Derivable atoms. They spare queries, and do not change the result.
  ArrayRef<Term> Samples = {};
  /// Invariants that are known already; may be empty.
  Invariants Known = {};
  /// What is not finished by then is left out.
  Deadline End = {};
};

/// The strongest invariants of a fixed form, for normal clauses.
Invariants inferInvariants(const Module &Mod, const OracleFactory &MakeOracle,
                           const InferenceOptions &Options);

/// Marks the invariants that the clauses give back whole in one step, where the
/// same holds for all that they depend on.
void markExactInvariants(const Module &Mod, Invariants &All,
                         const OracleFactory &MakeOracle, Deadline End);

/// If \p All rule out every query, a model of just the facts that this needs.
std::optional<Model> proveByInvariants(const Module &Mod, const Invariants &All,
                                       const OracleFactory &MakeOracle,
                                       Deadline End);

} // namespace catalia

#endif // CATALIA_ANALYSIS_INVARIANTS_H
