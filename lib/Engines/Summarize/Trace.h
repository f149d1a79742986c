//===- Trace.h - Values for a tree of applications ------------------------===//

#ifndef CATALIA_LIB_ENGINES_SUMMARIZE_TRACE_H
#define CATALIA_LIB_ENGINES_SUMMARIZE_TRACE_H

#include "Summaries.h"
#include "catalia/Witness/Oracle.h"

namespace catalia::summarize {

/// A valid derivation that applies the clauses as \p Query does, if one is
/// found. The solver is started only if guessing values fails.
std::optional<Derivation> findValues(const Module &Mod,
                                     const Application &Query,
                                     const OracleFactory &MakeOracle);

} // namespace catalia::summarize

#endif // CATALIA_LIB_ENGINES_SUMMARIZE_TRACE_H
