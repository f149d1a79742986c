//===- Concatenation.cpp - A list's end, generalised to any list ----------===//
// A claim about a list often needs, as its hypothesis, the same claim with any
// list in place of the final `nil`. That generalisation of accumulators goes
// back to Aubin (1976), and it takes `append` to say it. So `show(s) = show(t)
// ==> s = t` becomes `append(show(s), a) = append(show(t), b) ==> s = t & a =
// b`, which gives the goal when a and b are `nil`.
//===----------------------------------------------------------------------===//

#include "Lemmas.h"

namespace catalia::induct {

/// Applies if equal lists from one function are to imply an equation.
Subgoals strengthenInjectivity(ProofState &State, ArrayRef<Expr> Goal) {
  ExprPool &P = State.P;
  for (Expr Denied : Goal)
    for (Expr Premise : Goal) {
      Expr Equation = atomOf(Denied);
      if (Equation == Denied || !Equation->is(Kind::Eq) ||
          !isData(Equation->Args[0]->Ty) || !Premise->is(Kind::Eq))
        continue;
      Expr Left = Premise->Args[0], Right = Premise->Args[1];
      if (!State.Folds.isList(Left->Ty) || !Left->is(Kind::Call) ||
          !Right->is(Kind::Call) || Left->Data != Right->Data)
        continue;
      Expr Empty = P.defaultOf(Left->Ty);
      Expr A = P.alias(Empty, Empty->Ty), B = P.alias(A, Empty->Ty);
      Exprs Stronger{
          P.equal(State.Folds.append(Left, A), State.Folds.append(Right, B)),
          P.negate(P.both(Equation, P.equal(A, B)))};
      if (!State.Tests.satisfies(Stronger))
        return {Stronger};
    }
  return {};
}

/// Applies if the goal assumes an equation between data. Cancelling `c` from
/// `append(a, c) = append(b, c)` rests on the sizes of the two sides.
Subgoals suggestSizes(ProofState &State, ArrayRef<Expr> Goal) {
  ExprPool &P = State.P;
  for (Expr Equation : llvm::make_filter_range(Goal, isDataEquation))
    if (Type Ty = Equation->Args[0]->Ty;
        P.dataType(Ty).IsRecursive && !State.Known.Sizes.contains(Ty))
      State.Vocabulary.push_back(State.Known.Sizes[Ty] =
                                     State.Folds.size(P.freshVariable(Ty)));
  return {};
}

/// Lets exploration speak of `append`, unless it has other new functions.
void suggestConcatenation(ProofState &State) {
  ExprPool &P = State.P;
  for (unsigned Callee : State.findRelevantFunctions())
    if (Type Ty = P.Functions[Callee].Range;
        State.Folds.isList(Ty) && State.Vocabulary.empty())
      State.Vocabulary.push_back(
          State.Folds.append(P.freshVariable(Ty), P.freshVariable(Ty)));
}

} // namespace catalia::induct
