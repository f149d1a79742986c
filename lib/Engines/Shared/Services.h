//===- Services.h - What one engine asks of another -----------------------===//
// No engine includes another's headers. What it needs is declared here, and
// runs in the caller's process. The rest of Shared/ belongs to no engine.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_SERVICES_H
#define CATALIA_LIB_ENGINES_SHARED_SERVICES_H

#include "catalia/Engines/Engine.h"

namespace catalia {

/// From `refute`: searches normal clauses for a derivation until \p End, or for
/// \p MaxRounds. The first is a few thousand inferences, and each doubles.
Outcome runClauses(const Module &Mod, const Search &S, Deadline End,
                   uint64_t MaxRounds = UINT64_MAX);

/// From `refute`: derivable atoms, found by running each predicate of normal
/// clauses on small random arguments.
std::vector<Term> collectSamples(const Module &Mod, const Search &S);

struct SizeInvariants {
  /// Satisfies all clauses but the queries.
  Model Proof;
  /// Its functions that count the constructors with a recursive field, in a
  /// datatype that is recursive by itself. A Peano number is its own size.
  DenseSet<Symbol> Sizes;
};

/// From `cata`: what the sizes of data satisfy, up to \p Level of inference.
Expected<SizeInvariants> inferSizeInvariants(Module Mod, const Search &S,
                                             unsigned Level, Seconds Budget);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_SERVICES_H
