//===- Listings.h - What catalia-opt prints besides clauses ---------------===//

#ifndef CATALIA_LIB_TOOLS_OPT_LISTINGS_H
#define CATALIA_LIB_TOOLS_OPT_LISTINGS_H

#include "catalia/Pass/Registry.h"

namespace catalia {

/// The passes, pipelines, folds and engines, for a terminal.
void printPassList(raw_ostream &OS, const Registry &Known);

/// The manual's page on passes, pipelines and folds, in Markdown.
void printPassReference(raw_ostream &OS, const Registry &Known);

/// Draws for Graphviz how facts flow between the predicates of normal clauses.
void printDependencyGraph(raw_ostream &OS, const Module &Mod);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_OPT_LISTINGS_H
