//===- LemmasTest.cpp - The sources of conjectures ------------------------===//

#include "Engines/Induct/Lemmas/Lemmas.h"
#include "Lists.h"

namespace catalia::induct {

struct InductLemmas : Lists, SearchListener {
  struct OneGoal : ProofState {
    using ProofState::ProofState;
    std::vector<Exprs> openGoals() const override { return {Goal}; }
    Exprs Goal;
  };

  void log(StringRef) override {}
  void setStatus(StringRef) override {}
  void count(StringRef, double) override {}

  Registry Passes;
  SearchOptions Options;
  Search S{Ctx, Passes, Options, Deadline(), *this};
  OneGoal State{Mod, *Reading, S};
};

TEST_F(InductLemmas, ExplorationProvesLawsThatHold) {
  State.Goal = {differ(call("len", call("rev", trap(X))), call("len", X))};
  State.Budget.Work = limits::FirstWork;
  State.Terminates = true;
  exploreTheory(State);
  Steps Log;
  EXPECT_EQ(Rewriter(State.Known, Log)(call("len", call("app", {X, Y}))),
            P.add(call("len", X), call("len", Y)));
  for (unsigned Seed : llvm::seq(NumSeeds))
    for (const ProvedLemma &L : State.Known.Lemmas) {
      start(Seed, /*WithRare=*/Seed % 2);
      Binding Instance;
      for (Expr Param : L.Params)
        Instance.bind(Param, Param->Ty == List      ? drawList(0).E
                             : Param->Ty == NatType ? N
                                                    : drawNumber(0).E);
      ASSERT_FALSE(holds(Instance.apply(P, L.Literals)))
          << showClaim(P, L.Literals);
    }
}

TEST_F(InductLemmas, SubgoalsImplyTheirGoal) {
  Expr Sorted = call("sort", X), Skipped = call("skip", {I, X});
  std::pair<decltype(&splitBySigns), Exprs> Cases[] = {
      {compareAsMultisets, {differ(call("sort", trap(X)), Sorted)}},
      {splitBySigns, {differ(call("skip", {I, trap(X)}), Skipped)}}};
  for (const auto &[Source, Goal] : Cases) {
    Subgoals Parts = Source(State, Goal);
    ASSERT_GT(Parts.size(), 1U);
    unsigned NumFalsified = 0;
    for (unsigned Seed : llvm::seq(NumSeeds)) {
      start(Seed, /*WithRare=*/true);
      if (!holds(Goal))
        continue;
      ++NumFalsified;
      ASSERT_TRUE(llvm::any_of(Parts, [&](const Exprs &Part) {
        return holds(Part);
      })) << showClaim(P, Goal);
    }
    EXPECT_GT(NumFalsified, NumSeeds / 2);
  }
}

TEST_F(InductLemmas, OnlySortedListsAreComparedAsMultisets) {
  EXPECT_TRUE(compareAsMultisets(State, differ(call("rev", call("rev", X)), X))
                  .empty());
  EXPECT_TRUE(State.Conjectures.empty());
}

TEST_F(InductLemmas, InjectivityIsStrengthenedOnlyIfThatPassesTheTests) {
  // The reverse of one list may be a prefix of another's.
  EXPECT_TRUE(
      strengthenInjectivity(
          State, {P.equal(call("rev", X), call("rev", Y)), differ(X, Y)})
          .empty());
  // With its length in front, it may not.
  P.Functions.push_back(
      {"framed", {X}, List, P.construct(Cons, {call("len", X), X})});
  EXPECT_EQ(
      strengthenInjectivity(
          State, {P.equal(call("framed", X), call("framed", Y)), differ(X, Y)})
          .size(),
      1U);
}

} // namespace catalia::induct
