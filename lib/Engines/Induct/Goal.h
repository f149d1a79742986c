//===- Goal.h - Literals that are to be refuted ---------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_GOAL_H
#define CATALIA_LIB_ENGINES_INDUCT_GOAL_H

#include "Rewriter.h"
#include "Tester.h"

namespace catalia::induct {

enum class Source : uint8_t {
  /// Of the claim, or of a case.
  Claim,
  /// An instance of the induction hypothesis.
  Hypothesis,
  /// An instance of a lemma.
  Lemma,
};

struct Fact {
  Expr Literal;
  Source From;
  /// The literal as a rule for its neighbours; null until it is normal.
  Expr Subject = nullptr, Value = nullptr;
};

/// One case of a proof.
class Goal {
public:
  Goal(Theory &Known, Steps &Log, ArrayRef<Expr> Literals);

  void assume(Expr Literal, Source From = Source::Claim) {
    Facts.push_back({Literal, From});
  }
  /// Assumes that \p Ctor builds \p Data.
  void assumeConstructor(Expr Data, unsigned Ctor, Source From = Source::Claim);
  /// Simplifies each fact by the others, and eliminates the variables that they
  /// define. Returns whether that ends in a contradiction.
  bool simplify();
  /// Assumes all facts but the one at \p Except.
  Rewriter makeRewriter(size_t Except = SIZE_MAX) const;
  Exprs literals() const;

  SmallVector<Fact, 8> Facts;
  /// What the parameters of the claim are in this case.
  Exprs Current;
  /// The instances that have been assumed.
  Exprs Cited;

private:
  /// Replaces a fact by simpler ones, if there are any.
  bool decompose(Expr Literal, Source From, Rewriter &Others);
  bool eliminateVariable(Expr Literal);
  void substitute(Expr Var, Expr Value);
  void orient(Fact &F) const;

  Theory *Known;
  Steps *Log;
};

/// Literals that are satisfiable if these are, without the variables that they
/// define. Empty if they contradict one another.
std::optional<Exprs> simplifyLiterals(Theory &Known, Steps &Log,
                                      ArrayRef<Expr> Literals);

/// Tests \p Literals once the variables that they define are gone.
bool hasCounterexample(Program &P, Tester &Tests, ArrayRef<Expr> Literals);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_GOAL_H
