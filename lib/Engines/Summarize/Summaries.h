//===- Summaries.h - The cases that the clauses derive --------------------===//

#ifndef CATALIA_LIB_ENGINES_SUMMARIZE_SUMMARIES_H
#define CATALIA_LIB_ENGINES_SUMMARIZE_SUMMARIES_H

#include "Case.h"
#include "catalia/Witness/Witness.h"

namespace catalia::summarize {

/// A clause, applied to the result of one application for each body atom.
struct Application {
  unsigned ClauseIndex;
  SmallVector<const Application *, 2> Premises;
};

/// Runs normal clauses forward until their cases cover all that they derive.
/// \p OnQuery hears of each way to reach a query, and returns whether to go on.
/// Returns a model if there is none, and nothing if the work grows too large.
std::optional<Model>
findSummaries(const Module &Mod,
              function_ref<bool(const Application &)> OnQuery);

} // namespace catalia::summarize

#endif // CATALIA_LIB_ENGINES_SUMMARIZE_SUMMARIES_H
