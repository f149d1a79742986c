//===- CataTest.cpp - The parts of the cata engine ------------------------===//

#include "Engines/Cata/Core/Candidate.h"
#include "Engines/Cata/Core/Testing.h"
#include "Engines/Cata/Paper/Template.h"
#include "Engines/Cata/Proposers/Proposers.h"
#include "Engines/Cata/Proposers/Synthesis.h"
#include "Engines/Shared/RandomValues.h"
#include "TestSupport.h"
#include "catalia/Transforms/Image.h"

namespace catalia::cata {
namespace {
class CataParts : public testing::Test, SearchListener {
protected:
  void log(StringRef) override {}
  void setStatus(StringRef) override {}
  void count(StringRef, double) override {}

  /// Clauses over lists, as the engine prepares them.
  void prepare(const Twine &Clauses) {
    Mod = readModule(
        Ctx, ("(declare-datatype L ((nil) (cons (hd Int) (tl L))))" + Clauses)
                 .str());
    llvm::cantFail(S.transform(Mod, getPreparation(Options, false)));
    Sizes = makeSizes(Mod, Known.folds());
  }

  Term makeList(ArrayRef<int64_t> Elements) {
    ArrayRef<Constructor> Ctors = Mod.Datatypes[0].datatype().Constructors;
    Term List = Ctx.apply(Ctors[0].Make);
    for (int64_t Element : llvm::reverse(Elements))
      List = Ctx.apply(Ctors[1].Make, {Ctx.getInt(Element), List});
    return List;
  }

  ImageTranslator::Image imageOf(Term Value, const Catamorphism &Cata) {
    ImageTranslator Translate(Ctx, Cata, {});
    Translate.setParameter(Ctx.getInt(1));
    return Translate(Value);
  }

  Context Ctx;
  Registry Known = makeDefaultRegistry();
  SearchOptions Options;
  Search S{Ctx, Known, Options, {}, *this};
  Module Mod{Ctx};
  Catamorphism Sizes;
};

/// \p Step gives the `total` of a list from its head `x` and that of the rest,
/// `n`.
std::string defineTotal(StringRef Step, StringRef Claim) {
  return ("(declare-fun total (L Int) Bool) (assert (total nil 0))"
          "(assert (forall ((x Int) (l L) (n Int))"
          "  (=> (total l n) (total (cons x l) " +
          Step +
          "))))"
          "(assert (forall ((l L) (n Int) (m Int))"
          "  (=> (and (total l n) (total l m)) " +
          Claim + ")))")
      .str();
}
} // namespace

TEST_F(CataParts, MinedFoldsComputeWhatTheirPredicatesDo) {
  prepare(defineTotal("(+ x (* 2 n))", "(= n m)"));
  std::vector<Proposal> Mined = proposeMinedFolds(Mod, Sizes, S);
  ASSERT_EQ(Mined.size(), 1U);
  for (unsigned Seed = 0; Seed < 50; ++Seed) {
    std::mt19937 Random(Seed);
    std::vector<int64_t> Elements(Seed % 7);
    int64_t Total = 0;
    for (int64_t &Element : llvm::reverse(Elements))
      Total = (Element = Random() % 100) + 2 * Total;
    EXPECT_EQ(imageOf(makeList(Elements), Mined[0].Cata).back(),
              Ctx.getInt(Total));
  }
}

TEST_F(CataParts, CombiningKeepsEveryComponentAndRepeatsNone) {
  prepare(defineTotal("(+ x n)", "(= n m)"));
  std::vector<Proposal> All = proposeFromCatalogue(Mod, Sizes, S);
  ASSERT_GT(All.size(), 5U);
  for (unsigned Seed = 0; Seed < 100; ++Seed) {
    std::mt19937 Random(Seed);
    const Catamorphism &A = All[Random() % All.size()].Cata;
    const Catamorphism &B = All[Random() % All.size()].Cata;
    Catamorphism Both = combine(Ctx, A, B);
    EXPECT_EQ(combine(Ctx, Both, B).Folds.size(), Both.Folds.size());
    TermMaker Make{Ctx};
    Term List =
        RandomValues{Random, 20, true}.draw(Mod.Datatypes[0], Seed % 6, Make);
    for (const Catamorphism *Part : {&A, &B})
      for (Term Component : imageOf(List, *Part))
        EXPECT_TRUE(llvm::is_contained(imageOf(List, Both), Component));
  }
}

TEST_F(CataParts, TellsSpuriousCounterexamplesFromRealOnes) {
  std::vector<Term> NoSamples;
  auto Try = [&](const Catamorphism &Cata) {
    return Candidate(Mod, S, "test", Cata, NoSamples)
        .askBackend(Seconds(60), {}, false);
  };
  prepare(defineTotal("(+ x n)", "(= n m)"));
  Term Spurious = Try(Sizes).Spurious;
  ASSERT_TRUE(Spurious);
  Catamorphism Sums = proposeFromCatalogue(Mod, Sizes, S)[0].Cata;
  EXPECT_TRUE(findSatisfyingData(Mod, Spurious, Sizes, S, Seconds(60), 3));
  EXPECT_FALSE(findSatisfyingData(Mod, Spurious, Sums, S, Seconds(60), 3));
  Attempt Proof =
      Candidate(Mod, S, "test", Sums, NoSamples).infer(0, Seconds(60));
  EXPECT_EQ(verdictOf(Proof.Result), Verdict::Sat);

  prepare(defineTotal("(+ x n)", "(< n 5)"));
  Attempt Refutation = Try(proposeFromCatalogue(Mod, Sizes, S)[0].Cata);
  ASSERT_EQ(verdictOf(Refutation.Result), Verdict::Unsat);
  EXPECT_EQ(checkWitness(Mod, Refutation.Result, Seconds(60)).Is,
            CheckResult::Valid);
}

TEST_F(CataParts, SynthesisAndTemplatesSeparateWhatSizesConfuse) {
  prepare(defineTotal("(+ x n)", "(= n m)"));
  for (unsigned Seed = 0; Seed < 8; ++Seed) {
    std::mt19937 Random(Options.Seed = Seed);
    std::vector<int64_t> Elements(1 + Seed % 3);
    for (int64_t &Element : Elements)
      Element = Random() % 5;
    Term Left = makeList(Elements);
    ++Elements[Random() % Elements.size()];
    Term Right = makeList(Elements), Equation = Ctx.make(Op::Eq, {Left, Right});
    ASSERT_EQ(imageOf(Left, Sizes), imageOf(Right, Sizes));

    Synthesizer Learner(Mod, Sizes, S);
    std::optional<Catamorphism> Learnt;
    while (!Learnt && !Learner.isExhausted())
      Learnt = Learner.propose(Equation);
    EXPECT_NE(imageOf(Left, Learnt.value_or(Sizes)),
              imageOf(Right, Learnt.value_or(Sizes)));

    Template Family(Mod, Known.folds(), {1, 1});
    std::unique_ptr<Oracle> Solver = S.oracles()();
    Solver->add(Family.domain());
    Solver->add(Ctx.makeNot(abstractFormula(Mod, Equation, Family.symbolic())));
    ASSERT_EQ(Solver->check(), Verdict::Sat);
    Catamorphism Solved = Family.read(*Solver);
    EXPECT_NE(imageOf(Left, Solved), imageOf(Right, Solved));
  }
}

} // namespace catalia::cata
