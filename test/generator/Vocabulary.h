//===- Vocabulary.h - Random datatypes, and random terms over them --------===//

#ifndef CATALIA_TEST_GENERATOR_VOCABULARY_H
#define CATALIA_TEST_GENERATOR_VOCABULARY_H

#include "Choices.h"
#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"

namespace catalia::generator {

/// Each datatype has a *weight*: a fold that adds a constant for the
/// constructor to the weights of some fields. An integer weighs its value.
class Vocabulary {
public:
  /// With \p HasArrays, no datatype is recursive.
  Vocabulary(Context &Ctx, Choices &Choose, bool HasArrays);

  Sort pickSort() { return Choose.pick(Sorts); }
  /// A variable whose name no other has.
  Term makeVariable(Sort Type);
  Term makeValue(Sort Type, unsigned Depth = 2);
  /// Its value is specified for all values of \p Scope, unless \p Partial.
  Term makeTerm(Sort Type, ArrayRef<Term> Scope, unsigned Depth,
                bool Partial = false);
  /// Builds data from constructors and the variables in \p Known, which gives
  /// their weights. Appends the summands of its weight to \p Weight.
  Term makeWeighed(Sort Data, ArrayRef<Term> Scope,
                   ArrayRef<std::pair<Term, Term>> Known, unsigned Depth,
                   SmallVectorImpl<Term> &Weight);
  Term weigh(Term Data) { return Ctx.apply(WeightOf[Data.sort()], Data); }

  Context &Ctx;
  Choices &Choose;
  std::vector<Sort> Datatypes, Arrays;
  std::vector<Definition> Weights;
  /// Whether terms may call the weights.
  bool HasFunctions;
  /// Whether a partial term has been made.
  bool HasUnspecified = false;

private:
  void addDatatype(bool MayRecur);
  void defineWeight(Sort Data);
  Term makeLeaf(Sort Type, ArrayRef<Term> Scope);
  Term makeFormula(ArrayRef<Term> Scope, unsigned Depth, bool Partial);
  Term makeNumber(ArrayRef<Term> Scope, unsigned Depth, bool Partial);
  Term makeSelection(Sort Type, ArrayRef<Term> Scope, bool Partial);

  std::vector<Sort> Sorts;
  DenseMap<Sort, Symbol> WeightOf;
  /// For a constructor its constant, and for a selector 0 or 1.
  DenseMap<Symbol, unsigned> Coefficients;
  unsigned NumNames = 0;
};

} // namespace catalia::generator

#endif // CATALIA_TEST_GENERATOR_VOCABULARY_H
