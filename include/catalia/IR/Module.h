//===- Module.h - A system of Horn clauses --------------------------------===//

#ifndef CATALIA_IR_MODULE_H
#define CATALIA_IR_MODULE_H

#include "catalia/IR/Context.h"

namespace catalia {

/// For all `Vars`: the `Body` atoms and the `Constraint` imply the `Head`.
///
/// In a *normal* clause the head is an atom or `false`, and predicates occur
/// nowhere else. An assertion of any other shape is kept whole, as the head of
/// a clause with an empty body, until the `normalize` pass splits it.
struct Clause {
  SmallVector<Term, 0> Vars = {};
  SmallVector<Term, 2> Body = {};
  Term Constraint = {};
  Term Head = {};
  Location Loc = {};
  /// "name" holds the name of a named assertion.
  Attributes Attrs = {};
  /// Where the atoms of a clause that is not normal stand in the source.
  std::vector<std::pair<Term, Location>> AtomLocations = {};

  /// Makes a clause of a closed formula. `Vars` are its outer `forall`.
  static Clause fromFormula(Context &Ctx, Term Formula, Location Loc = {});

  bool isNormal() const;
  bool isQuery() const { return Head.isFalse(); }
  /// Null if the head is not an atom.
  Symbol headPredicate() const;
  StringRef name() const;
  /// The body atoms, the constraint and the head.
  SmallVector<Term> terms() const;
  /// The implication, with `Vars` free.
  Term matrix(Context &Ctx) const;

  /// Applies \p Fn to each of terms().
  void transform(function_ref<Term(Term)> Fn);
  /// Conjoins \p Extra to the constraint.
  void constrain(Context &Ctx, ArrayRef<Term> Extra);
  /// Sets `Vars` to the variables that occur.
  void bindFreeVariables();
};

/// Defines a function or, in a model, a predicate.
struct Definition {
  Symbol Name;
  SmallVector<Term> Params;
  Term Body;

  /// The body for these arguments.
  Term operator()(Context &Ctx, ArrayRef<Term> Args) const;
};

/// One integer component of a catamorphism.
struct Fold {
  /// A function from the datatype to Int.
  Symbol Name;
  /// One term for each constructor, over its `Fields`. A field of a datatype
  /// sort appears only as the argument of a fold.
  SmallVector<Term, 2> Cases;

  Sort domain() const { return Name.domain()[0]; }
  /// The fold as a recursive function.
  Definition toDefinition(Context &Ctx) const;
};

/// Maps each datatype to a tuple of integers: its folds, in order.
struct Catamorphism {
  std::vector<Fold> Folds;

  SmallVector<const Fold *> foldsOf(Sort Data) const;
};

/// A module is a value: a copy shares the terms and nothing else.
class Module {
public:
  explicit Module(Context &Ctx) : Ctx(&Ctx) {}
  Context &context() const { return *Ctx; }

  /// Whether every clause is normal.
  bool isNormal() const;
  /// Whether any term of any clause has \p F.
  bool has(Feature F) const;
  /// Removes the datatypes that nothing else in the module mentions.
  void dropUnusedDatatypes();

  std::vector<Sort> Datatypes;
  std::vector<Symbol> Predicates;
  /// Recursive functions, which all terminate.
  std::vector<Definition> Functions;
  Catamorphism Cata;
  std::vector<Clause> Clauses;
  /// Other names that the input declares. A printed model avoids them.
  std::vector<std::string> ReservedNames;
  /// Sorts and functions that are declared and given no meaning. A witness for
  /// Horn clauses holds whatever they are.
  std::vector<Sort> UninterpretedSorts;
  std::vector<Symbol> UninterpretedFunctions;
  /// Whether the clauses are axioms and a denied conjecture, of any shape. A
  /// model then chooses what the uninterpreted symbols mean.
  bool IsTheorem = false;

private:
  Context *Ctx;
};

/// The datatypes that values of \p Sorts can hold, parts before wholes.
std::vector<Sort> findDatatypes(ArrayRef<Sort> Sorts);

/// Whether the atoms of \p Predicate hold for all arguments, and serve only to
/// carry the image of a catamorphism through the abstraction.
bool isAdmissibility(Symbol Predicate);
constexpr const char *AdmissibilityAttribute = "admissibility";

} // namespace catalia

#endif // CATALIA_IR_MODULE_H
