//===- ClosedForms.cpp - Recognise arithmetic in recursive functions ------===//

#include "ClosedForms.h"
#include "Match.h"

namespace catalia::induct {

static Exprs listMonomials(Program &P, ArrayRef<Expr> Vars) {
  unsigned MaxDegree = Vars.size() <= 4 ? 3 : 1;
  Exprs Monomials{P.number(1)};
  for (unsigned Degree = 0; Degree < MaxDegree; ++Degree)
    for (Expr Lower : Exprs(Monomials))
      for (Expr Var : Vars)
        if (Expr Product = P.multiply(Lower, Var);
            !llvm::is_contained(Monomials, Product))
          Monomials.push_back(Product);
  return Monomials;
}

Expr fitPolynomial(Program &P, Tester &Tests, Expr Target,
                   ArrayRef<Expr> Vars) {
  constexpr unsigned NumRows = 160;
  Exprs Monomials = listMonomials(P, Vars);
  Exprs Roots = Monomials;
  Roots.push_back(Target);
  std::vector<Column> Table = Tests.tabulate(Roots, NumRows);
  SmallVector<const Column *> Basis(
      llvm::make_pointer_range(llvm::drop_end(Table)));
  std::optional<SmallVector<int64_t>> Factors = fitLinear(Basis, Table.back());
  if (!Factors)
    return nullptr;
  Polynomial Sum;
  for (auto [Monomial, Factor] : llvm::zip_equal(Monomials, *Factors))
    Sum.add(Monomial, Factor);
  return P.sum(Sum);
}

static Exprs listShapes(Program &P, const Function &F) {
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

Exprs guessClosedForms(Program &P, Tester &Tests, unsigned Callee,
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
