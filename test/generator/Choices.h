//===- Choices.h - Random choices that can be replayed and shrunk ---------===//
// A system is a function of its list of choices, and every list gives a system
// with a planted answer. So it is the list that shrinks, as in MacIver and
// Donaldson, "Test-Case Reduction via Test-Case Generation" (ECOOP 2020).
//===----------------------------------------------------------------------===//

#ifndef CATALIA_TEST_GENERATOR_CHOICES_H
#define CATALIA_TEST_GENERATOR_CHOICES_H

#include "catalia/Support/Deadline.h"
#include "catalia/Support/LLVM.h"
#include <random>

namespace catalia::generator {

using Record = std::vector<unsigned>;

/// Zero is always the simplest choice, and a replay goes on with zeros.
class Choices {
public:
  explicit Choices(uint64_t Seed) : Random(Seed) {}
  explicit Choices(Record Given) : Given(std::move(Given)) {}

  unsigned below(size_t Bound) {
    size_t Next = Made.size();
    uint64_t Raw = Random ? (*Random)() : Next < Given.size() ? Given[Next] : 0;
    return Made.emplace_back(Raw % Bound);
  }
  bool oneIn(unsigned Count) { return below(Count) == Count - 1; }
  template <typename List> auto pick(const List &Options) {
    return Options[below(std::size(Options))];
  }
  const Record &made() const { return Made; }

private:
  std::optional<std::mt19937_64> Random;
  Record Given, Made;
};

/// Finds a shorter or smaller record that still fails. \p Replay returns the
/// choices that a candidate really makes.
Record shrink(Record Failing, function_ref<Record(const Record &)> Replay,
              function_ref<bool(const Record &)> Fails, Deadline End);

} // namespace catalia::generator

#endif // CATALIA_TEST_GENERATOR_CHOICES_H
