//===- Cases.h - From Horn clauses to a function's tree of conditions -----===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_CASES_H
#define CATALIA_LIB_ENGINES_INDUCT_CASES_H

#include "Match.h"

namespace catalia::induct {

/// What one clause says of a function: its result under some conditions.
struct Case {
  Exprs Conditions;
  Expr Result;
};

/// Solves \p Literals for their other variables in terms of \p Params. Fails if
/// that leaves \p Result or a call open. Other open conditions are dropped.
std::optional<Case> solveCase(Program &P, Exprs Literals, ArrayRef<Expr> Params,
                              Expr Result);

struct DecisionTree {
  Expr Body;
  /// Whether the cases leave no arguments out.
  bool IsTotal;
};

/// Where cases overlap, one of them is taken. Where none applies, the result is
/// \p Otherwise or, if \p MayExtend, that of a neighbouring case without a
/// call.
DecisionTree buildTree(Program &P, ArrayRef<Case> Cases, Expr Otherwise,
                       bool MayExtend);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_CASES_H
