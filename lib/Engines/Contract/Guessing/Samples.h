//===- Samples.h - The values of terms in a table of tests ----------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_GUESSING_SAMPLES_H
#define CATALIA_LIB_ENGINES_CONTRACT_GUESSING_SAMPLES_H

#include "Engines/Contract/Running/Tester.h"
#include <map>

namespace catalia::contract {

/// An integer so small that no sum of a few of its multiples overflows.
std::optional<int64_t> toSmall(Term Value);

/// A row is a test, and a column has the values of one term over `Vars`.
class Samples {
public:
  Samples(Tester &Tests, ArrayRef<Term> Vars);

  void addRow(ArrayRef<Term> Values);
  size_t size() const { return NumRows; }
  /// It is valid until the next row is added.
  ArrayRef<Term> columnOf(Term T);

  /// The same for an integer term.
  ArrayRef<int64_t> numbersOf(Term T);
  static constexpr int64_t NoNumber = INT64_MIN;

  const SmallVector<Term> Vars;

private:
  Tester &Tests;
  std::map<Term, std::vector<Term>> Columns;
  std::map<Term, std::vector<int64_t>> Numbers;
  size_t NumRows = 0;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_GUESSING_SAMPLES_H
