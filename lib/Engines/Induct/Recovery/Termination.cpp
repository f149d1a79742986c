//===- Termination.cpp - Why a recovered function terminates --------------===//
// Quicksort calls itself on `filter(p, tail(x))`, which is no part of x. So
// measures are tried until one falls in all tests, here `size(x)`. That it
// always does is left to the prover, as a claim for each recursive call.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Termination.h"
#include "Group.h"

namespace catalia::induct {

bool isStructural(Context &Ctx, ExprPool &P, ArrayRef<unsigned> Group) {
  Exporter Export(Ctx, P);
  std::vector<Definition> Defs;
  for (unsigned Member : Group)
    Defs.push_back(Export.define(Member));
  return !llvm::errorToBool(checkTermination(Ctx, Defs));
}

static Exprs listMeasures(ExprPool &P, FoldFactory &Folds, const Function &F) {
  Exprs Measures, Numbers;
  for (Expr Param : F.Params)
    if (isNumeric(Param->Ty))
      Numbers.push_back(Param);
    else if (isData(Param->Ty) && P.dataType(Param->Ty).IsRecursive)
      Measures.push_back(Folds.size(Param));
  auto AddTotal = [&](Exprs Parts) {
    Polynomial Total;
    for (Expr Part : Parts)
      Total.add(Part);
    if (Parts.size() > 1)
      Measures.push_back(P.sum(Total));
  };
  AddTotal(Measures);
  for (Expr Param : F.Params)
    if (Expr Weight = Folds.weight(Param); Weight->HasCall)
      Measures.push_back(Weight);
  llvm::append_range(Measures, Numbers);
  AddTotal(Numbers);
  for (Expr A : Numbers)
    for (Expr B : Numbers)
      if (A != B)
        Measures.push_back(P.add(A, B, -1));
  return Measures;
}

bool findMeasure(ExprPool &P, Tester &Tests, FoldFactory &Folds,
                 unsigned Callee) {
  Function &F = P.Functions[Callee];
  auto Recurses = [&](Expr E) { return calls(E, Callee); };
  for (Expr Measure : listMeasures(P, Folds, F)) {
    std::vector<Exprs> Conditions;
    visitCalls(P, F.Body, [&](Expr Call, ArrayRef<Expr> Path) {
      if (Call->Data != Callee)
        return;
      Expr After = Binding(F.Params, Call->Args).apply(P, Measure);
      Exprs &Literals = Conditions.emplace_back(Path);
      llvm::erase_if(Literals, Recurses);
      Literals.push_back(P.negate(
          P.both(P.atMost(P.number(0), Measure), P.less(After, Measure))));
    });
    if (llvm::none_of(Conditions, [&](const Exprs &Literals) {
          return Recurses(Literals.back()) ||
                 hasCounterexample(P, Tests, Literals);
        })) {
      F.Measure = Measure;
      F.TerminationConditions = std::move(Conditions);
      return true;
    }
  }
  return false;
}

} // namespace catalia::induct
