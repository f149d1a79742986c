//===- FoldingTest.cpp - Constant folding and simplifying, against Z3 -----===//

#include "TestSupport.h"
#include "catalia/Backend/Backend.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Witness/Evaluator.h"
#include <random>

using namespace catalia;

namespace {
class FoldingTest : public testing::Test {
protected:
  /// Z3 gets the operator on variables, and so shares no folding with us.
  void compareOnValues(StringRef Name, ArrayRef<Term> Values) {
    SmallVector<Term> Vars = Ctx.makeVariables("v", getSorts(Values));
    Term Open = lowerOperator(Ctx, Name, Vars);
    ASSERT_TRUE(Open) << Name.str();
    Term Closed = Substitution(Ctx, Vars, Values)(Open);
    Term Folded = Evaluator(Ctx, {})(Closed);
    ASSERT_TRUE(Folded.isValue()) << toString(Closed);
    ASSERT_EQ(Solver->checkWith(Ctx.makeAllEq(Vars, Values)), Verdict::Sat);
    EXPECT_EQ(Solver->valueOf(Open), Folded) << toString(Closed);
  }

  void compareOnPairs(ArrayRef<StringRef> Names, ArrayRef<Term> Lefts,
                      ArrayRef<Term> Rights) {
    for (StringRef Name : Names)
      for (Term Left : Lefts)
        for (Term Right : Rights)
          compareOnValues(Name, {Left, Right});
  }

  Context Ctx;
  std::unique_ptr<Oracle> Solver = makeZ3Oracles(Ctx)();
};

/// Combines the terms that it has made so far.
class RandomTerms {
public:
  RandomTerms(const Module &Mod, unsigned Seed)
      : Ctx(Mod.context()), Data(Mod.Datatypes[0].datatype()), Random(Seed) {
    for (Term Var : Mod.Clauses[0].Vars)
      Pool[Var.sort()].push_back(Var);
    for (int Number : {-2, 0, 1, 3})
      Pool[Ctx.intSort()].push_back(Ctx.getInt(Number));
    Pool[Ctx.boolSort()].append({Ctx.getTrue(), Ctx.getFalse()});
    Pool[Data.Self].push_back(Data.Default);
  }

  Term next() {
    Term Made = combine();
    Pool[Made.sort()].push_back(Made);
    return Made;
  }

private:
  template <typename T> T choose(ArrayRef<T> Choices) {
    return Choices[Random() % Choices.size()];
  }
  Term pick(Sort Type) { return choose<Term>(Pool[Type]); }

  Term combine() {
    Sort Int = Ctx.intSort();
    Sort Bool = Ctx.boolSort();
    Sort Array = Ctx.arraySort(Int, Int);
    Sort Any = choose<Sort>({Int, Int, Bool, Data.Self, Array});
    const Constructor &Cons = Data.Constructors[1];
    switch (Random() % 11) {
    case 0:
      return Ctx.make(choose<Op>({Op::And, Op::Or, Op::Implies}),
                      {pick(Bool), pick(Bool)});
    case 1:
      return Ctx.make(Op::Not, pick(Bool));
    case 2:
      return Ctx.make(choose<Op>({Op::Le, Op::Lt, Op::Ge, Op::Gt}),
                      {pick(Int), pick(Int)});
    case 3:
      return Ctx.make(choose<Op>({Op::Add, Op::Sub}),
                      {pick(Int), pick(Int), pick(Int)});
    case 4:
      return Ctx.make(choose<Op>({Op::Mul, Op::Mul, Op::Div, Op::Mod}),
                      {pick(Int), Ctx.getInt(choose<int>({-3, -1, 2, 4}))});
    case 5:
      return Ctx.make(Op::Ite, {pick(Bool), pick(Any), pick(Any)});
    case 6:
      return Ctx.apply(Cons.Make, {pick(Int), pick(Data.Self)});
    case 7:
      return Ctx.apply(
          choose<Symbol>({Cons.Test, Cons.Selectors[0], Cons.Selectors[1]}),
          pick(Data.Self));
    case 8:
      return Random() % 2
                 ? Ctx.make(Op::Select, {pick(Array), pick(Int)})
                 : Ctx.make(Op::Store, {pick(Array), pick(Int), pick(Int)});
    default:
      return Ctx.make(Op::Eq, {pick(Any), pick(Any)});
    }
  }

