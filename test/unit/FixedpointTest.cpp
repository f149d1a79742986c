//===- FixedpointTest.cpp - The adapter for Z3's users --------------------===//

#include "catalia/Solver/Fixedpoint.h"
#include <csignal>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <thread>

using catalia::Fixedpoint;

namespace {
/// Counts from 0 in steps of 1 and 2.
struct Counters {
  Counters() {
    Rules.register_relation(Reach);
    Rules.add_rule(Reach(Z3.int_val(0), 0), Z3.str_symbol("start"));
    Rules.add_rule(
        z3::forall(X, Y, z3::implies(Reach(X, Y), Reach(X + 1, Y + 2))),
        Z3.str_symbol("step"));
  }
  z3::check_result reaches(const z3::expr &Condition) {
    return Rules.query(z3::exists(X, Y, Reach(X, Y) && Condition));
  }

  z3::context Z3;
  Fixedpoint Rules{Z3};
  z3::func_decl Reach =
      Z3.function("reach", Z3.int_sort(), Z3.int_sort(), Z3.bool_sort());
  z3::expr X = Z3.int_const("x"), Y = Z3.int_const("y");
};

struct FixedpointTest : testing::Test, Counters {};
} // namespace

static std::string messageOf(const std::function<void()> &Call) {
  try {
    Call();
  } catch (const z3::exception &Problem) {
    return Problem.msg();
  }
  return "nothing was thrown";
}

#define EXPECT_THROWS_WITH(Call, Part)                                         \
  EXPECT_PRED_FORMAT2(testing::IsSubstring, Part, messageOf([&] { Call; }))

static constexpr const char *ParityScript = R"(
  (declare-datatype Nat ((zero) (succ (pred Nat))))
  (declare-fun even (Nat) Bool)
  (assert (even zero))
  (assert (forall ((n Nat)) (=> (even n) (even (succ (succ n))))))
  (assert (forall ((n Nat))
    (=> (and ((_ is succ) n) (even n) (even (pred n))) false)))
  (check-sat))";

TEST_F(FixedpointTest, GivesTheFactsOfADerivation) {
  ASSERT_EQ(reaches(X == 1), z3::sat);
  EXPECT_EQ(Rules.get_answer().to_string(), "(and (reach 0 0) (reach 1 2))");
  EXPECT_TRUE(Rules.get_witness().starts_with("(derivation"));
  EXPECT_THROWS_WITH(Rules.get_model(), "there is no model");
}

TEST_F(FixedpointTest, ModelsKeepTheOrderOfArguments) {
  z3::func_decl Unused = Z3.function("unused", 0, nullptr, Z3.bool_sort());
  Rules.register_relation(Unused);
  ASSERT_EQ(reaches(X > Y), z3::unsat);
  z3::model Found = Rules.get_model();
  z3::expr One = Z3.int_val(1), Two = Z3.int_val(2);
  EXPECT_TRUE(Found.eval(Reach(One, Two)).is_true());
  EXPECT_TRUE(Found.eval(Reach(Two, One)).is_false());
  EXPECT_TRUE(Found.eval(Unused()).is_false());
  z3::expr_vector Args(Z3);
  Args.push_back(One);
  Args.push_back(Two);
  EXPECT_TRUE(
      Rules.get_cover_delta(-1, Reach).substitute(Args).simplify().is_true());
}

TEST_F(FixedpointTest, FoldsBecomeFunctionsOfTheCallersDatatypes) {
  Fixedpoint Parity(Z3);
  z3::expr_vector Queries = Parity.from_string(ParityScript);
  ASSERT_EQ(Queries.size(), 1U);
  Parity.set("catalia.engine", "cata");
  Parity.set("catalia.cata", "zero => 0; succ(n) => 1 - n");
  ASSERT_EQ(Parity.query(Queries[0]), z3::unsat);
  z3::model First = Parity.get_model();
  // A later answer must not redefine the folds of an earlier one.
  Parity.set("catalia.cata", "zero => 1; succ(n) => 1 - n");
  ASSERT_EQ(Parity.query(Queries[0]), z3::unsat);
  z3::func_decl Even = Parity.rules()[0].decl();
  z3::func_decl Succ = Even.domain(0).constructors()[1];
  z3::expr Two = Succ(Succ(Even.domain(0).constructors()[0]()));
  for (const z3::model &Found : {First, Parity.get_model()}) {
    EXPECT_TRUE(Found.eval(Even(Two)).is_true());
    EXPECT_TRUE(Found.eval(Even(Succ(Two))).is_false());
  }
}

