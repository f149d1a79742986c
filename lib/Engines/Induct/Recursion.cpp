//===- Recursion.cpp - Why a recovered function terminates ----------------===//

#include "Recursion.h"
#include "Goal.h"
#include "Lowering.h"
#include "catalia/IR/Termination.h"

namespace catalia::induct {

bool isStructural(Context &Ctx, Program &P, ArrayRef<unsigned> Group) {
  Lowering Lower(Ctx, P);
  std::vector<Definition> Defs;
  for (unsigned Member : Group)
    Defs.push_back(Lower.define(Member));
  return !llvm::errorToBool(checkTermination(Ctx, Defs));
}

/// Calls \p Visit on each call of \p Callee, with the conditions that lead to
/// it.
static void visitCalls(Program &P, Expr E, unsigned Callee, Exprs &Path,
                       function_ref<void(Expr)> Visit) {
  if (E->is(Kind::Call) && E->Data == Callee)
    Visit(E);
  for (auto [Index, Arg] : llvm::enumerate(E->Args)) {
    bool IsBranch = E->is(Kind::Ite) && Index > 0;
    if (IsBranch)
      Path.push_back(P.equal(E->Args[0], P.boolean(Index == 1)));
    if (Arg->HasCall)
      visitCalls(P, Arg, Callee, Path, Visit);
    if (IsBranch)
      Path.pop_back();
  }
}

static Exprs listMeasures(Program &P, Folds &Sizes, const Function &F) {
  Exprs Measures, Numbers;
  for (Expr Param : F.Params)
    if (isNumeric(Param->Ty))
      Numbers.push_back(Param);
    else if (isData(Param->Ty) && P.dataType(Param->Ty).IsRecursive)
      Measures.push_back(Sizes.size(Param));
  auto AddTotal = [&](Exprs Parts) {
    Polynomial Total;
    for (Expr Part : Parts)
      Total.add(Part);
    if (Parts.size() > 1)
      Measures.push_back(P.sum(Total));
  };
  AddTotal(Measures);
  for (Expr Param : F.Params)
    if (Expr Weight = Sizes.weight(Param); Weight->HasCall)
      Measures.push_back(Weight);
  llvm::append_range(Measures, Numbers);
  AddTotal(Numbers);
  for (Expr A : Numbers)
    for (Expr B : Numbers)
      if (A != B)
        Measures.push_back(P.add(A, B, -1));
  return Measures;
}

bool findMeasure(Program &P, Tester &Tests, Folds &Sizes, unsigned Callee) {
  Function &F = P.Functions[Callee];
  auto Recurses = [&](Expr E) {
    return llvm::any_of(collect(E, Kind::Call),
                        [&](Expr C) { return C->Data == Callee; });
  };
  for (Expr Measure : listMeasures(P, Sizes, F)) {
    std::vector<Exprs> Descents;
    Exprs Path;
    visitCalls(P, F.Body, Callee, Path, [&](Expr Call) {
      Expr After = Binding(F.Params, Call->Args).apply(P, Measure);
      Exprs &Literals = Descents.emplace_back(Path);
      llvm::erase_if(Literals, Recurses);
      Literals.push_back(P.negate(
          P.both(P.atMost(P.number(0), Measure), P.less(After, Measure))));
    });
    if (llvm::none_of(Descents, [&](const Exprs &Literals) {
          return Recurses(Literals.back()) ||
                 hasCounterexample(P, Tests, Literals);
        })) {
      F.Measure = Measure;
      F.Descents = std::move(Descents);
      return true;
    }
  }
  return false;
}

Exprs findCounters(const Function &F) {
  Exprs Sums = collect(F.Body, Kind::Sum), Counters;
  for (Expr Param : F.Params)
    if (llvm::any_of(
            Sums, [&](Expr Sum) { return Sum->Args == ArrayRef<Expr>(Param); }))
      Counters.push_back(Param);
  return Counters;
}

bool accumulates(const Program &P, unsigned Callee) {
  const Function &F = P.Functions[Callee];
  for (Expr Call : collect(F.Body, Kind::Call))
    if (Call->Data == Callee)
      for (auto [Param, Arg] : llvm::zip_equal(F.Params, Call->Args))
        if ((Arg->is(Kind::Ctor) || Arg->is(Kind::Call)) &&
            llvm::is_contained(Arg->Args, Param))
          return true;
  return false;
}

} // namespace catalia::induct
