//===- Exactness.cpp - Invariants that are closed forms -------------------===//
// An invariant that one step of the clauses reproduces is a fixed point, though
// not always the least. It is only ever used as an upper bound, so a wrong mark
// costs precision and nothing else.
//===----------------------------------------------------------------------===//

#include "catalia/Analysis/Invariants.h"
#include "catalia/Pass/PredicateGraph.h"

using namespace catalia;

/// Whether every atom within \p Own follows by a clause from the invariants.
static bool isReproduced(const Module &Mod, ArrayRef<unsigned> Definitions,
                         const Invariant &Own, const Interpretation &Interpret,
                         Oracle &Solver) {
  Context &Ctx = Mod.context();
  SmallVector<Term> Unexplained(Own.Facts.begin(), Own.Facts.end());
  for (unsigned Index : Definitions) {
    const Clause &C = Mod.Clauses[Index];
    Term Step = Ctx.makeAnd({C.Constraint, Interpret(Ctx.makeAnd(C.Body)),
                             Ctx.makeAllEq(Own.Params, C.Head.args())});
    Term Derived = Solver.eliminateQuantifiers(
        Ctx.makeQuantifier(Op::Exists, C.Vars, Step));
    if (!Derived)
      return false;
    Unexplained.push_back(Ctx.makeNot(Derived));
  }
  return Solver.checkWith(Ctx.makeAnd(Unexplained)) == Verdict::Unsat;
}

void catalia::markExactInvariants(const Module &Mod, Invariants &All,
                                  const OracleFactory &MakeOracle,
                                  Deadline End) {
  constexpr size_t MaxClauses = 8;
  constexpr size_t MaxFacts = 32;
  Context &Ctx = Mod.context();
  PredicateGraph Uses(Mod);
  Interpretation Interpret(Ctx, {});
  for (auto [Predicate, Own] : llvm::zip_equal(Mod.Predicates, All))
    Interpret.define({Predicate, Own.Params, Ctx.makeAnd(Own.Facts)});
  std::unique_ptr<Oracle> Solver = MakeOracle();
  Solver->setTimeLimit(Seconds(0.03));
  for (const Component &Group : findComponents(Uses.dependencies())) {
    unsigned Index = Group.Nodes[0];
    ArrayRef<unsigned> Definitions = Uses.definitionsOf(Mod.Predicates[Index]);
    if (Group.Nodes.size() == 1 && !All[Index].IsExact && !End.expired() &&
        Definitions.size() <= MaxClauses &&
        All[Index].Facts.size() <= MaxFacts &&
        llvm::all_of(Uses.dependencies()[Index], [&](unsigned Other) {
          return Other == Index || All[Other].IsExact;
        }))
      All[Index].IsExact =
          isReproduced(Mod, Definitions, All[Index], Interpret, *Solver);
  }
}
