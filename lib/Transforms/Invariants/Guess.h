//===- Guess.h - The best guess at one invariant --------------------------===//

#ifndef CATALIA_LIB_TRANSFORMS_INVARIANTS_GUESS_H
#define CATALIA_LIB_TRANSFORMS_INVARIANTS_GUESS_H

#include "Quantities.h"
#include "Region.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Transforms/Invariants.h"

namespace catalia {

/// The strongest formula of a fixed form that covers the atoms seen so far.
/// Each value of the finite arguments has a region, and within it each side of
/// each splitter has a smaller one.
class Guess {
public:
  /// \p Conditions are comparisons over \p Params that the clauses suggest.
  Guess(Context &Ctx, Symbol Predicate, ArrayRef<Term> Params,
        const Quantities &Kinds, ArrayRef<Term> Conditions,
        const InferenceOptions &Options);
  Guess(const Guess &) = delete;
  Guess &operator=(const Guess &) = delete;

  /// Whether the guess depends on the argument at \p Position.
  bool reads(unsigned Position) const;
  /// Covers these arguments; those that it reads must be values. Returns
  /// whether it has grown.
  bool add(ArrayRef<Term> Values);
  /// Makes the guess `true`.
  void giveUp();

  /// The conjunction of facts().
  Term formula();
  std::vector<Term> facts();

private:
  /// Tells apart the signs of `Form - Offset`, or else its parities.
  struct Splitter {
    LinearForm Form;
    int64_t Offset = 0;
    bool ByParity = false;
  };
  using Splitters = SmallVector<Splitter, 1>;
  struct Part {
    Region Points;
    /// Null when it is out of date.
    Term Description = {};
  };
  struct Case {
    Part Whole;
    /// By the position of a view, followed by the sides of its splitters.
    std::map<Point, Part> Parts = {};
  };
  struct FiniteArgument {
    unsigned Position;
    /// Any other value counts as one more case.
    SmallVector<Term> Values;
  };

  void chooseMeasures(const Quantities &Kinds, Symbol Predicate);
  void chooseViews(ArrayRef<Term> Conditions, unsigned Level);
  bool insert(const Point &Key, const Point &P);
  void dropFiniteArgument();
  Term guardOfCase(const Point &Key) const;
  Term guardOfPart(const Point &Key) const;
  Term describe(Part &Own, const Part *Outer);
  /// Calls \p Visit with each guard, and what follows from it.
  void forEachImplication(function_ref<void(Term, Term)> Visit);

  Context &Ctx;
  Simplifier Simplify;
  SmallVector<Term> Params;
  SmallVector<unsigned> Numeric;
  /// For each of those; zero means nothing special to the others.
  SmallVector<bool> IsComputed;
  SmallVector<FiniteArgument> Finite;
  Vocabulary Words;
  std::vector<Splitters> Views;
  std::map<Point, Case> Cases;
  /// The keys and points that changed something, to start again with fewer
  /// cases.
  std::vector<std::pair<Point, Point>> History;
  bool IsTrue = false;
  Term Formula;
};

} // namespace catalia

#endif // CATALIA_LIB_TRANSFORMS_INVARIANTS_GUESS_H
