//===- ValueClasses.cpp - Which values flow into one another --------------===//

#include "catalia/Analysis/ValueClasses.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Walk.h"

using namespace catalia;

ValueClasses::ValueClasses(const Module &Mod, Joining Rule)
    : Rule(Rule), Nodes{{NoClass}} {
  for (Symbol Predicate : Mod.Predicates) {
    SmallVector<unsigned> Own;
    for (Sort Type : Predicate.domain())
      Own.push_back(add(Type));
    FirstOf[Predicate] = Nodes.size();
    for (unsigned Id : Own)
      Nodes.push_back({Id});
  }
  for (const Clause &C : Mod.Clauses) {
    DenseMap<Term, unsigned> &NodeOf = NodesOf.emplace_back();
    walkPostOrder(C.terms(), [&](Term T) { visit(T, NodeOf); });
  }
}

unsigned ValueClasses::add(Sort Type) {
  unsigned Index = Type.isArray() ? add(Type.index()) : NoClass;
  unsigned Element = Type.isArray() ? add(Type.element()) : NoClass;
  unsigned Id = Nodes.size();
  Nodes.push_back({Id, Index, Element});
  return Id;
}

unsigned ValueClasses::find(unsigned Id) const {
  while (Nodes[Id].Parent != Id)
    Id = Nodes[Id].Parent = Nodes[Nodes[Id].Parent].Parent;
  return Id;
}

void ValueClasses::merge(unsigned A, unsigned B) {
  A = find(A);
  B = find(B);
  if (A == B || A == NoClass || B == NoClass)
    return;
  Nodes[B].Parent = A;
  Nodes[A].IsNominal &= Nodes[B].IsNominal;
  Nodes[A].IsComputed |= Nodes[B].IsComputed;
  Nodes[A].IsOrdered |= Nodes[B].IsOrdered;
  Nodes[A].Constants.merge(Nodes[B].Constants);
  merge(Nodes[A].Index, Nodes[B].Index);
  merge(Nodes[A].Element, Nodes[B].Element);
}

bool ValueClasses::isFinite(unsigned Class) const {
  constexpr size_t MaxValues = 12;
  const Node &Own = Nodes[Class];
  return !Own.IsComputed && !Own.IsOrdered && Own.Constants.size() > 1 &&
         Own.Constants.size() <= MaxValues;
}

bool ValueClasses::pointsInto(unsigned Source, unsigned Target) const {
  return Nodes[Source].Element != NoClass &&
         find(Nodes[Source].Element) == find(Nodes[Target].Index);
}

void ValueClasses::visit(Term T, DenseMap<Term, unsigned> &NodeOf) {
  auto Join = [&](unsigned Class, ArrayRef<Term> Members) {
    for (Term Member : Members) {
      if (Member.isValue() && !Member.sort().isArray())
        Nodes[find(Class)].Constants.insert(Member);
      else
        merge(Class, NodeOf.lookup(Member));
    }
  };
  if (T.isValue() && !T.sort().isArray())
    return;
  unsigned Own = NodeOf[T] = T.sort().isBool() ? NoClass : add(T.sort());
  Nodes[Own].IsComputed = T.sort().isInt() && !T.isVariable() && !T.is(Op::Ite);
  auto PartsOf = [&](Term Array) {
    const Node &Class = Nodes[find(NodeOf.lookup(Array))];
    return std::pair(Class.Index, Class.Element);
  };
  switch (T.op()) {
  case Op::Predicate:
    for (auto [Position, Arg] : llvm::enumerate(T.args()))
      Join(FirstOf.lookup(T.symbol()) + Position, Arg);
    return;
  case Op::ConstArray:
    return Join(PartsOf(T).second, T[0]);
  case Op::Store:
    Join(Own, T[0]);
    Join(PartsOf(T).second, T[2]);
    return Join(Rule == ByCopying ? NoClass : PartsOf(T).first, T[1]);
  case Op::Select:
    merge(Own, PartsOf(T[0]).second);
    return Join(Rule == ByCopying ? NoClass : PartsOf(T[0]).first, T[1]);
  default:
    break;
  }
  if (T.args().empty() || T.symbol() || T.isQuantifier())
    return;
  ArrayRef<Term> Operands = T.args().drop_front(T.is(Op::Ite));
  Sort Type = Operands[0].sort();
  if (Type.isBool() || (Rule == ByCopying && !Type.isArray()) ||
      !llvm::all_equal(getSorts(Operands)))
    return;
  unsigned Class = T.sort() == Type ? Own : add(Type);
  Nodes[Class].IsNominal = T.is(Op::Eq) || T.is(Op::Ite);
  Nodes[Class].IsOrdered =
      hasTrait(T, Ordering) && !T[0].isValue() && !T[1].isValue();
  Join(Class, Operands);
}
