//===- ProverTest.cpp - Cases, generalisation and induction ---------------===//

#include "Engines/Induct/Prover/Prover.h"
#include "Lists.h"

namespace catalia::induct {

struct InductProver : Lists {
  /// A claim that passes the engine's tests, and may fail for rare values.
  Expr drawTrappedClaim() {
    Expr Part = drawList(below(3)).E;
    Expr Whole = call("app", {call("rev", Y), drawList(2).E});
    return differ(Binding(Y, trap(Part)).apply(P, Whole),
                  Binding(Y, Part).apply(P, Whole));
  }

  Theory Lemmas{P};
  Steps Log;
  Prover Proofs{Lemmas, Reading->Tests, Deadline(), [](const Twine &) {}};
  Effort Budget{2, 2, limits::FirstWork};
};

TEST_F(InductProver, TheCasesOfASplitCoverTheSequent) {
  unsigned NumSplits = 0;
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    Sequent G(Lemmas, Log, drawFacts(2, 2));
    ASSERT_FALSE(G.simplify());
    for (const Split &S : findSplits(Lemmas, Log, G).Unrolling) {
      ++NumSplits;
      ASSERT_TRUE(llvm::any_of(
          makeCases(P, G, S.Subject),
          [&](const Sequent &Case) { return holds(Case.literals()); }))
          << "seed " << Seed;
    }
  }
  EXPECT_GT(NumSplits, NumSeeds / 2);
}

TEST_F(InductProver, AGeneralizationImpliesItsGoal) {
  unsigned NumGeneralized = 0;
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed, /*WithRare=*/true);
    Exprs Goal = drawFacts(1, 1);
    Goal.push_back(drawTrappedClaim());
    if (!holds(Goal))
      continue;
    // What falsifies the goal must falsify each conjecture.
    for (const Exprs &Conjecture : proposeLemmas(Lemmas, Reading->Tests, Log,
                                                 Sequent(Lemmas, Log, Goal))) {
      NumGeneralized += !usesOnly(Conjecture, {X, Y, I, J, N});
      ASSERT_TRUE(holds(Conjecture)) << showClaim(P, Goal);
    }
  }
  EXPECT_GT(NumGeneralized, NumSeeds / 10);
}

TEST_F(InductProver, FindsTheLemmaThatAnInductionNeeds) {
  Expr Claim = differ(call("rev", call("rev", X)), X);
  ASSERT_TRUE(Proofs.prove(Claim, Log, Budget));
  ASSERT_GE(Lemmas.Lemmas.size(), 2U);
  for (auto [Index, L] : llvm::enumerate(Lemmas.Lemmas))
    for (Expr Step : collect(L.Proof, Kind::Cite))
      EXPECT_LT(Step->Data, int64_t(Index));
}

TEST_F(InductProver, ProvesNoFalseClaimThatPassesTheTests) {
  unsigned NumFalse = 0;
  for (unsigned Seed : llvm::seq(40U)) {
    start(Seed, /*WithRare=*/true);
    if (Expr Claim = drawTrappedClaim(); holds(Claim)) {
      ++NumFalse;
      ASSERT_FALSE(Proofs.prove(Claim, Log, Budget)) << showClaim(P, Claim);
      ASSERT_TRUE(Log.empty());
    }
  }
  EXPECT_GT(NumFalse, 10U);
}

} // namespace catalia::induct
