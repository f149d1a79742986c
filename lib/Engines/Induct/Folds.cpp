//===- Folds.cpp - Measures of data that the input need not define --------===//

#include "Folds.h"
#include "Match.h"

namespace catalia::induct {

unsigned Folds::define(const Twine &Name, Exprs Params,
                       function_ref<Expr(Expr, ArrayRef<Expr>)> Combine) {
  unsigned Index = P.Functions.size();
  Expr Data = Params.back();
  P.Functions.push_back({Name.str(), Params, NatType});
  Expr Body = nullptr;
  for (unsigned Ctor : P.dataType(Data->Ty).Ctors) {
    Exprs Fields;
    for (unsigned Position : llvm::seq<unsigned>(P.Ctors[Ctor].Fields.size()))
      Fields.push_back(P.field(Ctor, Position, Data));
    Expr Value = Combine(P.call(Index, Params), Fields);
    Body = Body ? P.ite(P.is(Ctor, Data), Value, Body) : Value;
  }
  P.Functions[Index].Body = Body;
  P.Functions[Index].IsRecursive = P.dataType(Data->Ty).IsRecursive;
  return Index;
}

Expr Folds::preferExisting(unsigned Fold) {
  Exprs Params = P.Functions[Fold].Params;
  Expr Call = P.call(Fold, Params);
  for (unsigned Index = 0; Index < Fold; ++Index)
    for (const Exprs &Args : {Params, Exprs(llvm::reverse(Params))}) {
      const Function &F = P.Functions[Index];
      if (F.Body && !F.Measure && F.Range == NatType &&
          llvm::all_of_zip(F.Params, Args,
                           [](Expr A, Expr B) { return A->Ty == B->Ty; }) &&
          !Tests.satisfies(P.negate(P.equal(Call, P.call(Index, Args))))) {
        P.Functions[Fold].Body = nullptr;
        return P.call(Index, Args);
      }
    }
  return Call;
}

Expr Folds::size(Expr Data) {
  auto &[Params, Call] = Made[{BoolType, Data->Ty}];
  if (!Call) {
    Params = {P.freshVariable(Data->Ty)};
    Call = preferExisting(
        define("size", Params, [&](Expr Self, ArrayRef<Expr> Fields) {
          Polynomial Sum;
          for (Expr Field : Fields)
            if (Field->Ty == Data->Ty) {
              Sum.add(P.rebuild(Self, Field));
              Sum.Constant = 1;
            }
          return P.sum(Sum);
        }));
  }
  return Binding(Params, Data).apply(P, Call);
}

Expr Folds::occurrences(Expr Element, Expr Data) {
  if (Element->Ty == Data->Ty)
    return P.ite(P.equal(Element, Data), P.number(1), P.number(0));
  if (!isData(Data->Ty) ||
      P.dataType(Data->Ty).Source.datatype().Group.size() > 1)
    return nullptr;
  std::pair Key(Element->Ty, Data->Ty);
  if (!Made.contains(Key)) {
    Exprs Params{P.freshVariable(Element->Ty), P.freshVariable(Data->Ty)};
    bool HoldsAny = false;
    unsigned Fold =
        define("occurrences", Params, [&](Expr Self, ArrayRef<Expr> Fields) {
          Polynomial Sum;
          for (Expr Field : Fields)
            if (Field->Ty == Data->Ty) {
              Sum.add(P.rebuild(Self, {Params[0], Field}));
            } else if (Expr Part = occurrences(Params[0], Field)) {
              Sum.add(Part);
              HoldsAny = true;
            }
          return P.sum(Sum);
        });
    if (!HoldsAny)
      P.Functions[Fold].Body = nullptr;
    Expr Call = HoldsAny ? preferExisting(Fold) : nullptr;
    Made[Key] = {Params, Call};
  }
  auto [Params, Call] = Made[Key];
  return Call ? Binding(Params, {Element, Data}).apply(P, Call) : nullptr;
}

} // namespace catalia::induct
