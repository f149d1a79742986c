//===- Graph.cpp - Strongly connected components --------------------------===//

#include "catalia/Support/Graph.h"
#include "llvm/ADT/SCCIterator.h"

using namespace catalia;

namespace {
struct GraphNode {
  SmallVector<const GraphNode *, 2> Successors;
};
} // namespace

template <> struct llvm::GraphTraits<const GraphNode *> {
  using NodeRef = const GraphNode *;
  using ChildIteratorType = const NodeRef *;
  static NodeRef getEntryNode(NodeRef Root) { return Root; }
  // NOLINTBEGIN(readability-identifier-naming): LLVM chose these names.
  static ChildIteratorType child_begin(NodeRef N) {
    return N->Successors.begin();
  }
  static ChildIteratorType child_end(NodeRef N) { return N->Successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

std::vector<Component> catalia::findComponents(const Graph &Edges) {
  std::vector<GraphNode> Nodes(Edges.size());
  GraphNode Root; // LLVM's iterator needs one node that reaches all others.
  for (auto [Node, Successors] : llvm::zip_equal(Nodes, Edges)) {
    Root.Successors.push_back(&Node);
    for (unsigned Successor : Successors)
      Node.Successors.push_back(&Nodes[Successor]);
  }
  std::vector<Component> Result;
  const GraphNode *Entry = &Root;
  for (auto It = llvm::scc_begin(Entry); It->front() != Entry; ++It) {
    Component &Found = Result.emplace_back();
    Found.IsCyclic = It.hasCycle();
    for (const GraphNode *Member : *It)
      Found.Nodes.push_back(Member - Nodes.data());
    llvm::sort(Found.Nodes);
  }
  return Result;
}