  Context &Ctx;
  const Datatype &Data;
  std::mt19937 Random;
  DenseMap<Sort, SmallVector<Term>> Pool;
};
} // namespace

TEST_F(FoldingTest, Integers) {
  SmallVector<Term> Divisors;
  for (const Integer &Size : {Integer(1), Integer(2), Integer(7),
                              powerOfTwo(63), powerOfTwo(100) + 1})
    Divisors.append({Ctx.getInt(Size), Ctx.getInt(-Size)});
  SmallVector<Term> All = Divisors;
  All.append({Ctx.getInt(0), Ctx.getInt(INT64_MIN), Ctx.getInt(INT64_MAX)});
  Divisors.push_back(Ctx.getInt(INT64_MIN));
  compareOnPairs({"+", "-", "*", "<", "<=", ">", ">=", "="}, All, All);
  compareOnPairs({"div", "mod"}, All, Divisors);
}

TEST_F(FoldingTest, Reals) {
  SmallVector<Term> Values;
  for (auto [Top, Bottom] : {std::pair(1, 3), {-7, 2}, {4, 1}, {6, -4}})
    Values.push_back(Ctx.getRational(Integer(Top), Integer(Bottom)));
  compareOnPairs({"+", "-", "*", "/", "<", ">=", "="}, Values, Values);
  for (Term Value : Values)
    for (StringRef Name : {"-", "to_int", "is_int", "abs"})
      compareOnValues(Name, Value);
}

TEST_F(FoldingTest, BitVectors) {
  SmallVector<Term> Values;
  for (int Bits : {0, 1, 3, 7, 8, 13, 15})
    Values.push_back(Ctx.getNumber(Integer(Bits), Ctx.bitVectorSort(4)));
  compareOnPairs({"bvand", "bvor", "bvxor", "bvadd", "bvsub", "bvmul", "bvudiv",
                  "bvurem", "bvsdiv", "bvsrem", "bvsmod", "bvshl", "bvlshr",
                  "bvashr", "bvule", "bvult", "bvsle", "bvslt", "concat"},
                 Values, Values);
  for (Term Value : Values)
    for (StringRef Name : {"bvnot", "bvneg", "bv2nat"})
      compareOnValues(Name, Value);
}

TEST_F(FoldingTest, DivisionByZeroStaysATerm) {
  for (Op Kind : {Op::Div, Op::Mod}) {
    Term Open = Ctx.make(Kind, {Ctx.getInt(1), Ctx.getInt(0)});
    EXPECT_EQ(simplify(Ctx, Open), Open);
  }
}

TEST_F(FoldingTest, SimplifiedTermsAreEquivalent) {
  Module Mod = readModule(Ctx, R"(
    (assert (forall ((l (List Int)) (m (List Int)) (x Int) (y Int) (b Bool)
                     (a (Array Int Int))) b)))");
  unsigned NumChanged = 0;
  for (unsigned Seed = 0; Seed < 40; ++Seed) {
    RandomTerms Source(Mod, Seed);
    for (unsigned Round = 0; Round < 40; ++Round) {
      Term Original = Source.next();
      Term Simple = simplify(Ctx, Original);
      if (Simple == Original)
        continue;
      ++NumChanged;
      EXPECT_EQ(Solver->checkWith(Ctx.makeNot(Ctx.makeEq(Original, Simple))),
                Verdict::Unsat)
          << toString(Original) << " became " << toString(Simple);
    }
  }
  EXPECT_GT(NumChanged, 400U);
}

TEST_F(FoldingTest, ValuesOutliveEditsToTheSolver) {
  Term X = Ctx.makeVariable("x", Ctx.intSort());
  ASSERT_EQ(Solver->checkWith(Ctx.makeEq(X, Ctx.getInt(5))), Verdict::Sat);
  Solver->add(Ctx.getFalse());
  EXPECT_EQ(Solver->valueOf(X), Ctx.getInt(5));
  EXPECT_EQ(Solver->check(), Verdict::Unsat);
}
