//===- Evaluator.h - The values of ground terms ---------------------------===//

#ifndef CATALIA_WITNESS_EVALUATOR_H
#define CATALIA_WITNESS_EVALUATOR_H

#include "catalia/Witness/Witness.h"

namespace catalia {

/// Computes terms under an assignment. What has no value, such as an atom,
/// `(div 1 0)` or a call that takes too long, stays in the result as a term
/// that is equal to it in every model.
class Evaluator {
public:
  Evaluator(Context &Ctx, ArrayRef<Definition> Functions);
  void define(ArrayRef<Definition> Functions);

  /// Forgets all bindings.
  void reset() { Values.clear(); }
  /// Must not follow a use that has met \p Var.
  void bind(Term Var, Term Value) { Values[Var] = Value; }
  void bind(const Bindings &Where);
  Term operator()(Term T);

private:
  Term runCalls(Term Root);
  /// The next term whose value \p T needs; null once `Results` has that of
  /// \p T itself.
  Term advance(Term T, unsigned &Position);

  Context &Ctx;
  DenseMap<Symbol, Definition> Defs;
  TermMap Values;
  TermMap Results;
  uint64_t Fuel = 0;
};

} // namespace catalia

#endif // CATALIA_WITNESS_EVALUATOR_H
