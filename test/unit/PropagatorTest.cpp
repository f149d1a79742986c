//===- PropagatorTest.cpp - The propagator against Z3 ---------------------===//

#include "catalia/Check/Propagator.h"
#include "TestSupport.h"
#include "llvm/ADT/StringExtras.h"
#include <map>
#include <random>

using namespace catalia;

/// The formulas, as the arguments of one predicate.
static SmallVector<Term> readFormulas(Context &Ctx, StringRef Formulas,
                                      unsigned Count) {
  std::string Sorts;
  for (unsigned Index = 0; Index < Count; ++Index)
    Sorts += " Bool";
  Module Mod = readModule(Ctx, R"(
    (declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
    (declare-fun f (Int) Int)
    (declare-fun all ()" + Sorts + R"() Bool)
    (assert (forall ((x Int) (y Int) (z Int) (p Bool) (q Bool) (k L) (l L)
                     (a (Array Int Int)) (b (Array Int Int)) (r Real) (s Real)
                     (v (_ BitVec 2)) (w (_ BitVec 2)) (t (Seq Int)))
      (all )" + Formulas.str() + ")))");
  return SmallVector<Term>(Mod.Clauses[0].Head.args());
}

/// Expands the capital letters of \p Form by a grammar with few leaves, so that
/// facts often bear on one another.
static std::string expand(StringRef Form, unsigned Depth,
                          std::mt19937 &Random) {
  struct Forms {
    std::vector<StringRef> Leaves, Nodes;
  };
  static const std::map<char, Forms> Grammar{
      {'B',
       {{"p", "q", "(= I I)", "(<= I I)"},
        {"(= I I)",
         "(= I I)",
         "(<= I I)",
         "(< I I)",
         "(>= I I)",
         "(> I I)",
         "(distinct I I)",
         "(not B)",
         "(not B)",
         "(and B B)",
         "(or B B)",
         "(=> B B)",
         "(= B B)",
         "(xor B B)",
         "(ite B B B)",
         "(= L L)",
         "((_ is cons) L)",
         "(= A A)",
         "(< R R)",
         "(= R R)",
         "(<= R R)",
         "(>= R R)",
         "(> R R)",
         "(= V V)",
         "(bvule V V)",
         "(bvslt V V)",
         "(= S S)",
         "((_ is nil) L)",
         "(exists ((z Int)) (< I z I))",
         "(forall ((p Bool)) B)"}}},
      {'I',
       {{"x", "y", "z", "x", "0", "1", "(- 2)", "18446744073709551616"},
        {"x",
         "y",
         "(+ I I)",
         "(- I I)",
         "(- I)",
         "(* 2 I)",
         "(* (- 3) I)",
         "(mod I 3)",
         "(mod I 0)",
         "(div I 2)",
         "(div I 0)",
         "(ite B I I)",
         "(hd L)",
         "(select A I)",
         "(f I)",
         "(* I x)",
         "(mod I (- 2))",
         "(mod x y)",
         "(div x y)",
         "(abs I)",
         "(to_int R)",
         "(bv2nat V)",
         "(seq.len S)",
         "(seq.nth S 0)"}}},
      {'L', {{"k", "l", "nil"}, {"k", "(cons I L)", "(tl L)", "(ite B L L)"}}},
      {'A',
       {{"a", "b"},
        {"a", "(store A I I)", "(store A 1 I)",
         "((as const (Array Int Int)) I)", "(ite B A A)"}}},
      {'V',
       {{"v", "w", "#b01"},
        {"v", "(bvadd V V)", "(bvand V V)", "(bvudiv V V)", "(bvneg V)",
         "((_ int2bv 2) I)"}}},
      {'S', {{"t", "(seq.unit 1)"}, {"t", "(seq.unit I)", "(seq.++ S S)"}}},
      {'R',
       {{"r", "s", "0.5"},
        {"r", "(+ R R)", "(to_real I)", "(- R R)", "(* 2.0 R)", "(/ R 2.0)",
         "(/ R 0.0)"}}}};
  std::string Text;
  for (const char &C : Form) {
    auto Rule = Grammar.find(C);
    // The capitals of a sort's name stand for themselves.
    if (Rule == Grammar.end() || llvm::isLower((&C)[1])) {
      Text += C;
      continue;
    }
    const auto &Choices = Depth == 0 ? Rule->second.Leaves : Rule->second.Nodes;
    Text += expand(Choices[Random() % Choices.size()],
                   Depth == 0 ? 0 : Random() % Depth, Random);
  }
  return Text;
}

TEST(Propagator, ConcludesOnlyWhatFollows) {
  const char *Wanted = std::getenv("CATALIA_TEST_SEEDS");
  unsigned NumSeeds = Wanted ? std::stoul(Wanted) : 300;
  unsigned NumRefuted = 0, NumUndecided = 0;
  for (unsigned Seed = 0; Seed < NumSeeds; ++Seed) {
    std::mt19937 Random(Seed);
    unsigned Count = 3 + Seed % 8;
    std::string Text;
    for (unsigned Index = 0; Index < Count; ++Index)
      Text += expand("B ", 1 + Seed % 4, Random);
    Context Ctx;
    SmallVector<Term> Given = readFormulas(Ctx, Text, Count);
    Term Original = Given.pop_back_val();
    std::unique_ptr<Oracle> Solver = makeZ3Oracles(Ctx)();
    Solver->setTimeLimit(Seconds(2));
    Solver->add(Ctx.makeAnd(Given));

    Propagator Propagate(Ctx);
    SmallVector<Term> Facts = Given;
    Term Carried = Original;
    Term Claim = Ctx.getFalse();
    if (Propagate.propagate(Facts, Carried))
      Claim = Ctx.makeAnd({Ctx.makeAnd(Facts), Ctx.makeEq(Carried, Original)});
    Verdict Denied = Solver->checkWith(Ctx.makeNot(Claim));
    EXPECT_NE(Denied, Verdict::Sat) << Text;
    NumUndecided += Denied == Verdict::Unknown;
    if (unsigned Budget = 64; Propagate.refute(Given, Budget)) {
      ++NumRefuted;
      EXPECT_NE(Solver->check(), Verdict::Sat) << Text;
    }
  }
  EXPECT_LT(NumUndecided, 1 + NumSeeds / 20);
  EXPECT_GT(NumRefuted, NumSeeds / 5);
  EXPECT_LT(NumRefuted, NumSeeds - NumSeeds / 5);
}

static bool refutes(StringRef Formula) {
  Context Ctx;
  unsigned Budget = 16;
  return Propagator(Ctx).refute(readFormulas(Ctx, Formula, 1), Budget);
}

TEST(Propagator, UsesEquationsBoundsAndCases) {
  EXPECT_TRUE(refutes("(and (= x (+ y 1)) (>= y 0) (<= x 0))"));
  EXPECT_TRUE(refutes("(and (or (= x 1) (= x 3)) (= (mod x 2) 0))"));
  EXPECT_TRUE(refutes("(and (= k (cons x l)) (distinct (hd k) x))"));
  EXPECT_TRUE(
      refutes("(and (= b (store a 1 x)) (< (select b 2) (select a 2)))"));
}

TEST(Propagator, FixesNoUnspecifiedValue) {
  EXPECT_FALSE(refutes("(and (= y 0) (= (div x y) 7) (= (mod x y) (- 7)))"));
  EXPECT_FALSE(refutes("(and (= k nil) (= (hd k) 7) (distinct (tl k) nil))"));
  EXPECT_FALSE(refutes("(and (< 0.0 r) (< r 1.0))"));
}
