//===- RefuteMachineTest.cpp - The refuter's compiler and machine ---------===//

#include "Engines/Refute/Machine/Machine.h"
#include "Engines/Shared/RandomValues.h"
#include "TestSupport.h"
#include "catalia/Backend/Backend.h"
#include "catalia/IR/Printer.h"
#include "catalia/Witness/Evaluator.h"

namespace catalia::refute {

static constexpr const char *ListFunctions = R"(
  (declare-datatype L ((nil) (cons (hd Int) (tl L))))
  (define-fun-rec app ((a L) (b L)) L
    (ite ((_ is nil) a) b (cons (hd a) (app (tl a) b))))
  (define-fun-rec ins ((x Int) (a L)) L
    (ite ((_ is nil) a) (cons x nil)
      (ite (<= x (hd a)) (cons x a) (cons (hd a) (ins x (tl a))))))
  (define-fun-rec alt ((a L)) Int
    (ite ((_ is nil) a) 0 (- (hd a) (alt (tl a))))))";

/// A random term over the integer `x` and the list `l`, of sort I, L or B.
static std::string drawTerm(char Type, unsigned Depth, std::mt19937 &Random) {
  static const std::map<char, std::vector<StringRef>> Grammar{
      {'I',
       {"x", "2", "(+ I I)", "(- I I)", "(* I I)", "(* 3 I)", "(div I 3)",
        "(mod I (- 4))", "(abs I)", "(ite B I I)", "(alt L)",
        "(* 4611686018427387904 I)"}},
      {'L',
       {"l", "nil", "(cons I L)", "(app L L)", "(ins I L)", "(ite B L L)"}},
      {'B',
       {"(< x 1)", "((_ is nil) l)", "(<= I I)", "(= I I)", "(= L L)",
        "(not B)", "(and B B)", "(or B B)", "(=> B B)", "(= B B)"}}};
  const std::vector<StringRef> &Forms = Grammar.at(Type);
  std::string Text;
  for (char C : Forms[Random() % (Depth == 0 ? 2 : Forms.size())])
    Text += Grammar.contains(C) ? drawTerm(C, Depth - 1, Random)
                                : std::string(1, C);
  return Text;
}

TEST(RefuteMachine, AgreesWithTheEvaluator) {
  for (unsigned Seed = 0; Seed < 300; ++Seed) {
    std::mt19937 Random(Seed);
    std::string Atom = "(p x l " + drawTerm('I', 3, Random);
    Atom += " " + drawTerm('L', 3, Random);
    Atom += " " + drawTerm('B', 3, Random) + ")";
    SCOPED_TRACE(Atom);
    Context Ctx;
    Module Mod = readModule(Ctx, std::string(ListFunctions) +
                                     "(declare-fun p (Int L Int L Bool) Bool)"
                                     "(assert (forall ((x Int) (l L)) " +
                                     Atom + "))");
    ASSERT_TRUE(Mod.isNormal());
    Term Head = Mod.Clauses[0].Head;
    auto Prog = llvm::cantFail(Bytecode::compile(
        Mod, {bool(Seed & 1), bool(Seed & 2), bool(Seed & 4), bool(Seed & 8)}));
    // Dividing a large number takes the oracle.
    LazyOracle Solver(makeZ3Oracles(Ctx));
    Machine Runner(*Prog, Solver, Seed);
    Runner.restart({}, {.OracleTime = Seconds(60)});
    RandomValues Values{Random, 9, /*HasNegatives=*/true};
    TermMaker Make{Ctx};
    for (unsigned Size = 0; Size < 4; ++Size) {
      Evaluator Eval(Ctx, Mod.Functions);
      SmallVector<Term> Args(5);
      for (unsigned Index : {0, 1})
        Eval.bind(Head[Index],
                  Args[Index] = Values.draw(Head[Index].sort(), Size, Make));
      const Word *Registers =
          Runner.start(Prog->procedureOf(Head.symbol()), Args);
      Machine::Status Is = Runner.run(1'000'000);
      ASSERT_EQ(Is, Machine::Status::Found);
      // Overlapping cases may give a result again, but never another.
      for (unsigned Count = 0; Count < 8 && Is == Machine::Status::Found;
           ++Count, Is = Runner.run(1'000'000))
        for (unsigned Index : {2, 3, 4})
          ASSERT_EQ(
              toString(Runner.valueOf(Registers[Index], Head[Index].sort())),
              toString(Eval(Head[Index])));
    }
  }
}

