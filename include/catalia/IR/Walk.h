//===- Walk.h - Walking and rewriting terms -------------------------------===//
// Nothing here recurses, and a shared subterm is handled once.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_IR_WALK_H
#define CATALIA_IR_WALK_H

#include "catalia/IR/Context.h"

namespace catalia {

using TermMap = DenseMap<Term, Term>;

/// Calls \p Visit on each distinct subterm, parents first and left to right.
/// It enters a term only if \p Visit returns true.
void walk(ArrayRef<Term> Roots, function_ref<bool(Term)> Visit);

/// Calls \p Visit on each distinct subterm, children first. A term for which
/// \p Skip holds is neither entered nor visited.
void walkPostOrder(ArrayRef<Term> Roots, function_ref<void(Term)> Visit,
                   function_ref<bool(Term)> Skip = nullptr);

/// Receives a term and its rewritten arguments, and returns its replacement.
using RewriteRule = function_ref<Term(Term, ArrayRef<Term>)>;

/// Rewrites bottom-up. A term that is a key of \p Cache is replaced without
/// being entered; one for which \p Keep holds stays as it is.
Term rewrite(Term Root, TermMap &Cache, RewriteRule Rule,
             function_ref<bool(Term)> Keep = nullptr);

/// Replaces variables, all at once. Binders are not renamed: variables are
/// unique, so capture needs a term that is substituted into itself.
class Substitution {
public:
  explicit Substitution(Context &Ctx) : Ctx(Ctx) {}
  Substitution(Context &Ctx, ArrayRef<Term> Vars, ArrayRef<Term> Values);

  /// Must not follow a use that has met \p Var.
  void bind(Term Var, Term Value) { Cache[Var] = Value; }
  Term operator()(Term T);
  SmallVector<Term> operator()(ArrayRef<Term> Terms);

private:
  Context &Ctx;
  TermMap Cache;
};

/// Substitutes into a copy of \p Body that has binders of its own.
Term instantiate(Context &Ctx, Term Body, ArrayRef<Term> Params,
                 ArrayRef<Term> Args);

/// The variables that no quantifier in \p Roots binds, in order of appearance.
SmallVector<Term> findFreeVariables(ArrayRef<Term> Roots);
/// The variables that quantifiers in \p Roots bind, in order of appearance.
SmallVector<Term> findBoundVariables(ArrayRef<Term> Roots);
bool contains(Term Root, Term Part);
/// The number of distinct subterms.
size_t countNodes(ArrayRef<Term> Roots);
/// The distinct conjuncts of nested conjunctions, without `true`.
SmallVector<Term> getConjuncts(Term Formula);

SmallVector<Sort> getSorts(ArrayRef<Term> Terms);

} // namespace catalia

#endif // CATALIA_IR_WALK_H
