//===- Reuse.cpp - Start from the model of an earlier query ---------------===//
// A verifier often keeps its clauses and changes the goal. The earlier model
// then still holds of all that they derive, and may rule out the new goal too.
// Nothing of it is taken on trust, since any clause may have changed.
//===----------------------------------------------------------------------===//

#include "Reuse.h"
#include "catalia/Transforms/Strengthen.h"
#include "catalia/Witness/Checker.h"

using namespace catalia;

/// What was proved once is proved again quickly, or no longer holds.
static constexpr Seconds RecheckBudget(0.5);

/// \p Earlier for the predicates of \p Mod. A new predicate holds everywhere.
static Model adaptModel(const Module &Mod, const Model &Earlier) {
  Context &Ctx = Mod.context();
  Interpretation Known(Ctx, Earlier.Predicates);
  Model Result = Earlier;
  Result.Predicates.clear();
  for (Symbol P : Mod.Predicates) {
    const Definition *Def = Known.find(P);
    Result.Predicates.push_back(
        Def ? *Def
            : Definition{P, Ctx.makeVariables("x", P.domain()), Ctx.getTrue()});
  }
  return Result;
}

/// Drops definitions until the clauses keep the rest true (Houdini: Flanagan
/// and Leino, 2001). Spacer can use no function, so those go at once.
static Invariants keepInductive(const Module &Mod, ArrayRef<Definition> Defs,
                                Oracle &Solver) {
  Context &Ctx = Mod.context();
  Interpretation Kept(Ctx, Defs);
  auto Drop = [&](Symbol P) {
    Kept.define({P, Kept.find(P)->Params, Ctx.getTrue()});
  };
  for (const Definition &Def : Defs)
    if (Def.Body.has(Feature::Function))
      Drop(Def.Name);
  for (bool Changed = true; std::exchange(Changed, false);) {
    for (const Clause &C : Mod.Clauses) {
      if (C.isQuery() || Kept(C.Head).isTrue() ||
          Solver.checkWith(Ctx.makeNot(Kept(C.matrix(Ctx)))) == Verdict::Unsat)
        continue;
      Drop(C.Head.symbol());
      Changed = true;
    }
  }
  Invariants All;
  for (const Definition &Def : Defs)
    All.push_back({Def.Params, {Kept.find(Def.Name)->Body}});
  return All;
}

static Outcome solveFrom(const Model &Earlier, Module Mod, Search &S) {
  S.setStatus("trying the model of an earlier query");
  Model Candidate = adaptModel(Mod, Earlier);
  if (!checkModel(Mod, Candidate, S.oracles(), RecheckBudget).Why)
    return Candidate;
  std::unique_ptr<Oracle> Solver = S.oracles()();
  Solver->setTimeLimit(RecheckBudget);
  std::unique_ptr<BackTranslator> Back =
      strengthen(Mod, keepInductive(Mod, Candidate.Predicates, *Solver));
  if (!Back)
    return Reason{"nothing of the earlier model still holds"};
  S.setStatus("Spacer with the invariants of an earlier query");
  Outcome Result = S.solveAfter(Mod, "lower", [&](const Module &Lowered) {
    return S.solveHorn(Lowered, Seconds::max());
  });
  // The clauses derive what they did before, so a derivation stays as it is.
  if (auto *Found = std::get_if<Model>(&Result))
    return toOutcome(Back->translateModel(std::move(*Found)));
  return Result;
}

std::optional<Strategy> catalia::planReuse(const Module &Mod,
                                           const Model &Earlier) {
  Interpretation Known(Mod.context(), Earlier.Predicates);
  if (llvm::none_of(Mod.Predicates, [&](Symbol P) { return Known.find(P); }))
    return std::nullopt;
  return Strategy{.Name = "reuse",
                  .Run = [&Earlier](const Module &Own, Search &S) {
                    return solveFrom(Earlier, Own, S);
                  }};
}
