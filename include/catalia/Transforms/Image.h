//===- Image.h - Terms under a catamorphism -------------------------------===//

#ifndef CATALIA_TRANSFORMS_IMAGE_H
#define CATALIA_TRANSFORMS_IMAGE_H

#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"

namespace catalia {

/// Marks the image of an admissibility predicate. Unlike that, it does not hold
/// for all arguments.
constexpr const char *ImageRangeAttribute = "image-range";

/// Replaces data by its image, a tuple of integers, in terms that build data
/// with constructors and `ite` alone.
class ImageTranslator {
public:
  using Image = SmallVector<Term, 3>;

  /// \p Cata must outlive the translator. \p Concrete datatypes stay.
  ImageTranslator(Context &Ctx, const Catamorphism &Cata,
                  DenseSet<Sort> Concrete);

  bool isAbstracted(Sort S) const {
    return S.isDatatype() && !Concrete.contains(S);
  }
  ArrayRef<const Fold *> foldsOf(Sort Data) const;

  /// Forgets the images of variables.
  void reset() {
    Images.clear();
    Components.clear();
  }
  /// Translates for this value of the folds' parameter from now on.
  void setParameter(Term Value);
  bool isParametric(const Fold &F) const { return Parametric.contains(F.Name); }
  bool hasParameter() const { return !Parametric.empty(); }
  /// One term for each fold; for any other sort, the translated term itself. A
  /// variable, and any term that inspects data, gets new variables. An equation
  /// becomes one of images, which it implies.
  Image operator()(Term T);

private:
  Image translate(Term T);
  Image translateConstructor(Term T);

  Context &Ctx;
  DenseSet<Sort> Concrete;
  DenseMap<Sort, SmallVector<const Fold *>> Folds;
  DenseSet<Symbol> Parametric;
  Term Parameter, ParameterValue;
  DenseMap<Term, Image> Images;
  /// The variable for a term, a fold and, if that needs it, the parameter.
  DenseMap<std::tuple<Term, Symbol, Term>, Term> Components;
};

} // namespace catalia

#endif // CATALIA_TRANSFORMS_IMAGE_H
