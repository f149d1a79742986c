//===- Expansions.cpp - Spare the checker non-linear reasoning ------------===//
// A clause with `m = n + 1` and the product `m * k` gets the lemma `m = n + 1
// ==> m * k = n * k + k`, which holds by arithmetic alone.
//===----------------------------------------------------------------------===//

#include "Tactics.h"

namespace catalia::induct {

void logExpansions(Theory &Known, Steps &Log, ArrayRef<Expr> Literals) {
  ExprPool &P = Known.P;
  Exprs Equations(Literals);
  llvm::erase_if(Equations, [](Expr Literal) {
    return !Literal->is(Kind::Zero) || Literal->HasCall;
  });
  Exprs Products = collect(Literals, Kind::Product),
        Vars = variablesOf(Products);
  if (Products.empty())
    return;
  Steps Scratch;
  Sequent Solved(Known, Scratch, Equations);
  Solved.Current = Vars;
  Solved.simplify();
  Binding Values(Vars, Solved.Current);
  for (Expr Product : Products) {
    Exprs Claimed{P.negate(P.equal(Product, Values.apply(P, Product)))};
    if (Product->HasCall || Claimed[0]->isFalse())
      continue;
    for (Expr Var : variablesOf(Product))
      Claimed.push_back(P.equal(Var, Values.lookup(Var)));
    CanonicalForm Form(P, Claimed);
    Log.push_back(P.cite(Known.Lemmas.size(), Form.Args));
    Known.Lemmas.push_back({{Form.Params, Form.Literals}, {}});
  }
}

} // namespace catalia::induct
