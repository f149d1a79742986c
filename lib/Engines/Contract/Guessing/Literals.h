//===- Literals.h - What is true of a cut in the open case ----------------===//
// If no test makes some of these literals true together, then their negations
// are a likely lemma, and it closes the case.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_GUESSING_LITERALS_H
#define CATALIA_LIB_ENGINES_CONTRACT_GUESSING_LITERALS_H

#include "Cut.h"
#include "Samples.h"
#include "llvm/ADT/BitVector.h"

namespace catalia::contract {

struct Literal {
  /// If null, the literal compares `Sum` with `Bound`.
  Term Formula = {};
  SmallVector<std::pair<Term, int64_t>, 3> Sum = {};
  enum : uint8_t { AtLeast, Equal, Unequal } Relation = AtLeast;
  int64_t Bound = 0;
  unsigned Cost = 0;
  /// Whether it denies an equation that would be a poor premise. A lemma has at
  /// most one such literal.
  bool IsConclusion = false;
  /// The tests in which it is not known to be false.
  llvm::BitVector MayHold = {};

  /// Extends `MayHold` to all rows of \p Table.
  void test(Samples &Table);
  Term toTerm(Context &Ctx) const;
};

std::vector<Literal> findLiterals(const Program &Prog, const Case &Now,
                                  const Cut &Part, Samples &Table,
                                  Tester &Tests);

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_GUESSING_LITERALS_H
