//===- Unifier.h - Solve equations between patterns -----------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_COMPILE_UNIFIER_H
#define CATALIA_LIB_ENGINES_REFUTE_COMPILE_UNIFIER_H

#include "catalia/IR/Walk.h"

namespace catalia::refute {

class Unifier {
public:
  explicit Unifier(Context &Ctx) : Ctx(Ctx) {}

  void unify(Term A, Term B);
  /// Applies the solution. No equation may follow.
  Term resolve(Term Pattern);
  /// Whether the equations have a solution. No equation may follow.
  bool isSolvable();

private:
  Term follow(Term T) const;

  Context &Ctx;
  llvm::SmallDenseMap<Term, Term, 16> Bound;
  /// Null for a term that is being resolved.
  llvm::SmallDenseMap<Term, Term, 32> Resolved;
  SmallVector<Term> BoundInOrder;
  bool HasFailed = false;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_COMPILE_UNIFIER_H
