//===- Quantities.h - Which arguments measure the same thing --------------===//

#ifndef CATALIA_ANALYSIS_QUANTITIES_H
#define CATALIA_ANALYSIS_QUANTITIES_H

#include "catalia/IR/Module.h"
#include <set>

namespace catalia {

/// A class of integer arguments that the clauses add up or compare. Relating a
/// list's length to its first element would only waste time.
struct Quantity {
  /// The numerals that meet it.
  std::set<int64_t> Constants;
  bool IsComputed = false;
  bool IsOrdered = false;

  /// Whether it looks like a tag or a flag.
  bool isFinite() const {
    constexpr size_t MaxValues = 12;
    return !IsComputed && !IsOrdered && Constants.size() > 1 &&
           Constants.size() <= MaxValues;
  }
};

class Quantities {
public:
  explicit Quantities(const Module &Mod);

  /// Arguments of the same quantity give the same object.
  const Quantity &of(Symbol Predicate, unsigned Position) const {
    return Classes[find(FirstOf.lookup(Predicate) + Position)];
  }

private:
  unsigned add();
  unsigned find(unsigned Node) const;
  unsigned merge(unsigned A, unsigned B);
  void visit(Term T, DenseMap<Term, unsigned> &NodeOf);

  mutable std::vector<unsigned> Parents;
  std::vector<Quantity> Classes;
  DenseMap<Symbol, unsigned> FirstOf;
};

} // namespace catalia

#endif // CATALIA_ANALYSIS_QUANTITIES_H