TEST(RefuteMachine, JumpsOverGuessesThatAreNotToBlame) {
  std::string Vars, Atoms;
  for (unsigned Index = 0; Index < 20; ++Index) {
    Vars += "(x" + std::to_string(Index) + " Int)";
    Atoms += "(bit x" + std::to_string(Index) + ")";
  }
  Context Ctx;
  Module Mod = readModule(
      Ctx, "(declare-fun bit (Int) Bool) (assert (bit 0)) (assert (bit 1))"
           "(assert (forall (" +
               Vars + ") (=> (and " + Atoms + " (= (* x0 x19) 2)) false)))");
  auto Prog = llvm::cantFail(Bytecode::compile(Mod));
  LazyOracle NoOracle(nullptr);
  Machine Runner(*Prog, NoOracle, 0);
  Runner.start(Prog->query(), {});
  EXPECT_EQ(Runner.run(100'000), Machine::Status::Exhausted);
  EXPECT_FALSE(Runner.cutoffs().any());
  // Plain backtracking would make a million.
  EXPECT_LT(Runner.guesses(), 100U);
}

TEST(RefuteStore, UndoesBindingsAndBounds) {
  Context Ctx;
  Module Mod(Ctx);
  auto Prog = llvm::cantFail(Bytecode::compile(Mod));
  Store S(*Prog);
  S.clear();
  Word X = S.makeVariable(), Y = S.makeVariable();
  ASSERT_TRUE(S.narrow(*variableOf(X), {0, 5}));
  S.startTrailing();
  Store::Mark Start = S.mark();
  ASSERT_TRUE(S.narrow(*variableOf(Y), {5, 9}));
  ASSERT_TRUE(S.unify(X, Y));
  EXPECT_EQ(peek(Y), makeWord(Tag::Int, 5));
  S.undo(Start);
  EXPECT_EQ(peek(X), X);
  EXPECT_EQ(peek(Y), Y);
  EXPECT_EQ(variableOf(Y)->range(), Interval());
  EXPECT_FALSE(S.unify(X, makeWord(Tag::Int, 6)));
}

/// With and without each technique, a loop derives the values that it counts.
TEST(RefuteCompile, KeepsWhatARandomLoopDerives) {
  for (unsigned Seed = 0; Seed < 64; ++Seed) {
    std::mt19937 Random(Seed);
    auto Draw = [&](unsigned Bound) { return int(Random() % Bound); };
    int First = Draw(5), Step = 1 + Draw(4), Bound = Draw(20);
    std::set<int> Counted{First};
    while (*Counted.rbegin() < Bound)
      Counted.insert(*Counted.rbegin() + Step);
    Context Ctx;
    Module Mod = readModule(
        Ctx,
        ("(declare-fun loop (Int) Bool) (declare-fun p (Int) Bool)"
         "(assert (forall ((x Int)) (=> (loop x) (p x)))) (assert (loop " +
         Twine(First) + ")) (assert (forall ((x Int)) (=> (and (loop x) (< x " +
         Twine(Bound) + ")) (loop (+ x " + Twine(Step) + ")))))")
            .str());
    auto Prog = llvm::cantFail(Bytecode::compile(
        Mod, {.RangeHints = bool(Seed & 1), .Acceleration = bool(Seed & 2)}));
    LazyOracle NoOracle(nullptr);
    Machine Runner(*Prog, NoOracle, 0);
    for (int Value = -2; Value < 26; ++Value) {
      Runner.start(Prog->procedureOf(Mod.Predicates[1]), Ctx.getInt(Value));
      Machine::Status Is = Runner.run(1000);
      EXPECT_EQ(Is == Machine::Status::Found, Counted.contains(Value))
          << Seed << ' ' << Value;
      // Either technique stops the descent below the first value.
      if (Seed & 3)
        EXPECT_NE(Is, Machine::Status::Paused);
    }
  }
}

} // namespace catalia::refute
