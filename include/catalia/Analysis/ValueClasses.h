//===- ValueClasses.h - Which values flow into one another ----------------===//
// A type inference by unification (Steensgaard, "Points-to Analysis in Almost
// Linear Time", 1996). It tells pointers from data where both are integers: in
// `P(p, d, a) => P(select(a, p), d + 1, a)`, the argument `p` is in one class
// with the indices and elements of `a`, and `d` is in another.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_ANALYSIS_VALUECLASSES_H
#define CATALIA_ANALYSIS_VALUECLASSES_H

#include "catalia/IR/Module.h"
#include <set>

namespace catalia {

/// An analysis of normal clauses. A class is known by a number.
class ValueClasses {
public:
  enum Joining : uint8_t {
    /// A number joins only the arguments that it is passed to unchanged.
    ByCopying,
    /// It also joins those that it is added to or compared with.
    ByArithmetic,
  };
  ValueClasses(const Module &Mod, Joining Rule);

  unsigned ofArgument(Symbol Predicate, unsigned Position) const {
    return find(FirstOf.lookup(Predicate) + Position);
  }
  /// \p T is a subterm of that clause.
  unsigned ofTerm(unsigned ClauseIndex, Term T) const {
    return find(NodesOf[ClauseIndex].lookup(T));
  }
  /// Whether the elements of one class of arrays serve as indices of another.
  bool pointsInto(unsigned Source, unsigned Target) const;
  /// Whether the class is only ever tested for equality, as a tag is.
  bool isNominal(unsigned Class) const { return Nodes[Class].IsNominal; }
  /// Whether arithmetic makes some of its values.
  bool isComputed(unsigned Class) const { return Nodes[Class].IsComputed; }
  /// Whether it looks like a tag or a flag: it meets a few literals, and is at
  /// most compared with those.
  bool isFinite(unsigned Class) const;
  /// The literals that a class meets.
  const std::set<Term> &constantsOf(unsigned Class) const {
    return Nodes[Class].Constants;
  }

private:
  /// The class of literals, which joins no other.
  static constexpr unsigned NoClass = 0;
  struct Node {
    unsigned Parent;
    unsigned Index = NoClass, Element = NoClass;
    bool IsNominal = true, IsComputed = false, IsOrdered = false;
    std::set<Term> Constants = {};
  };

  unsigned add(Sort Type);
  unsigned find(unsigned Id) const;
  void merge(unsigned A, unsigned B);
  void visit(Term T, DenseMap<Term, unsigned> &NodeOf);

  Joining Rule;
  mutable std::vector<Node> Nodes;
  DenseMap<Symbol, unsigned> FirstOf;
  std::vector<DenseMap<Term, unsigned>> NodesOf;
};

} // namespace catalia

#endif // CATALIA_ANALYSIS_VALUECLASSES_H
