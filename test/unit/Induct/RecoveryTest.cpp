//===- RecoveryTest.cpp - From predicates to functions --------------------===//

#include "Lists.h"
#include "catalia/Witness/Evaluator.h"
#include "llvm/ADT/StringExtras.h"

namespace catalia::induct {

struct InductRecovery : Lists {
  /// The reading of \p Script, which may use the lists and their predicates.
  std::string describe(StringRef Script) {
    Context Own;
    Module Input = readModule(Own, (ListClauses + Script).str());
    auto Found = llvm::cantFail(CandidateModel::from(Input, false, 0));
    return llvm::join(describeReading(*Found), "\n");
  }
};

TEST_F(InductRecovery, FunctionsComputeWhatTheClausesDo) {
  EXPECT_TRUE(Reading->NonFunctions.empty());
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    auto [E, Is] = drawList(4);
    ASSERT_EQ(valueOf(E), encode(Is)) << "seed " << Seed;
  }
}

TEST_F(InductRecovery, ExportKeepsValues) {
  Exporter Export(Ctx, P);
  std::vector<std::pair<Term, bool>> Cases;
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    auto Spell = [&](const Items &Elements) {
      Expr Data = P.construct(Nil, {});
      for (Value Item : llvm::reverse(Elements))
        Data = P.construct(Cons, {P.number(Item), Data});
      return Export(Data);
    };
    auto [E, Is] = drawFormula(3);
    Substitution Values(Ctx, Export({X, Y, I, J, N}),
                        {Spell(Xs), Spell(Ys), Ctx.getInt(Numbers[0]),
                         Ctx.getInt(Numbers[1]), Ctx.getInt(Numbers[2])});
    Cases.emplace_back(Values(Export(E)), Is);
  }
  std::vector<Definition> Functions = Export.defineAll();
  Evaluator Run(Ctx, Functions);
  for (auto [Formula, Truth] : Cases)
    ASSERT_EQ(Run(Formula), Ctx.getBool(Truth));
}

TEST_F(InductRecovery, FoldsAreWhatTheyAreCalled) {
  FoldFactory &Folds = Reading->Folds;
  for (unsigned Seed : llvm::seq(NumSeeds)) {
    start(Seed);
    ASSERT_EQ(valueOf(Folds.size(X)), Value(Xs.size()));
    ASSERT_EQ(valueOf(Folds.occurrences(I, X)), llvm::count(Xs, Numbers[0]));
    ASSERT_EQ(valueOf(Folds.ordered(X, List, 0)), llvm::is_sorted(Xs));
    llvm::sort(Xs);
    llvm::sort(Ys);
    Value Probe = valueOf(Folds.difference(X, Y));
    ASSERT_EQ(llvm::count(Xs, Probe) == llvm::count(Ys, Probe), Xs == Ys);
  }
  EXPECT_EQ(Folds.append(X, Y), call("app", {X, Y}));
}

TEST_F(InductRecovery, FindsAMeasureWhereTheRecursionIsNotStructural) {
  std::string Text = describe(R"(
    (declare-fun weave (L L) Bool)
    (assert (weave nil nil))
    (assert (forall ((x Int) (a L) (b L) (c L))
      (=> (and (rev a b) (weave b c)) (weave (cons x a) (cons x c)))))
    (assert (forall ((a L)) (=> (and (weave a nil) (distinct a nil)) false))))");
  EXPECT_TRUE(StringRef(Text).contains("measure of weave(x0) := ")) << Text;
}

TEST_F(InductRecovery, SummarizesARelationThatIsNoFunction) {
  std::string Text = describe(R"(
    (declare-fun mix (L L) Bool)
    (assert (forall ((a L)) (mix a a)))
    (assert (forall ((a L) (b L) (c L) (d L) (e L))
      (=> (and (app a b c) (app b a d) (mix d e)) (mix c e))))
    (assert (forall ((a L)) (=> (and (mix a nil) (distinct a nil)) false))))");
  EXPECT_TRUE(StringRef(Text).contains("predicate mix(x0, x1) := occurrences("))
      << Text;
}

} // namespace catalia::induct
