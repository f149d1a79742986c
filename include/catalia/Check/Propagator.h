//===- Propagator.h - What follows from a conjunction at a glance ---------===//

#ifndef CATALIA_CHECK_PROPAGATOR_H
#define CATALIA_CHECK_PROPAGATOR_H

#include "catalia/IR/Simplifier.h"

namespace catalia {

/// Rewrites facts by one another: it substitutes equations, decides comparisons
/// by bounds, and drops the cases that other facts rule out. From
///
///   x = y + 1,  y >= 0,  (x <= 0 or z = x)     it gets     y >= 0
///
/// and any term that is carried along has x and z replaced by y + 1.
///
/// Each step replaces a term by one that the facts make equal to it. So all
/// that comes out is implied by what went in, however early the work stops. It
/// is no decision procedure, and costs microseconds where Z3 takes
/// milliseconds.
class Propagator {
public:
  explicit Propagator(Context &Ctx) : Ctx(Ctx), Simplify(Ctx) {}

  /// Replaces \p Facts by simpler conjuncts without the variables that they
  /// define, and \p Carried by terms that the facts make equal to them. Returns
  /// false if the facts contradict one another.
  bool propagate(SmallVectorImpl<Term> &Facts,
                 llvm::MutableArrayRef<Term> Carried = {});

  /// Whether \p Facts are contradictory in each of their cases. Each case that
  /// it looks at costs one unit of \p Budget.
  bool refute(SmallVector<Term> Facts, unsigned &Budget);

  /// Null where there is no bound.
  struct Range {
    Term Least, Most;
  };
  /// What the last propagate() knows of a simplified integer term.
  Range rangeOf(Term T, unsigned Depth = 0);

private:
  /// A comparison, as a bound on a sum that has no constant.
  struct Bound {
    Term Subject;
    Range Limits;
  };
  /// What one round knows of a term. It is stale if `Round` is an earlier one.
  struct Knowledge {
    unsigned Round = 0;
    /// A term that a fact makes equal to it.
    Term Equal = {};
    Term Rewritten = {};
    Range Limits = {};
  };

  Knowledge &about(Term T);
  Bound boundOf(Term Comparison);
  void addConjuncts(Term Formula, SmallVectorImpl<Term> &Into);

  void learn(Term Fact);
  void learnEquation(Term Equation);
  bool orient(Term From, Term To);
  /// The fact that this round's bounds make of \p Fact, a literal.
  Term sharpen(Term Fact);
  Term decide(Term Atom);

  Term rewrite(Term T, unsigned Depth);
  /// Rewrites the arguments of \p T, so that a fact does not erase itself.
  Term rewriteBelow(Term T, unsigned Depth);
  Term rewriteFact(Term Fact);
  Term simplifyOnce(Term T, ArrayRef<Term> Args);

  Context &Ctx;
  Simplifier Simplify;
  unsigned Round = 0;
  /// These two are indexed by the ids of terms.
  std::vector<Knowledge> Known;
  std::vector<Term> Simplified;
  DenseMap<Term, Bound> Bounds;
};

} // namespace catalia

#endif // CATALIA_CHECK_PROPAGATOR_H
