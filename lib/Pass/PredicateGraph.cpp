//===- PredicateGraph.cpp - Which predicate depends on which --------------===//

#include "catalia/Pass/PredicateGraph.h"

using namespace catalia;

PredicateGraph::PredicateGraph(const Module &Mod)
    : Definitions(Mod.Predicates.size()), Uses(Mod.Predicates.size()),
      Dependencies(Mod.Predicates.size()) {
  for (Symbol Predicate : Mod.Predicates)
    Index.try_emplace(Predicate, Index.size());
  for (auto [Position, C] : llvm::enumerate(Mod.Clauses)) {
    Symbol Head = C.headPredicate();
    if (Head)
      Definitions[indexOf(Head)].push_back(Position);
    else
      Queries.push_back(Position);
    for (Term Atom : C.Body) {
      Uses[indexOf(Atom.symbol())].push_back(Position);
      if (Head)
        Dependencies[indexOf(Head)].push_back(indexOf(Atom.symbol()));
    }
  }
}
