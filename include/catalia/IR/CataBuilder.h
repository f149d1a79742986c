//===- CataBuilder.h - Named folds, and catamorphisms made of them --------===//

#ifndef CATALIA_IR_CATABUILDER_H
#define CATALIA_IR_CATABUILDER_H

#include "catalia/IR/Module.h"
#include <functional>

namespace catalia {

class CataBuilder;

/// A fold that makes sense for any recursive datatype.
struct NamedFold {
  std::string Summary;
  /// The case for one constructor, over its `Fields`.
  std::function<Term(CataBuilder &, const Constructor &)> Case;
};

using FoldCatalogue = std::map<std::string, NamedFold, std::less<>>;

/// `size`, `sum` and the other folds that come with Catalia.
FoldCatalogue getBuiltInFolds();

/// The datatypes that no catamorphism replaces: those that arrays hold.
DenseSet<Sort> findConcreteDatatypes(const Module &Mod);

/// Marks the folds that a user gave by cases. Their datatype is not flattened.
constexpr const char *GivenAttribute = "given";

/// Assembles a catamorphism for the datatypes of a module.
class CataBuilder {
public:
  CataBuilder(const Module &Mod, const FoldCatalogue &Catalogue);
  Context &context() const { return Mod.context(); }

  /// The datatypes that need an image, parts before wholes.
  ArrayRef<Sort> datatypes() const { return Abstracted; }
  bool isAbstracted(Sort S) const {
    return S.isDatatype() && !Concrete.contains(S);
  }

  /// The named fold of a field. Adds it to the image of the field's datatype.
  Term fold(StringRef Name, Term Field);
  /// The fields whose datatype is recursive together with their constructor's.
  static SmallVector<Term> recursiveFields(const Constructor &Ctor);
  /// One number for a field that is not recursive: an integer itself, 0 or 1,
  /// or the `sum` or else the `size` of data. Null for other sorts.
  Term numberOf(Term Field);
  /// All that the image knows of a field, as integers.
  SmallVector<Term> imageOf(Term Field);

  /// Adds a fold, whose cases setCases() must supply.
  Symbol declare(const Twine &Name, Sort Data, Attributes Attrs = {});
  void setCases(Symbol Name, ArrayRef<Term> Cases);
  /// Gives a recursive datatype the named folds, and any other an exact image.
  void addDefaults(Sort Data, ArrayRef<std::string> Names);

  Catamorphism finish();

private:
  Symbol require(StringRef Name, Sort Data);
  void addExactImage(Sort Data);
  bool holdsNumbers(Sort Data) const;

  const Module &Mod;
  const FoldCatalogue &Catalogue;
  DenseSet<Sort> Concrete;
  std::vector<Sort> Abstracted;
  Catamorphism Result;
  DenseMap<Symbol, unsigned> PositionOf;
  DenseMap<Sort, SmallVector<Symbol>> Image;
  std::map<std::pair<std::string, unsigned>, Symbol> Named;
  SmallVector<Symbol> Undefined;
};

} // namespace catalia

#endif // CATALIA_IR_CATABUILDER_H
