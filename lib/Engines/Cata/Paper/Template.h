//===- Template.h - Catamorphisms with unknown coefficients ---------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_PAPER_TEMPLATE_H
#define CATALIA_LIB_ENGINES_CATA_PAPER_TEMPLATE_H

#include "catalia/IR/CataBuilder.h"
#include "catalia/Witness/Oracle.h"

namespace catalia::cata {

struct TemplateShape {
  /// The number of folds of each recursive datatype.
  unsigned Degree;
  /// Coefficients lie between this and its negation.
  int Bound;
};

/// Linear folds. Component i of a value reads the numbers in its constructor
/// and component i of its recursive fields. Datatypes that are not recursive
/// have their exact image.
class Template {
public:
  Template(const Module &Mod, const FoldCatalogue &Catalogue,
           TemplateShape Shape);

  /// Its cases mention the parameters.
  const Catamorphism &symbolic() const { return Symbolic; }
  /// What the parameters must satisfy.
  Term domain() const;
  /// The catamorphism for the parameters in the model of \p Solver.
  Catamorphism read(Oracle &Solver) const;
  /// Says that the parameters are as in the model of \p Solver.
  Term readParameters(Oracle &Solver) const;

private:
  Term makeParameter();
  Term scale(Term Value);

  Context &Ctx;
  TemplateShape Shape;
  SmallVector<Term> Parameters;
  Catamorphism Symbolic;
};

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_PAPER_TEMPLATE_H
