//===- Simplify.h - Reasoning that needs no induction and no search -------===//
// A Theory holds the lemmas, a Rewriter brings one expression to normal form,
// and a Sequent simplifies its literals by one another.
//   - A result equals its input wherever the assumptions hold.
//   - Each unfolding and each instance of a lemma that this rests on is logged,
//     and the checker's SMT solver needs no more than the log to repeat it.
//   - Work is bounded. At a limit the result is less simple, and still equal.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_SIMPLIFY_SIMPLIFY_H
#define CATALIA_LIB_ENGINES_INDUCT_SIMPLIFY_SIMPLIFY_H

#include "Engines/Induct/Core/Match.h"
#include "Engines/Induct/Limits.h"
#include <optional>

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
  /// A function that a sequent must call for the lemma to bear on it.
  int64_t MainCallee = -1;
  /// Whether it stands for the axiom of its position, and has no literals.
  bool IsAxiom = false;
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
  explicit Theory(ExprPool &P) : P(P) {}

  /// Returns the position of the lemma.
  unsigned add(ProvedLemma Added);
  /// Keeps the lemmas for citation, and has the prover use none.
  void forgetRules() {
    Rules.clear();
    Implications.clear();
  }
  /// The rules that may apply at the root of \p E.
  ArrayRef<LemmaRule> rulesFor(Expr E) const;

  ExprPool &P;
  std::deque<ProvedLemma> Lemmas;
  /// The lemmas that serve by their instances, since no rule says all of them.
  std::vector<unsigned> Implications;
  /// For some datatypes, a call that measures a variable. Data of different
  /// sizes differs.
  DenseMap<Type, Expr> Sizes;
  /// Counts steps of rewriting, as a measure of time.
  uint64_t Work = 0;

private:
  bool addRule(unsigned Lemma, Expr Conclusion, Expr From, Expr To);
  bool addRules(unsigned Lemma, Expr Literal);

  DenseMap<int64_t, std::vector<LemmaRule>> Rules;
};

/// The ways to read an equation as a rule from one side, or summand, to the
/// rest.
SmallVector<std::pair<Expr, Expr>> findOrientations(ExprPool &P, Expr Equation);

/// Assumed comparisons. Reasons by Fourier-Motzkin elimination with integer
/// rounding, and says nothing where that grows too large.
class Inequalities {
public:
  /// Takes a comparison or its negation.
  void assume(Expr Literal);
  void assumeNonNegative(Polynomial Sum) { Bounds.push_back(std::move(Sum)); }
  bool impliesNonNegative(const Polynomial &Sum) const;
  /// The value that the assumptions give to a comparison, if any.
  std::optional<bool> decide(Expr Comparison) const;

private:
  /// Whether the assumptions contradict `Asked >= 0`.
  bool excludes(const Polynomial &Asked) const;

  /// Each is at least zero.
  SmallVector<Polynomial, 0> Bounds;
  SmallVector<Polynomial, 0> NonZero;
};

/// Where the unfolding of a call comes to a halt.
struct Obstacle {
  /// In normal form.
  Expr Condition = nullptr;
  /// The same condition as the function has it.
  Expr Original = nullptr;
  /// The number of conditions before it that were decided.
  unsigned Progress = 0;
};

/// Unfolds the calls whose conditions are decided, and applies lemmas and
/// assumed equations. It logs each unfolding and each instance that it uses.
class Rewriter {
public:
  Rewriter(Theory &Known, Steps &Log) : Known(Known), P(Known.P), Log(Log) {}

  /// Assumptions must come before any use, or be followed by forget().
  void assume(Expr From, Expr To) { Assumed[From] = To; }
  Inequalities &arithmetic() { return Arithmetic; }
  /// Must follow when the log is cut back.
  void forget() { Cache.clear(); }

  Expr operator()(Expr E);
  /// For a call in normal form. Has no condition if the call is opaque.
  Obstacle findObstacle(Expr Call);

private:
  Expr normalize(Expr E);
  Expr reduceRoot(Expr E);
  /// The branch that \p Call takes, or null.
  Expr chooseBranch(Expr Call, Obstacle &Halt);
  Expr applyRule(const LemmaRule &Rule, Expr E);

  Theory &Known;
  ExprPool &P;
  Steps &Log;
  llvm::SmallDenseMap<Expr, Expr, 16> Assumed;
  Inequalities Arithmetic;
  llvm::SmallDenseMap<Expr, Expr, 64> Cache;
  unsigned Depth = 0, ConditionDepth = 0;
  uint64_t WorkLimit = 0;
};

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
class Sequent {
public:
  Sequent(Theory &Known, Steps &Log, ArrayRef<Expr> Literals);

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

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_SIMPLIFY_SIMPLIFY_H
