//===- IteratedSearch.h - A series of searches with growing limits --------===//
// Iterative deepening (Korf, 1985): search with no costly guess, then with one,
// and so on, which finds `nil` before `cons(x, nil)`. A bound grows only if it
// has cut off a branch. Random restarts are the same with a bound on work.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_SEARCH_ITERATEDSEARCH_H
#define CATALIA_LIB_ENGINES_REFUTE_SEARCH_ITERATEDSEARCH_H

#include "Engines/Refute/Machine/Machine.h"

namespace catalia::refute {

enum class Deepening : uint8_t {
  /// Small inputs first.
  BySize,
  /// Shallow inputs first, however many parts they have.
  ByGuessDepth,
  /// Short runs with random tactics, for inputs that are large but common.
  ByRestarts,
};

class IteratedSearch {
public:
  IteratedSearch(Bytecode &Prog, LazyOracle &Solver, Deepening By, Tactic How,
                 unsigned Seed, size_t Bytes = limits::SearchBytes);

  /// Comes before the first run.
  const Word *start(const Procedure &Root, ArrayRef<Term> Args = {});
  /// `Exhausted` means that wider limits would not help. A derivation may be
  /// found again under each of them.
  Machine::Status run(uint64_t Work);
  /// After `Found`: the smallest derivation that this much more work finds.
  std::vector<Instance> shrink(uint64_t Work);

  /// Up to \p Count distinct facts of \p Predicate, small ones first. Their
  /// arguments are those in \p Given, where that has a value and not null.
  std::vector<Term> findFacts(Symbol Predicate, size_t Count,
                              ArrayRef<Term> Given, uint64_t Work);

  Machine &machine() { return Runner; }
  std::string describe() const;

private:
  /// Returns false if no limit that was hit can grow.
  bool widen();
  void chooseAtRandom();
  void restart();

  Bytecode &Prog;
  Machine Runner;
  Deepening By;
  Tactic How;
  SearchBounds Within;
  std::minstd_rand Random;
  unsigned Level = 0, Stride = 1, NumRestarts = 0;
  uint64_t StartedAt = 0, LastSpent = 0, RestartAt = ~uint64_t(0);
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_SEARCH_ITERATEDSEARCH_H
