//===- Units.h - Which integers of a program measure the same thing -------===//
// A program compares keys with keys and heights with heights. A guess that
// compares a key with a height is most likely an accident of the tests.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_RUNNING_UNITS_H
#define CATALIA_LIB_ENGINES_CONTRACT_RUNNING_UNITS_H

#include "catalia/IR/Walk.h"
#include "llvm/ADT/EquivalenceClasses.h"

namespace catalia::contract {

class Units {
public:
  /// Joins the integers that \p Terms add, compare or pass on.
  void learn(ArrayRef<Term> Terms);
  bool agree(Term A, Term B) const {
    return Classes.isEquivalent(keyOf(A), keyOf(B));
  }

private:
  /// A term, or an argument or the result of a symbol or of an array sort.
  using Key = std::tuple<char, unsigned, unsigned>;
  static Key keyOf(Term T) { return {'t', T.id(), 0}; }
  void join(Term T, Key With);

  llvm::EquivalenceClasses<Key> Classes;
  DenseSet<Term> Seen;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_RUNNING_UNITS_H
