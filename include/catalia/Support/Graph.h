//===- Graph.h - Strongly connected components ----------------------------===//

#ifndef CATALIA_SUPPORT_GRAPH_H
#define CATALIA_SUPPORT_GRAPH_H

#include "catalia/Support/LLVM.h"

namespace catalia {

/// The successors of each node.
using Graph = std::vector<SmallVector<unsigned, 2>>;

struct Component {
  /// In ascending order.
  SmallVector<unsigned, 1> Nodes;
  bool IsCyclic;
};

/// Each component comes after those that it reaches.
std::vector<Component> findComponents(const Graph &Edges);

} // namespace catalia

#endif // CATALIA_SUPPORT_GRAPH_H
