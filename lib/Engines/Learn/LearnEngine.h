//===- LearnEngine.h - Learn invariants from runs of the clauses ----------===//
// This folder holds the engine for loops, arrays and heaps. Each part uses only
// those above it:
//
//   Sampling/     runs the clauses on random inputs, and may meet a bug
//   Equations     finds the equations that samples satisfy
//   Mining        finds the comparisons that the clauses make
//   Vocabulary    chooses the atoms that invariants are made of
//   TruthTable    knows which atoms hold of which samples
//   Learner       grows short clauses over them into an inductive invariant
//   TrainingData  turns runs into the samples and atoms of a learner
//   Rounds        shares the effort between the sampler and some learners
//
// Samples only guide the search: every lemma of a model has been proved.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_LEARNENGINE_H
#define CATALIA_LIB_ENGINES_LEARN_LEARNENGINE_H

#include "catalia/Engines/Engine.h"

namespace catalia {

void registerLearnEngine(Registry &Known);

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_LEARN_LEARNENGINE_H
