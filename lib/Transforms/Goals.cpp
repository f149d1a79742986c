//===- Goals.cpp - Take the goals of a module one at a time ---------------===//

#include "catalia/Transforms/Goals.h"

using namespace catalia;

SmallVector<unsigned> catalia::findGoals(const Module &Mod) {
  DenseMap<Symbol, SmallVector<unsigned>> Definitions;
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
    if (C.Head.args().empty())
      Definitions[C.headPredicate()].push_back(Index);
  SmallVector<unsigned> Goals;
  // Null stands for `false`.
  SmallVector<Symbol> Forbidden{Symbol()};
  while (!Forbidden.empty()) {
    for (unsigned Index :
         std::exchange(Definitions[Forbidden.pop_back_val()], {})) {
      const Clause &C = Mod.Clauses[Index];
      if (C.Body.size() == 1 && C.Body[0].args().empty() &&
          C.Constraint.isTrue())
        Forbidden.push_back(C.Body[0].symbol());
      else
        Goals.push_back(Index);
    }
  }
  return Goals;
}

Module catalia::keepOneGoal(const Module &Mod, unsigned Goal) {
  Module Part = Mod;
  for (unsigned Other : findGoals(Mod)) {
    if (Other == Goal)
      continue;
    Part.Clauses[Other].Body.clear();
    Part.Clauses[Other].Constraint = Mod.context().getFalse();
  }
  return Part;
}

void catalia::conjoinModel(Context &Ctx, Model &Into, const Model &Other) {
  Interpretation Extra(Ctx, Other.Predicates);
  for (Definition &Def : Into.Predicates)
    if (const Definition *Added = Extra.find(Def.Name))
      Def.Body = Ctx.makeAnd({Def.Body, (*Added)(Ctx, Def.Params)});
  llvm::append_range(Into.Functions, Other.Functions);
  llvm::append_range(Into.Lemmas, Other.Lemmas);
  llvm::append_range(Into.ClauseSteps, Other.ClauseSteps);
}
