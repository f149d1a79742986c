//===- TrainingData.cpp - From runs to what the learner needs -------------===//

#include "TrainingData.h"
#include "Limits.h"
#include "Mining.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::learn;

/// The indices at which a state may have something to show: its own numbers,
/// their neighbours, and the keys of its arrays.
static std::vector<Word> chooseIndices(Context &Ctx, const CellView &View,
                                       const State &Values, Sort Type) {
  llvm::SetVector<Word> Indices;
  Word Largest = 0;
  for (auto [Param, Value] : llvm::zip_equal(View.Params, Values)) {
    if (Param.sort() != Type)
      continue;
    Indices.insert(Value);
    if (Type.isInt() && isSmall(Value)) {
      Indices.insert(Value - 1);
      Indices.insert(Value + 1);
      Largest = std::max(Largest, Value);
    }
  }
  for (Word Index = -1;
       Type.isInt() &&
       Index <= std::min<Word>(Largest + 2, limits::RandomCells);
       ++Index)
    Indices.insert(Index);
  Indices.insert(encode(Ctx.getDefault(Type)));
  for (auto [Param, Value] : llvm::zip_equal(View.Params, Values))
    if (Param.sort().isArray() && Param.sort().index() == Type)
      for (Term Array = decode(Ctx, Value, Param.sort());
           Array.is(Op::Store) && Indices.size() < limits::IndicesPerState;
           Array = Array[0])
        Indices.insert(encode(Array[1]));
  Indices.remove(NoValue);
  return {Indices.begin(), Indices.end()};
}

static std::vector<State> sampleCells(Context &Ctx, const CellView &View,
                                      ArrayRef<State> States) {
  SmallVector<Term> Inputs = View.Params;
  llvm::append_range(Inputs, View.Indices);
  Evaluation ReadCells(Ctx, Inputs, View.Args);
  std::minstd_rand Random; // NOLINT(cert-msc51-cpp): runs are to repeat.
  std::vector<State> Samples;
  for (const State &Values : States) {
    std::vector<std::vector<Word>> Choices;
    for (Term Index : View.Indices)
      Choices.push_back(chooseIndices(Ctx, View, Values, Index.sort()));
    size_t Count = Choices.empty() ? 1 : Choices[0].size();
    if (Choices.size() > 1)
      Count = limits::IndicesPerState * 2;
    for (size_t Next = 0; Next < Count; ++Next) {
      State Input = Values;
      for (const std::vector<Word> &Own : Choices)
        Input.push_back(Own[Choices.size() > 1 ? Random() % Own.size() : Next]);
      if (const State &Sample = ReadCells(Input);
          !llvm::is_contained(Sample, NoValue))
        Samples.push_back(Sample);
    }
  }
  return Samples;
}

std::vector<std::vector<State>> learn::gatherSamples(Context &Ctx,
                                                     ArrayRef<CellView> Views,
                                                     const Sampler &Runs,
                                                     size_t NumStates) {
  std::vector<std::vector<State>> Samples;
  for (auto [Index, View] : llvm::enumerate(Views)) {
    size_t Factor = View.Indices.empty() ? limits::StatesPerSampledArray : 1;
    Samples.push_back(
        sampleCells(Ctx, View, Runs.statesOf(Index, NumStates * Factor)));
  }
  return Samples;
}

std::vector<TrainingData> learn::gatherTrainingData(const Module &Abstract,
                                                    ArrayRef<CellView> Views,
                                                    const Sampler &Runs,
                                                    size_t NumStates,
                                                    AtomSources Sources) {
  Context &Ctx = Abstract.context();
  std::vector<SmallVector<Term>> Params;
  for (Symbol Predicate : Abstract.Predicates)
    Params.push_back(Ctx.makeVariables("x", Predicate.domain()));
  std::vector<std::vector<Term>> Comparisons(Params.size());
  if (Sources.Comparisons)
    Comparisons = mineComparisons(Abstract, Params);
  ValueClasses Kinds(Abstract, ValueClasses::ByArithmetic);
  std::vector<std::vector<State>> Samples =
      gatherSamples(Ctx, Views, Runs, NumStates);
  std::vector<TrainingData> All;
  for (auto [Index, View] : llvm::enumerate(Views)) {
    TrainingData &Own = All.emplace_back();
    Own.Params = Params[Index];
    Own.Samples = std::move(Samples[Index]);
    Own.Atoms = chooseAtoms(Ctx,
                            {Abstract.Predicates[Index], Own.Params, View.Roles,
                             Comparisons[Index], Own.Samples},
                            Kinds, Sources);
  }
  return All;
}
