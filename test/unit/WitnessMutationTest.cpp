//===- WitnessMutationTest.cpp - The checker rejects each invalid witness -===//

#include "TestSupport.h"
#include "catalia/SMTLIB/Script.h"
#include "catalia/Witness/Codec.h"
#include "catalia/WitnessText/WitnessText.h"
#include <regex>

using namespace catalia;

static constexpr const char *SumClauses = R"(
(declare-datatypes ((List 0)) (((nil) (cons (head Int) (tail List)))))
(declare-fun sum (List Int) Bool)
(assert (sum nil 0))
(assert (forall ((x Int) (l List) (n Int))
  (=> (sum l n) (sum (cons x l) (+ n x)))))
)";

static constexpr const char *ReachedQuery = R"(
(assert (forall ((a List) (b List) (n Int))
  (=> (and (sum a n) (sum b 4) (exists ((k Int)) (= n (+ k k)))) false)))
)";

/// Every number in it matters.
static constexpr const char *SumDerivation = R"((derivation
  (step 1 :clause 1 :derives (sum nil 0) :from () :where ())
  (step 2 :clause 2 :derives (sum (cons 4 nil) 4) :from (1)
    :where ((x 4) (l nil) (n 0)))
  (step 3 :clause 2 :derives (sum (cons 2 (cons 4 nil)) 6) :from (2)
    :where ((x 2) (l (cons 4 nil)) (n 4)))
  (step 4 :clause 3 :derives false :from (3 2)
    :where ((a (cons 2 (cons 4 nil))) (b (cons 4 nil)) (n 6)) :inner ((k 3)))))";

/// With this query the clauses have just one model.
static constexpr const char *FunctionalQuery = R"(
(assert (forall ((l List) (m Int) (n Int))
  (=> (and (sum l m) (sum l n)) (= m n))))
)";

static constexpr const char *SumModel = R"((
  (define-fun-rec total ((l List)) Int
    (ite ((_ is cons) l) (+ (* 1 (head l)) (total (tail l)) 0) 0))
  (define-fun sum ((l List) (n Int)) Bool (= (* 1 n) (+ (total l) 0)))))";

/// "valid", or else why not.
static std::string judgeText(const std::string &Clauses, StringRef Witness) {
  Context Ctx;
  ScriptReader Reader(
      Ctx, Ctx.adopt(std::make_unique<SourceFile>("<test>", Clauses)));
  while (llvm::cantFail(Reader.next()).Is != Command::End) {
  }
  SourceFile Saved("<witness>", Witness.str());
  Expected<Outcome> Parsed =
      parseWitness(Reader.module(), Reader.scope(), Saved);
  if (!Parsed)
    return llvm::toString(Parsed.takeError());
  CheckResult Checked = checkWitness(Reader.module(), *Parsed, Seconds(60));
  return Checked.Is == CheckResult::Valid ? "valid"
                                          : Checked.Why->primary().Message;
}

/// Calls \p Visit with each text in which one match of \p Pattern is replaced.
static unsigned
forEachMutant(const std::string &Text, const char *Pattern,
              function_ref<std::string(const std::string &)> Replace,
              function_ref<void(const std::string &)> Visit) {
  unsigned Count = 0;
  std::regex Search(Pattern);
  for (std::sregex_iterator Match(Text.begin(), Text.end(), Search), End;
       Match != End; ++Match, ++Count)
    Visit(std::string(Text).replace(Match->position(1), Match->length(1),
                                    Replace(Match->str(1))));
  return Count;
}

namespace {
struct Mutation {
  const char *Name, *From, *To, *Complaint;
};
} // namespace

static void expectComplaints(const std::string &Clauses, StringRef Witness,
                             ArrayRef<Mutation> Mutations) {
  ASSERT_EQ(judgeText(Clauses, Witness), "valid");
  for (const Mutation &M : Mutations) {
    auto [Before, After] = Witness.split(M.From);
    ASSERT_NE(Before, Witness) << M.Name;
    std::string Said = judgeText(Clauses, (Before + M.To + After).str());
    EXPECT_TRUE(StringRef(Said).contains(M.Complaint))
        << M.Name << ": " << Said;
  }
}

