//===- Match.h - Walk, substitute, match and order expressions ------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_CORE_MATCH_H
#define CATALIA_LIB_ENGINES_INDUCT_CORE_MATCH_H

#include "Core.h"
#include "Engines/Shared/Sorting.h"

namespace catalia::induct {

/// Calls \p Visit on each occurrence, parents first. It enters an expression
/// only if \p Visit returns true.
void visit(ArrayRef<Expr> Roots, function_ref<bool(Expr)> Visit);
/// The distinct subexpressions of one kind, parents first.
Exprs collect(ArrayRef<Expr> Roots, Kind Wanted);
inline Exprs variablesOf(ArrayRef<Expr> Roots) {
  return collect(Roots, Kind::Var);
}
bool occursIn(Expr Part, Expr Whole);
/// Whether each variable of \p Roots is among \p Vars.
bool usesOnly(ArrayRef<Expr> Roots, ArrayRef<Expr> Vars);
unsigned sizeOf(ArrayRef<Expr> Roots);
/// Calls \p Visit on each call in \p E, with the conditions that lead to it.
void visitCalls(ExprPool &P, Expr E,
                function_ref<void(Expr, ArrayRef<Expr>)> Visit);
/// Whether \p E calls function \p Callee directly.
bool calls(Expr E, unsigned Callee);
/// Whether \p Test compares a variable with a constant.
bool isCounterTest(Expr Test);
/// Whether \p Literal equates data, and has a call.
inline bool isDataEquation(Expr Literal) {
  return Literal->is(Kind::Eq) && Literal->HasCall &&
         isData(Literal->Args[0]->Ty);
}

/// A short list of expressions and their replacements.
class Binding {
public:
  Binding() = default;
  Binding(ArrayRef<Expr> From, ArrayRef<Expr> To);

  void bind(Expr From, Expr To) { Entries.push_back({From, To}); }
  Expr lookup(Expr From) const;
  size_t size() const { return Entries.size(); }
  void truncate(size_t Size) { Entries.truncate(Size); }
  Expr apply(ExprPool &P, Expr E) const;
  Exprs apply(ExprPool &P, ArrayRef<Expr> Roots) const;

private:
  SmallVector<std::pair<Expr, Expr>, 6> Entries;
};

/// Extends \p Found so that it takes \p Pattern to \p Subject. A failure may
/// leave more in it. A natural variable may get any number.
bool match(ExprPool &P, Expr Pattern, Expr Subject, Binding &Found);

/// The lexicographic path order. If \p Ground, variables count as constants and
/// the order is total; otherwise the answer holds for all instances.
bool isGreater(const ExprPool &P, Expr A, Expr B, bool Ground);

/// What `Sum = 0` says that \p Atom is, or null unless it has a unit
/// coefficient and occurs nowhere else.
Expr solveFor(ExprPool &P, const Polynomial &Sum, Expr Atom);

/// A set of literals with its variables renamed in a standard way, so that most
/// sets that differ only in names come out the same.
struct CanonicalForm {
  CanonicalForm(ExprPool &P, ArrayRef<Expr> Original);

  Exprs Literals, Params;
  /// The variables that `Params` replace.
  Exprs Args;
};

/// The parameters of \p F that it counts up or down.
Exprs findCounters(const Function &F);

/// Whether a recursive call passes on a value that has grown.
bool accumulates(const ExprPool &P, unsigned Callee);

/// The functions that \p Roots reach, in the order of their ranks.
SmallVector<unsigned> findCallees(const ExprPool &P, ArrayRef<Expr> Roots);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_CORE_MATCH_H
