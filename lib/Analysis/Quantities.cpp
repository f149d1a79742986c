//===- Quantities.cpp - Which arguments measure the same ------------------===//

#include "catalia/Analysis/Quantities.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

unsigned Quantities::add() {
  Classes.emplace_back();
  return Parents.emplace_back(Parents.size());
}

unsigned Quantities::find(unsigned Node) const {
  while (Parents[Node] != Node)
    Node = Parents[Node] = Parents[Parents[Node]];
  return Node;
}

unsigned Quantities::merge(unsigned A, unsigned B) {
  A = find(A);
  B = find(B);
  if (A == B)
    return A;
  if (Classes[A].Constants.size() < Classes[B].Constants.size())
    std::swap(A, B);
  Parents[B] = A;
  Classes[A].Constants.merge(Classes[B].Constants);
  Classes[A].IsComputed |= Classes[B].IsComputed;
  Classes[A].IsOrdered |= Classes[B].IsOrdered;
  return A;
}

void Quantities::visit(Term T, DenseMap<Term, unsigned> &NodeOf) {
  auto Join = [&](unsigned Node, Term Arg) {
    constexpr int64_t Largest = 1 << 30;
    if (!Arg.is(Op::Numeral))
      return merge(Node, NodeOf[Arg]);
    if (abs(Arg.value()) < Largest)
      Classes[find(Node)].Constants.insert(static_cast<int64_t>(Arg.value()));
    return find(Node);
  };
  unsigned Own = add();
  size_t NumUnknown = 0;
  for (auto [Position, Arg] : llvm::enumerate(T.args())) {
    if (!Arg.sort().isInt())
      continue;
    NumUnknown += !Arg.isValue();
    if (T.is(Op::Predicate))
      Join(FirstOf[T.symbol()] + Position, Arg);
    else
      Own = Join(Own, Arg);
  }
  NodeOf[T] = Own;
  if (T.sort().isInt() && !T.isVariable() && !T.is(Op::Ite))
    Classes[Own].IsComputed = true;
  else if (T.op() >= Op::Le && T.op() <= Op::Gt && NumUnknown > 1)
    Classes[Own].IsOrdered = true;
}

Quantities::Quantities(const Module &Mod) {
  for (Symbol Predicate : Mod.Predicates) {
    FirstOf[Predicate] = Parents.size();
    for (size_t I = 0; I < Predicate.domain().size(); ++I)
      add();
  }
  for (const Clause &C : Mod.Clauses) {
    DenseMap<Term, unsigned> NodeOf;
    walkPostOrder(C.terms(), [&](Term T) { visit(T, NodeOf); });
  }
}
