//===- Leap.cpp - Skip the turns of a loop that only add constants --------===//

#include "Leap.h"

using namespace catalia;
using namespace catalia::learn;

/// Fires the clauses in turn, and returns the regions that they went through.
static std::optional<uint64_t> turnOnce(ArrayRef<InstanceFinder *> Cycle,
                                        State &Now, RandomInputs &Random) {
  uint64_t Regions = 0;
  for (InstanceFinder *Each : Cycle) {
    Each->start();
    if (!Each->assume(0, Now) || !Each->complete(Random))
      return std::nullopt;
    Regions = llvm::hash_combine(Regions, Each->region());
    Now = Each->head();
  }
  return Regions;
}

std::optional<State> learn::leap(ArrayRef<InstanceFinder *> Cycle,
                                 const State &From, RandomInputs &Random) {
  // Their product fits a machine word.
  constexpr Word MaxGain = Word(1) << 20, MaxTurns = Word(1) << 38;
  constexpr Word MinTurns = 16;
  State Gains = From;
  std::optional<uint64_t> Regions = turnOnce(Cycle, Gains, Random);
  if (!Regions || Gains == From)
    return std::nullopt;
  for (auto [Gain, Before] : llvm::zip_equal(Gains, From)) {
    if (Gain != Before &&
        (!isSmall(Gain) || std::abs(Before) > FirstHandle / 2 ||
         std::abs(Gain - Before) > MaxGain))
      return std::nullopt;
    Gain -= Before;
  }
  auto StateAfter = [&](Word Turns) {
    State Later = From;
    for (auto [Value, Gain] : llvm::zip_equal(Later, Gains))
      Value += Turns * Gain;
    return Later;
  };
  auto IsAlike = [&](Word Turns) {
    State Later = StateAfter(Turns);
    return turnOnce(Cycle, Later, Random) == Regions &&
           Later == StateAfter(Turns + 1);
  };
  if (!IsAlike(1) || !IsAlike(MinTurns) || IsAlike(MaxTurns))
    return std::nullopt;
  Word Alike = MinTurns;
  for (Word Unlike = MaxTurns; Alike + 1 < Unlike;) {
    Word Middle = (Alike + Unlike) / 2;
    (IsAlike(Middle) ? Alike : Unlike) = Middle;
  }
  return StateAfter(Alike);
}