static unsigned expectNumbersToMatter(const std::string &Clauses,
                                      const char *Witness,
                                      const char *Pattern) {
  unsigned Count = 0;
  for (int Shift : {1, -1})
    Count += forEachMutant(
        Witness, Pattern,
        [&](const std::string &Number) {
          int Changed = std::stoi(Number) + Shift;
          return Changed < 0 ? "(- 1)" : std::to_string(Changed);
        },
        [&](const std::string &Mutant) {
          EXPECT_NE(judgeText(Clauses, Mutant), "valid") << Mutant;
        });
  return Count;
}

TEST(WitnessMutation, EveryNumberOfADerivation) {
  // All but the label of the last step, which nothing cites.
  EXPECT_EQ(expectNumbersToMatter(std::string(SumClauses) + ReachedQuery,
                                  SumDerivation, R"((\d+)(?! :clause 3))"),
            54U);
}

TEST(WitnessMutation, EveryNumberOfAModel) {
  EXPECT_EQ(expectNumbersToMatter(std::string(SumClauses) + FunctionalQuery,
                                  SumModel, R"((\d+))"),
            10U);
}

TEST(WitnessMutation, ShapeOfADerivation) {
  expectComplaints(
      std::string(SumClauses) + ReachedQuery, SumDerivation,
      {{"dropped premise", "(3 2)", "(3)", "its premises leave"},
       {"cites itself", ":from (2)", ":from (3)", "does not come before it"},
       {"cites itself too", ":from (2)", ":from (2 3)", "does not come before"},
       {"cites a later step", ":from (1)", ":from (3)", "does not come before"},
       {"cites no step", ":from (1)", ":from (9)", "there is no step 9"},
       {"cites no clause", ":clause 3", ":clause 4", "there is no clause 4"},
       {"two labels", "(step 3", "(step 2", "two steps have this number"},
       {"dropped value", "(x 4) ", "", "gives no value to 'x'"},
       {"dropped inner value", ":inner ((k 3))", "", "gives no value to 'k'"},
       {"two values", "(x 4)", "(x 4) (x 5)", "has no value yet"},
       {"unspecified value", "(x 4)", "(x (head nil))", "no single value"},
       {"unspecified fact", "(sum nil 0)", "(sum nil (div 1 0))", "not ground"},
       {"formula as a fact", "(sum nil 0)", "(not (sum nil 1))", "not ground"},
       {"true as a fact", "(sum nil 0)", "true", "not ground"},
       {"early false", "(sum nil 0)", "false", "does not follow"},
       {"no false", ":derives false", ":derives (sum nil 5)",
        "does not end with 'false'"}});
  EXPECT_EQ(judgeText(SumClauses, "(derivation)"),
            "the derivation does not end with 'false'");
}

TEST(WitnessMutation, ShapeOfAModel) {
  expectComplaints(
      std::string(SumClauses) + FunctionalQuery, SumModel,
      {{"undefined predicate", "define-fun sum", "define-fun other",
        "'sum' is not defined by the model"},
       {"defined twice", "(define-fun sum",
        "(define-fun sum ((l List) (n Int)) Bool true) (define-fun sum",
        "is defined twice"},
       {"wrong signature", "(n Int)", "(n Int) (m Int)", "does not fit"},
       {"too weak", "(= (* 1 n)", "(<= (* 1 n)", "clause 3 (line 8)"},
       {"too strong", "(= (* 1 n)", "(< (* 1 n)", "clause 1 (line 4) is false"},
       {"endless", "(total (tail l))", "(total l)", "terminates"},
       {"growing", "(total (tail l))", "(total (cons 0 l))", "terminates"},
       {"unguarded", "((_ is cons) l)", "true", "terminates"},
       {"wrong guard", "((_ is cons) l)", "((_ is nil) l)", "terminates"},
       {"liar", "(= (* 1 n) (+ (total l) 0))", "(not (sum l n))", "terminates"},
       {"unspecified value", "(total l) 0)", "(total l) (head nil))",
        "clause 1 (line 4)"}});
}

