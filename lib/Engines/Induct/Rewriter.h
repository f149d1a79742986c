//===- Rewriter.h - Normal forms under assumptions ------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_REWRITER_H
#define CATALIA_LIB_ENGINES_INDUCT_REWRITER_H

#include "Inequalities.h"
#include "Theory.h"

namespace catalia::induct {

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
  Program &P;
  Steps &Log;
  llvm::SmallDenseMap<Expr, Expr, 16> Assumed;
  Inequalities Arithmetic;
  llvm::SmallDenseMap<Expr, Expr, 64> Cache;
  unsigned Depth = 0, ConditionDepth = 0;
  uint64_t WorkLimit = 0;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_REWRITER_H
