//===- ClosedForms.cpp - Recognise arithmetic in recursive functions ------===//
// If Peano multiplication is read as `x * y`, its laws need no induction. A
// form that agrees with the function in the tests replaces it; the predicate's
// clauses are later proved of that form, so a wrong guess only loses the proof.
//===----------------------------------------------------------------------===//

#include "Group.h"

namespace catalia::induct {

static Exprs listShapes(ExprPool &P, const Function &F) {
  Exprs Shapes;
  ArrayRef<Expr> Params = F.Params;
  if (F.Range == BoolType) {
    Shapes.push_back(P.boolean(true));
    for (Expr Param : Params)
      if (Param->Ty == IntType)
        Shapes.push_back(P.atMost(P.number(0), Param));
  }
  if (Params.size() != 2 || Params[0]->Ty != Params[1]->Ty)
    return Shapes;
  Expr A = Params[0], B = Params[1];
  if (F.Range == BoolType)
    Shapes.append({P.equal(A, B), P.negate(P.equal(A, B))});
  if (isNumeric(A->Ty) && F.Range == BoolType)
    Shapes.append({P.less(A, B), P.less(B, A), P.atMost(A, B), P.atMost(B, A)});
  if (isNumeric(A->Ty) && isNumeric(F.Range))
    Shapes.append({P.ite(P.atMost(A, B), A, B), P.ite(P.atMost(A, B), B, A),
                   P.ite(P.atMost(A, B), P.number(0), P.add(A, B, -1))});
  return Shapes;
}

Exprs guessClosedForms(ExprPool &P, Tester &Tests, unsigned Callee,
                       bool OnNaturals) {
  const Function &F = P.Functions[Callee];
  Binding ToSamples;
  for (Expr Param : F.Params)
    if (Param->Ty == IntType && OnNaturals)
      ToSamples.bind(Param, P.freshVariable(NatType));
  Expr Call = P.call(Callee, F.Params);
  Exprs Shapes = listShapes(P, F);
  if (isNumeric(F.Range) &&
      llvm::all_of(F.Params, [](Expr Param) { return isNumeric(Param->Ty); }))
    if (Expr Sampled = ToSamples.apply(P, Call);
        Expr Fitted = fitPolynomial(P, Tests, Sampled, Sampled->Args))
      if (F.Range != NatType || Fitted->Ty == NatType)
        Shapes.insert(Shapes.begin(),
                      Binding(Sampled->Args, F.Params).apply(P, Fitted));
  llvm::erase_if(Shapes, [&](Expr Shape) {
    return Tests.satisfies(ToSamples.apply(P, P.negate(P.equal(Call, Shape))));
  });
  return Shapes;
}

} // namespace catalia::induct
