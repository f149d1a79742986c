//===- Limits.h - The numbers that tune the cata engine -------------------===//
// None can make an answer wrong. The paper's own constants are in Paper/.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_LIMITS_H
#define CATALIA_LIB_ENGINES_CATA_LIMITS_H

#include "catalia/Support/Deadline.h"
#include <cstdint>

namespace catalia::cata::limits {

/// The refuter's trial. Most bugs show in less time than Spacer needs to start.
constexpr uint64_t TrialRounds = 4;
constexpr Seconds TrialTime(1);

/// When each kind of candidate joins in: the user's catamorphism first, then
/// the sizes at 0, then ever less likely ones.
constexpr Seconds GivenDelay(-2), MinedDelay(0.03), CatalogueDelay(0.1),
    DelayPerRank(0.05), SynthesisDelay(0.1), SurvivorDelay(0.5);
/// How fast each kind of candidate uses up its share. One with a higher rate
/// gets fewer turns: folds with a parameter, since no test can drop them, and
/// synthesis, which is seldom needed.
constexpr double ParametricRate = 3, RatePerRank = 0.125, SynthesisRate = 3,
                 SurvivorRate = 8;
/// By then a turn's budget is years, so only failures come this far.
constexpr unsigned MaxTurns = 36;

/// Inference loses its work if it is cut off, so the first level has ample time
/// and a higher one that overruns gets several times as much.
constexpr Seconds FirstInference(2), FavouredInference(1.5),
    OtherInference(0.7);
constexpr double InferenceGrowth = 4;
/// Spacer tends to answer at once or never: brief calls first, then doubling.
constexpr Seconds PlainSpacerCall(0.2), BriefSpacerCall(0.15), SpacerCall(0.7);
/// The least `rlimit` of a setting in the first turn of a round of the paper:
/// about a quarter of a second. The time is for work that Z3 does not count.
constexpr unsigned PaperEffort = 400'000, MaxPaperDoublings = 9;
constexpr Seconds PaperSpacerCall(3);
/// The paper's own setting gets this many times the effort of the others. It
/// proves what they do not, in a second or two, and a call cannot be resumed.
/// After the last doubling, its `rlimit` must still fit in 32 bits.
constexpr unsigned PaperSettingShare = 12;
/// For a fold that rules out the counterexamples to the others.
constexpr Seconds EarnedSpacerCall(1), RepeatedSpacerCall(5);
/// A test must cost less than the turn that it may save.
constexpr Seconds TestTime(0.1);
constexpr unsigned TestDepth = 3;

/// A query or an inference that mining cannot finish loses one fold.
constexpr Seconds MiningQuery(0.2), MiningInference(1);
/// Each failure doubles the folds that synthesis draws, and deepens its tests.
constexpr unsigned FirstDraws = 2000, FirstSynthesisDepth = 4, MaxEffort = 12,
                   TriesPerEffort = 12;
constexpr Seconds SynthesisTest(0.2);
/// Grounding is exponential in a clause's variables, with the states as base.
constexpr uint64_t MaxStates = 12, MaxGroundInstances = 200'000;

} // namespace catalia::cata::limits

#endif // CATALIA_LIB_ENGINES_CATA_LIMITS_H
