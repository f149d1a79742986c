//===- PredicateGraph.h - Which predicate depends on which ----------------===//

#ifndef CATALIA_PASS_PREDICATEGRAPH_H
#define CATALIA_PASS_PREDICATEGRAPH_H

#include "catalia/IR/Module.h"
#include "catalia/Support/Graph.h"

namespace catalia {

/// An analysis of normal clauses. Predicates and clauses are known by their
/// positions in the module.
class PredicateGraph {
public:
  explicit PredicateGraph(const Module &Mod);

  unsigned indexOf(Symbol Predicate) const { return Index.lookup(Predicate); }
  /// The clauses that have \p Predicate as their head.
  ArrayRef<unsigned> definitionsOf(Symbol Predicate) const {
    return Definitions[indexOf(Predicate)];
  }
  /// The clause of each body atom of \p Predicate; a clause may repeat.
  ArrayRef<unsigned> usesOf(Symbol Predicate) const {
    return Uses[indexOf(Predicate)];
  }
  ArrayRef<unsigned> queries() const { return Queries; }
  /// From each predicate to those in the bodies of its clauses.
  const Graph &dependencies() const { return Dependencies; }

private:
  DenseMap<Symbol, unsigned> Index;
  Graph Definitions, Uses, Dependencies;
  SmallVector<unsigned> Queries;
};

} // namespace catalia

#endif // CATALIA_PASS_PREDICATEGRAPH_H
