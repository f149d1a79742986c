//===- ContractTest.cpp - The parts of the contract engine ----------------===//

#include "Engines/Contract/Guessing/Guesser.h"
#include "Engines/Contract/Guessing/Invariants.h"
#include "TestSupport.h"
#include "catalia/Backend/Backend.h"
#include "catalia/IR/Printer.h"

namespace catalia::contract {

namespace {
class ContractTest : public testing::Test {
protected:
  void read(StringRef Conjecture) {
    Mod.emplace(readModule(Ctx, R"(
      (declare-datatype List ((nil) (cons (head Int) (tail List))))
      (define-fun-rec length ((l List)) Int
        (match l ((nil 0) ((cons x r) (+ 1 (length r))))))
      (define-fun-rec sorted ((l List)) Bool
        (match l ((nil true) ((cons x r)
          (and (or (= r nil) (< x (head r))) (sorted r))))))
      (define-fun-rec insert ((y Int) (l List)) List
        (match l ((nil (cons y nil)) ((cons x r)
          (ite (< y x) (cons y l) (cons x (insert y r)))))))
      (define-fun-rec sort ((l List)) List
        (match l ((nil nil) ((cons x r) (insert x (sort r))))))
      (define-fun-rec count ((l List) (n Int)) Int
        (match l ((nil n) ((cons x r) (count r (+ n 1))))))
      (assert (not (forall ((l List)) )" +
                                    Conjecture.str() + ")))(check-sat)"));
    Prog.emplace(*Mod);
    Tests.emplace(*Prog, 0);
    Tests->grow(1500);
    const Goal &G = Prog->Goals.front();
    Own.emplace(
        Ctx, Lemma{Ctx.makeFunction("goal", getSorts(G.Params), Ctx.boolSort()),
                   G.Params, G.Statement});
  }

  std::unique_ptr<Attempt> startInduction() {
    Own->Lowers = Own->findOrders(*Prog).front();
    auto Try = std::make_unique<Attempt>(*Prog, *Own, makeZ3Oracles(Ctx, 0)());
    Try->allow(*Own, /*AsHypothesis=*/true);
    return Try;
  }

  Context Ctx;
  std::optional<Module> Mod;
  std::optional<Program> Prog;
  std::optional<Tester> Tests;
  std::optional<Claim> Own;
};
} // namespace

TEST_F(ContractTest, LeavesAWrongSelectorOpen) {
  read("(= (head l) (length l))");
  Term Nil = Ctx.getDefault(Own->Params[0].sort());
  Code Sides(Own->Params, Own->Statement.args());
  EXPECT_EQ(Tests->Run.run(Sides, Nil),
            (SmallVector<Term>{Term(), Ctx.getInt(0)}));
}

TEST_F(ContractTest, FindsRareDataAndShrinksIt) {
  read("(=> (sorted l) (< (length l) 5))");
  std::optional<Assignment> Values = Tests->satisfy(
      Own->Params, splitDenial(Ctx, Own->Statement), 5000, /*OrOpen=*/false);
  ASSERT_TRUE(Values);
  Tests->shrink(Own->Params, Ctx.makeNot(Own->Statement), *Values);
  EXPECT_EQ(StringRef(toString(Values->front())).count("cons"), 5U);
}

TEST_F(ContractTest, TellsKeysFromLengths) {
  read("(=> (and (< 0 (length l)) (< 0 (head l))) (< (length (tail l)) (length "
       "l)))");
  SmallVector<Term> Literals = splitDenial(Ctx, Own->Statement);
  Term Length = Literals[0][1];
  EXPECT_FALSE(Prog->Measures.agree(Length, Literals[1][1]));
  EXPECT_TRUE(Prog->Measures.agree(Length, Literals[2][0][0]));
}

TEST_F(ContractTest, CitesTheHypothesisAtTheTail) {
  read("(<= 0 (length l))");
  std::unique_ptr<Attempt> Try = startInduction();
  ASSERT_EQ(Try->run(2, Deadline()), Verdict::Unsat);
  EXPECT_TRUE(llvm::any_of(Try->findProof({}), [](const ProofStep &Step) {
    return toString(Step.Call) == "(goal (tail l))";
  }));
  EXPECT_FALSE(Try->assume(*Own, Own->Params));
}

TEST_F(ContractTest, GuessesTheContractOfAnInnerFunction) {
  read("(= (length (sort l)) (length l))");
  std::unique_ptr<Attempt> Try = startInduction();
  ASSERT_EQ(Try->run(2, Deadline()), Verdict::Sat);
  Guesser Guess(*Prog, *Tests);
  std::string Offered;
  Guess.guess(*Try, Own->Lowers, Deadline(), [&](Claim &Each, ArrayRef<Term>) {
    Offered += toString(Each.Statement) + "\n";
    return false;
  });
  EXPECT_PRED_FORMAT2(testing::IsSubstring,
                      "(= (+ (length b) 1) (length (insert a b)))", Offered);
}

TEST_F(ContractTest, GeneralizesTheStateOfALoop) {
  read("(= (count l 0) (length l))");
  Term Kept = suggestInvariants(*Prog, *Own).front();
  SmallVector<Term> Vars = findFreeVariables(Kept);
  EXPECT_EQ(Vars.size(), 2U);
  EXPECT_FALSE(
      Tests->satisfy(Vars, splitDenial(Ctx, Kept), 500, /*OrOpen=*/true));
}

} // namespace catalia::contract
