//===- Folds.h - Functions on data that the input need not define ---------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_FOLDS_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_FOLDS_H

#include "Engines/Induct/Testing/Testing.h"

namespace catalia::induct {

/// Makes folds on demand, from the shape of a datatype alone. Where the input
/// has a function that agrees with one in the tests, that may be taken instead.
class FoldFactory {
public:
  /// For each recursive field: whether its elements are at most, rather than at
  /// least, the element beside it.
  using Sides = unsigned;

  FoldFactory(ExprPool &P, Tester &Tests) : P(P), Tests(Tests) {}

  /// The number of constructors with a field of the same type in \p Data.
  Expr size(Expr Data);
  /// A size that also counts nested data, and the first of several children
  /// thrice, so that it falls when a tree is rotated or taken apart.
  Expr weight(Expr Data);
  /// How often \p Data holds \p Element; null if it cannot hold any.
  Expr occurrences(Expr Element, Expr Data);
  /// That each element of \p Data is at most, or at least, \p Bound.
  Expr bounded(Expr Bound, Expr Data, bool Above);
  /// That each \p Node within \p Data bounds its children: a sorted list, a
  /// heap or a search tree. Null if there can be none.
  Expr ordered(Expr Data, Type Node, Sides Below);
  /// The value of a string of digits. \p Digits lists the constructors from 0.
  Expr numeral(Expr Data, ArrayRef<unsigned> Digits);

  /// These take lists.
  Expr prepend(Expr Element, Expr List);
  Expr append(Expr Front, Expr Back);
  /// An element that two sorted lists hold a different number of times, unless
  /// they are equal.
  Expr difference(Expr A, Expr B);

  /// The first element of the two lists on which the recursion of \p Test, a
  /// call, ends. Null unless that may be structural.
  Expr culprit(Expr Test);

  /// The type of the one number in the one constructor of \p Ty that has
  /// fields, and how many of those are recursive.
  std::optional<std::pair<Type, unsigned>> shapeOfNode(Type Ty) const;
  bool isList(Type Ty) const;

  /// Says that the pool's functions so far are here to stay. Only such a one
  /// is taken for a fold.
  void settle() { NumSettled = P.Functions.size(); }
  /// Says that a function has given way to its closed form.
  void exclude(unsigned Callee) { Excluded.insert(Callee); }

private:
  /// Gives the result for one constructor. `Recurse` is the fold of other data.
  using Step = function_ref<Expr(ArrayRef<Expr> Params, unsigned Ctor,
                                 ArrayRef<Expr> Fields,
                                 function_ref<Expr(Expr)> Recurse)>;

  /// The fold over the last of \p Args. \p Variant tells apart those of one
  /// name.
  Expr fold(StringRef Name, uint64_t Variant, ArrayRef<Expr> Args, Type Range,
            Step Combine);
  Expr preferExisting(Expr Call);
  bool holds(Type Whole, Type Part) const;

  ExprPool &P;
  Tester &Tests;
  size_t NumSettled = 0;
  DenseSet<unsigned> Excluded;
  /// Parameters, and a call on them.
  std::map<std::tuple<StringRef, uint64_t, Type, Type>, std::pair<Exprs, Expr>>
      Made;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_FOLDS_H
