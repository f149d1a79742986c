//===- Lane.h - A series of searches with growing limits ------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_LANE_H
#define CATALIA_LIB_ENGINES_REFUTE_LANE_H

#include "Machine.h"

namespace catalia::refute {

enum class Deepening : uint8_t {
  /// Small inputs first.
  BySize,
  /// Shallow inputs first, however many parts they have.
  ByGuessDepth,
  /// Short runs with random tactics, for inputs that are large but common.
  ByRestarts,
};

class Lane {
public:
  Lane(Program &Prog, LazyOracle &Solver, Deepening By, Tactic How,
       unsigned Seed, size_t Bytes = Limits().Bytes);

  /// Comes before the first run.
  const Word *start(const Procedure &Root, ArrayRef<Term> Args = {});
  /// `Exhausted` means that wider limits would not help. A derivation may be
  /// found again under each of them.
  Machine::Status run(uint64_t Work);
  /// After `Found`: the smallest derivation that this much more work finds.
  std::vector<Instance> shrink(uint64_t Work);

  Machine &machine() { return Runner; }
  std::string describe() const;

private:
  /// Returns false if no limit that was hit can grow.
  bool widen();
  void chooseAtRandom();
  void restart();

  Machine Runner;
  Deepening By;
  Tactic How;
  Limits Within;
  std::minstd_rand Random;
  unsigned Level = 0, Stride = 1, NumRestarts = 0;
  uint64_t StartedAt = 0, LastSpent = 0, RestartAt = ~uint64_t(0);
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_LANE_H