TEST(WitnessMutation, DerivationMayNotChooseAnUnspecifiedValue) {
  auto Judge = [](const std::string &Formula) {
    return judgeText(SumClauses + ("(assert " + Formula + ")"),
                     "(derivation (step 1 :clause 3 :derives false))");
  };
  for (const char *Value : {"(head nil)", "(div 1 0)", "(mod 1 0)"}) {
    std::string Open = Value;
    for (const char *Guess : {" 0)", " 1)"})
      for (const char *Test : {"(= ", "(distinct "})
        EXPECT_NE(Judge(Test + Open + Guess).find("an unspecified value"),
                  std::string::npos);
    EXPECT_EQ(Judge("(< " + Open + " (- " + Open + " 1))"), "valid");
  }
}

TEST(WitnessMutation, DerivationMayNotChooseAnExistentialValue) {
  EXPECT_NE(judgeText("(assert (exists ((k Int)) (> k 0)))",
                      "(derivation (step 1 :clause 1 :derives false "
                      ":inner ((k 0))))")
                .find("does not follow"),
            std::string::npos);
}

TEST(WitnessMutation, QuantifiersThatShareAVariable) {
  Context Ctx;
  Module Mod = readModule(Ctx, "(declare-fun p () Bool) (assert p)");
  Term B = Ctx.makeVariable("b", Ctx.boolSort());
  Term Always = Ctx.make(Op::Forall, {B, B});
  Term Never = Ctx.make(Op::Forall, {B, Ctx.makeNot(B)});
  for (Term Falsehood : {Ctx.makeOr({Always, Never}),
                         Ctx.make(Op::Forall, {B, Ctx.makeOr({B, Never})})}) {
    Model M;
    M.Predicates.push_back({Mod.Predicates[0], {}, Falsehood});
    EXPECT_EQ(checkWitness(Mod, M, Seconds(60)).Is, CheckResult::Invalid);
  }
}

/// The clauses have a model, so no derivation of them can be valid.
TEST(WitnessMutation, EveryByteOfAnEncodedDerivation) {
  Context Ctx;
  Module Mod = readModule(Ctx, std::string(SumClauses) + FunctionalQuery);
  Watermark Shared(Ctx);
  Term Fact = Mod.Clauses[0].Head;
  ArrayRef<Term> Vars = Mod.Clauses[2].Vars;
  Derivation D{{{0, Fact},
                {2,
                 Ctx.getFalse(),
                 {0, 0},
                 {{Vars[0], Fact[0]},
                  {Vars[1], Fact[1]},
                  {Vars[2], Ctx.makeSum({Ctx.getInt(40), Ctx.getInt(2)})}}}}};
  std::string Bytes = encodeOutcome(D, Shared);
  OracleFactory MakeOracle = makeZ3Oracles(Ctx);
  unsigned NumDecoded = 0;
  for (size_t Index = 0; Index < Bytes.size(); ++Index) {
    for (unsigned Byte = 0; Byte < 256; ++Byte) {
      std::string Mutant = Bytes;
      Mutant[Index] = static_cast<char>(Byte);
      Outcome Decoded = toOutcome(decodeOutcome(Ctx, Mutant, Shared));
      if (const auto *Got = std::get_if<Derivation>(&Decoded)) {
        ++NumDecoded;
        EXPECT_NE(checkDerivation(Mod, *Got, MakeOracle, Seconds(60)).Is,
                  CheckResult::Valid);
      }
    }
  }
  EXPECT_GT(NumDecoded, Bytes.size());

  // A number may be padded, but not beyond the ten bytes that hold 64 bits.
  auto DecodesPadded = [&](size_t Padding) {
    std::string Padded = encodeOutcome(Reason{}, Shared);
    Padded.insert(Padded.size() - 1, Padding, '\x80');
    return !llvm::errorToBool(decodeOutcome(Ctx, Padded, Shared).takeError());
  };
  EXPECT_TRUE(DecodesPadded(9));
  EXPECT_FALSE(DecodesPadded(10));
}