TEST_F(FixedpointTest, TakesWhatZ3Prints) {
  Fixedpoint Mixed(Z3);
  z3::expr_vector Parsed = Z3.parse_string(R"(
    (declare-datatypes ((Box 1)) ((par (T) ((empty) (box (item T))))))
    (define-fun-rec sum ((l (List Int))) Int
      (ite ((_ is insert) l) (+ (head l) (sum (tail l))) 0))
    (declare-fun |a b| ((List Int) (Box Bool) (Array Int Real) (_ BitVec 4)) Bool)
    (assert (|a b| (insert 2 nil) (as empty (Box Bool))
                   ((as const (Array Int Real)) 0.5) #x3))
    (assert (exists ((l (List Int)) (b (Box Bool)) (a (Array Int Real)))
      (and (|a b| l b a #x3) (= (sum l) 2) ((_ is empty) b)))))");
  Mixed.register_relation(Parsed[0].decl());
  Mixed.add_rule(Parsed[0], Z3.int_symbol(0));
  ASSERT_EQ(Mixed.query(Parsed[1]), z3::sat) << Mixed.diagnostics();
  EXPECT_TRUE(z3::eq(Mixed.get_answer().simplify(), Parsed[0].simplify()))
      << Mixed.get_answer();
}

TEST_F(FixedpointTest, TakesFactsFreeVariablesAndRelationsAsQueries) {
  z3::sort Int = Z3.int_sort();
  z3::func_decl Edge = Z3.function(Z3.int_symbol(7), 1, &Int, Z3.bool_sort());
  z3::func_decl_vector Wanted(Z3);
  Wanted.push_back(Edge);
  EXPECT_EQ(Rules.query(Wanted), z3::unsat);
  unsigned Args[] = {5};
  Rules.add_fact(Edge, Args);
  ASSERT_EQ(Rules.query(Wanted), z3::sat);
  EXPECT_TRUE(z3::eq(Rules.get_answer(), Edge(5)));
  z3::expr Var = z3::to_expr(Z3, Z3_mk_bound(Z3, 1, Z3.int_sort()));
  Rules.update_rule(z3::implies(Edge(Var), Reach(Var, Var)),
                    Z3.str_symbol("step"));
  EXPECT_EQ(Rules.query(Reach(Var, Var) && Var > 4), z3::sat);
  EXPECT_EQ(reaches(X == 1), z3::unsat);
}

TEST_F(FixedpointTest, ProvesCoversAndNeverTrustsThem) {
  auto Argument = [&](unsigned Index) {
    return z3::to_expr(Z3, Z3_mk_bound(Z3, Index, Z3.int_sort()));
  };
  Rules.add_cover(-1, Reach, Argument(1) == 2 * Argument(0));
  Rules.add_cover(3, Reach, Z3.bool_val(false));
  ASSERT_EQ(reaches(X < 0), z3::unsat);
  // The query alone would allow this pair.
  EXPECT_TRUE(Rules.get_model().eval(Reach(Z3.int_val(1), 3)).is_false());
  EXPECT_EQ(Rules.get_num_levels(Reach), 0U);
  EXPECT_EQ(reaches(X == 2), z3::sat);
  Rules.add_cover(-1, Reach, Argument(0) != 1);
  EXPECT_THROWS_WITH(reaches(X < 0), "it excludes (reach 1 2)");
  EXPECT_THROWS_WITH(Rules.get_answer(), "there is no answer");
}

TEST_F(FixedpointTest, TakesNoViolatedRuleForTheQuery) {
  Rules.add_rule(z3::forall(X, Y, z3::implies(Reach(X, Y), X < 3)),
                 Z3.str_symbol("bound"));
  EXPECT_THROWS_WITH(reaches(X < 0), "does not answer the query");
  EXPECT_EQ(Rules.query(Z3.bool_val(false)), z3::sat);
}

TEST_F(FixedpointTest, RefusesANegatedGoal) {
  EXPECT_THROWS_WITH(Rules.query(!Reach(Z3.int_val(7), 7)), "is not derived");
}

TEST_F(FixedpointTest, PrintsQueriesAsAScript) {
  z3::expr_vector Queries(Z3);
  Queries.push_back(z3::exists(X, Y, Reach(X, Y) && X < 0));
  Queries.push_back(Reach(Z3.int_val(1), 2));
  std::string Script = Rules.to_string(Queries);
  z3::context Other;
  EXPECT_STREQ(Z3_eval_smtlib2_string(Other, Script.c_str()), "sat\nunsat\n");
}

TEST_F(FixedpointTest, DescribesItsParameters) {
  EXPECT_PRED_FORMAT2(testing::IsSubstring, " jobs ", Rules.help());
  EXPECT_EQ(Rules.get_param_descrs().kind(Z3.str_symbol("spacer.global")),
            Z3_PK_BOOL);
}

TEST_F(FixedpointTest, LoadsRulesAndQueries) {
  Fixedpoint Loaded(Z3);
  z3::expr_vector Queries = Loaded.from_string(
      "(declare-rel p (Int)) (declare-rel bad ()) (declare-var x Int)"
      "(rule (p 1)) (rule (=> (and (p x) (< x 0)) bad)) (query bad) (query p)");
  ASSERT_EQ(Queries.size(), 2U);
  EXPECT_EQ(Loaded.rules().size(), 2U);
  EXPECT_EQ(Loaded.assertions().size(), 0U);
  Loaded.from_string("(declare-rel q (Int)) (rule (q 1))\n ( assert (q 2))");
  ASSERT_EQ(Loaded.assertions().size(), 1U);
  EXPECT_EQ(Loaded.assertions()[0].to_string(), "(q 2)");
  EXPECT_EQ(Loaded.query(Queries[0]), z3::unsat);
  EXPECT_EQ(Loaded.query(Queries[1]), z3::sat);
}

TEST_F(FixedpointTest, LoadsAListOfItsOwnAndAnswersWithRemainders) {
  Fixedpoint Loaded(Z3);
  z3::expr_vector Queries = Loaded.from_string(R"(
    (declare-datatype List ((end) (link (next List))))
    (declare-fun |a List| (List Int) Bool)
    (assert (forall ((n Int)) (=> (= (mod n 3) (div 7 4)) (|a List| end n))))
    (assert (forall ((l List) (n Int))
      (=> (|a List| l n) (|a List| (link l) n))))
    (assert (forall ((l List) (n Int))
      (=> (and (|a List| l n) (distinct (mod n 3) 1)) false)))
    (check-sat))");
  ASSERT_EQ(Loaded.query(Queries[0]), z3::unsat);
  std::string Answer = Loaded.get_answer().to_string();
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "(|a List| ", Answer);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "(mod ", Answer);
}

TEST_F(FixedpointTest, ThrowsAndNeverPrints) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  EXPECT_THROWS_WITH(Rules.get_answer(), "there is no answer");
  EXPECT_THROWS_WITH(Rules.from_string("(assert (q 1))"), "<string>:1:");
  EXPECT_THROWS_WITH(Rules.from_file("/nonexistent/rules.smt2"), "rules.smt2");
  EXPECT_THROWS_WITH(Rules.from_string("(check-sat) (assert false)"),
                     "the rules change after a query");
  EXPECT_THROWS_WITH(Rules.query(Reach(X, Y)), "nor a bound variable");
  EXPECT_THROWS_WITH(Rules.query(X), "must be a formula");
  EXPECT_THROWS_WITH(Rules.set("catalia.colour", "red"), "no parameter");
  Rules.add_rule(z3::forall(X, Reach(X, X) || Reach(X, X + 1)),
                 Z3.str_symbol("either"));
  EXPECT_THROWS_WITH(reaches(X < 0), "Horn");
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST_F(FixedpointTest, ReportsStatisticsAndIgnoredParameters) {
  z3::params Parameters(Z3);
  Parameters.set("xform.slice", true);
  Parameters.set("catalia.jobs", 1U);
  Rules.set(Parameters);
  ASSERT_EQ(reaches(X < 0), z3::unsat);
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "fp.xform.slice",
                      Rules.diagnostics());
  std::ostringstream Printed;
  Printed << Rules.statistics();
  EXPECT_PRED_FORMAT2(testing::IsSubstring, ":failed-checks 0", Printed.str());
}

TEST_F(FixedpointTest, EndsAtATimeoutOrAnInterrupt) {
  // The derivation would have 10^12 steps.
  z3::expr Far = X == Z3.int_val("1000000000000");
  std::thread Stopper([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    Rules.interrupt();
  });
  EXPECT_EQ(reaches(Far), z3::unknown);
  Stopper.join();
  EXPECT_EQ(Rules.reason_unknown(), "canceled");
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
  Rules.set("timeout", "100");
  EXPECT_EQ(reaches(Far), z3::unknown);
  EXPECT_TRUE(Rules.reason_unknown().starts_with("timeout"));
}

TEST(FixedpointHost, MayHaveThreadsAndIgnoreItsChildren) {
  auto Before = std::signal(SIGCHLD, SIG_IGN);
  std::vector<std::jthread> Threads;
  for (int Target : {-1, 2, -3, 4})
    Threads.emplace_back([Target] {
      Counters Own;
      EXPECT_EQ(Own.reaches(Own.X == Target), Target < 0 ? z3::unsat : z3::sat);
      EXPECT_TRUE(Own.Rules.get_answer().is_bool());
    });
  Threads.clear();
  std::signal(SIGCHLD, Before);
}
