//===- CandidateInvariant.h - One invariant, so far -----------------------===//
// One hull cannot say "if x < y then r = y, else r = x". So the points are
// partitioned, and each part has a hull of its own:
//
//   max(0, 3, 3)  max(1, 5, 5)    x < y  implies  r = y
//   max(4, 2, 4)  max(7, 1, 7)    x > y  implies  r = x
//
// A case is one value of the Boolean and other finite arguments. Within a case,
// each view partitions the points again, by the signs of its splitters.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ANALYSIS_INVARIANTS_CANDIDATEINVARIANT_H
#define CATALIA_LIB_ANALYSIS_INVARIANTS_CANDIDATEINVARIANT_H

#include "Hull.h"
#include "catalia/Analysis/Invariants.h"
#include "catalia/Analysis/ValueClasses.h"
#include "catalia/IR/Simplifier.h"

namespace catalia {

/// The strongest formula of a fixed form that covers the atoms seen so far.
class CandidateInvariant {
public:
  /// \p Conditions are comparisons over \p Params that the clauses suggest.
  CandidateInvariant(Context &Ctx, Symbol Predicate, ArrayRef<Term> Params,
                     const ValueClasses &Kinds, ArrayRef<Term> Conditions,
                     const InferenceOptions &Options);
  CandidateInvariant(const CandidateInvariant &) = delete;
  CandidateInvariant &operator=(const CandidateInvariant &) = delete;

  /// Whether the candidate depends on the argument at \p Position.
  bool reads(unsigned Position) const;
  /// Covers these arguments; those that it reads must be values. Returns
  /// whether it has grown.
  bool add(ArrayRef<Term> Values);
  /// Makes the candidate `true`.
  void giveUp();

  /// The conjunction of facts().
  Term formula();
  std::vector<Term> facts();

private:
  /// Tells apart the signs of `Form - Offset`, or else its parities.
  struct Splitter {
    CoordinateSum Form;
    int64_t Offset = 0;
    bool ByParity = false;
  };
  using Splitters = SmallVector<Splitter, 1>;
  struct Part {
    Hull Points;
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

  void chooseTemplates(const ValueClasses &Kinds, Symbol Predicate);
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
  NumericDomain Domain;
  std::vector<Splitters> Views;
  std::map<Point, Case> Cases;
  /// The keys and points that changed something, to start again with fewer
  /// cases.
  std::vector<std::pair<Point, Point>> History;
  bool IsTrue = false;
  Term Formula;
};

} // namespace catalia

#endif // CATALIA_LIB_ANALYSIS_INVARIANTS_CANDIDATEINVARIANT_H
