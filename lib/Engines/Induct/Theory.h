//===- Theory.h - The lemmas proved so far --------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_THEORY_H
#define CATALIA_LIB_ENGINES_INDUCT_THEORY_H

#include "Match.h"

namespace catalia::induct {

/// A call is the unfolding of that call; a `Cite` is an instance of a lemma.
/// Everything that the prover relies on is logged as one of these.
using Steps = std::vector<Expr>;

/// What a lemma's proof cites for its own induction hypothesis.
constexpr int64_t OwnHypothesis = -1;

/// A claim that some literals never hold together.
struct Claim {
  Exprs Params, Literals;
};

struct ProvedLemma : Claim {
  Steps Proof;
  /// What the induction lowers. If null, it lowers the parameters themselves.
  Expr Measure = nullptr;
  /// A function that a goal must call for the lemma to bear on it.
  int64_t MainCallee = -1;
};

struct LemmaRule {
  unsigned Lemma;
  Expr From, To;
  Exprs Conditions;
  /// If so, it applies only where it makes the instance smaller.
  bool IsPermutative;
};

class Theory {
public:
  explicit Theory(Program &P) : P(P) {}

  /// Returns the position of the lemma.
  unsigned add(ProvedLemma Added);
  /// The rules that may apply at the root of \p E.
  ArrayRef<LemmaRule> rulesFor(Expr E) const;

  Program &P;
  std::deque<ProvedLemma> Lemmas;
  /// The lemmas that serve by their instances, since no rule says all of them.
  std::vector<unsigned> Implications;
  /// Counts steps of rewriting, as a measure of time.
  uint64_t Work = 0;

private:
  bool addRule(unsigned Lemma, Expr Conclusion, Expr From, Expr To);
  bool addRules(unsigned Lemma, Expr Literal);

  DenseMap<int64_t, std::vector<LemmaRule>> Rules;
};

/// The ways to read an equation as a rule from one side, or summand, to the
/// rest.
SmallVector<std::pair<Expr, Expr>> findOrientations(Program &P, Expr Equation);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_THEORY_H
