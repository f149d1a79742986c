//===- Group.h - The steps that read one group of relations ---------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_GROUP_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_GROUP_H

#include "Recovery.h"

namespace catalia::induct {

/// The position of each member's result in a group; `NoResult` for a test.
using ResultPositions = SmallVector<int, 2>;
constexpr int NoResult = -1;

struct GroupReading {
  /// The graph and the domain of each member.
  SmallVector<std::pair<Expr, Expr>, 2> Meanings;
  bool IsTotal = true, IsCompleted = false;
};

/// Mutually recursive relations. Those that they use have their meanings.
struct RelationGroup {
  Relation &member(size_t Index) { return Clauses.Relations[Members[Index]]; }
  void install(const GroupReading &R);
  /// Installs \p R, and tests the members' own rules.
  bool passesTests(const GroupReading &R);
  /// Whether a rule of the group uses a relation outside it with \p Property.
  bool callsAny(function_ref<bool(const Relation &)> Property);

  Context &Ctx;
  CandidateModel &Into;
  ClauseSet &Clauses;
  ExprPool &P;
  RecoveryOptions Options;
  ArrayRef<unsigned> Members;
  bool IsRecursive;
};

/// Functions that terminate and pass the tests, if the clauses give such.
std::optional<GroupReading> readAsFunctions(const RelationGroup &Group,
                                            const ResultPositions &Positions);

/// What one clause says of a function: its result under some conditions.
struct Case {
  Exprs Conditions;
  Expr Result;
};

/// Solves \p Literals for their other variables in terms of \p Params. Fails if
/// that leaves \p Result or a call open. Other open conditions are dropped.
std::optional<Case> solveCase(ExprPool &P, Exprs Literals,
                              ArrayRef<Expr> Params, Expr Result);

struct DecisionTree {
  Expr Body;
  /// Whether the cases leave no arguments out.
  bool IsTotal;
};

/// Where cases overlap, one of them is taken. Where none applies, the result is
/// \p Otherwise or, if \p MayExtend, that of a neighbouring case without a
/// call.
DecisionTree buildTree(ExprPool &P, ArrayRef<Case> Cases, Expr Otherwise,
                       bool MayExtend);

/// Sets the order in which rewriting prefers the functions.
void rankFunctions(ExprPool &P);

/// Whether the checker sees from their shape that these functions terminate.
bool isStructural(Context &Ctx, ExprPool &P, ArrayRef<unsigned> Group);

/// Gives function \p Callee a measure that its calls lower in the tests, and
/// the claims that they always do. Returns whether there is one.
bool findMeasure(ExprPool &P, Tester &Tests, FoldFactory &Folds,
                 unsigned Callee);

/// Expressions without recursion, over the parameters of function \p Callee,
/// that agree with it in the tests: polynomials, minima, maxima, comparisons
/// and equality. If \p OnNaturals, negative arguments are not tested.
Exprs guessClosedForms(ExprPool &P, Tester &Tests, unsigned Callee,
                       bool OnNaturals);

/// Formulas over the parameters of \p R and `AnyElement` that may hold of each
/// of its tuples: that its result holds an element as often as its other
/// arguments do, and that it is sorted.
Exprs proposeSummaries(ClauseSet &Clauses, FoldFactory &Folds,
                       const Relation &R);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_GROUP_H
