//===- TrainingData.h - From runs to what the learner needs ---------------===//
// The runs are of the clauses with their arrays, and the learner works on the
// tracked cells. So each state gives one sample for each of several indices:
// `P([5, 7], 2)` gives `P'(2, 0, 5)`, `P'(2, 1, 7)` and some beyond the ends.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_TRAININGDATA_H
#define CATALIA_LIB_ENGINES_LEARN_TRAININGDATA_H

#include "Engines/Learn/Sampling/Sampler.h"
#include "Learner.h"

namespace catalia::learn {

/// For each of the \p Views, the samples of at most \p NumStates.
std::vector<std::vector<State>> gatherSamples(Context &Ctx,
                                              ArrayRef<CellView> Views,
                                              const Sampler &Runs,
                                              size_t NumStates);

/// \p Abstract has one predicate for each of the \p Views of the module that
/// \p Runs has run. Each gets the samples of at most \p NumStates.
std::vector<TrainingData>
gatherTrainingData(const Module &Abstract, ArrayRef<CellView> Views,
                   const Sampler &Runs, size_t NumStates, AtomSources Sources);

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_TRAININGDATA_H
