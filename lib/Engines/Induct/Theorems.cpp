//===- Theorems.cpp - Prove a conjecture, or find a counterexample --------===//
// The prover tests each guess, and an open case of a function has no value to
// test with. So it gets one that looks random, unless that fails an axiom.
// A conjecture that fails a test is false only if the axioms hold. So its
// counterexample completes the functions with the values that the test has
// used, and then each axiom is proved of them.
//===----------------------------------------------------------------------===//

#include "Engines/Induct/Recovery/Axioms.h"
#include "Stages.h"
#include "catalia/Check/Theorem.h"
#include "catalia/IR/Printer.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/Evaluator.h"

namespace catalia::induct {

static void complete(CandidateModel &Reading, Completion With,
                     unsigned Seed = 0) {
  Reading.Clauses->P.OpaqueValues = With;
  Reading.Clauses->P.OpaqueSeed = Seed;
  Reading.Tests.forget();
}

static bool axiomsPassTests(CandidateModel &Reading) {
  return llvm::none_of(Reading.Asserted, [&](unsigned Index) {
    return hasCounterexample(Reading.Clauses->P, Reading.Tests,
                             Reading.Given.Lemmas[Index].Literals);
  });
}

static Outcome asProof(Outcome Result) {
  if (auto *Proof = std::get_if<Model>(&Result))
    return Derivation{{}, std::move(*Proof)};
  return Result;
}

Outcome proveTheorem(const Module &Mod, Search &S) {
  S.setStatus("reading the axioms as functions");
  std::unique_ptr<CandidateModel> Reading = S.timed("recovery", [&] {
    return readTheorem(Mod, /*ForProof=*/true, S.options().Seed);
  });
  if (S.options().Verbose)
    for (const std::string &Line : describeReading(*Reading))
      S.log(Line);
  for (Completion With :
       {Completion::Random, Completion::Default, Completion::None}) {
    complete(*Reading, With);
    if (axiomsPassTests(*Reading) && !failsTests(*Reading))
      return asProof(proveRules(Mod, *Reading, S));
  }
  return Reason{"its tests do not confirm the conjecture and the axioms"};
}

namespace {
class CounterexampleSearch {
public:
  CounterexampleSearch(const Module &Mod, Search &S)
      : Mod(Mod), Ctx(Mod.context()), S(S),
        Reading(readTheorem(Mod, /*ForProof=*/false, S.options().Seed)),
        Clauses(*Reading->Clauses), P(Clauses.P),
        Eval(Reading->Tests.evaluator()), Random(S.options().Seed) {}

  Outcome run(bool Symbolic) {
    complete(*Reading, Completion::None);
    if (!axiomsPassTests(*Reading))
      return Symbolic ? Reason{"an axiom fails a test"} : refuteAxioms();
    Exprs Violation = Clauses.Rules[0].Constraints;
    Original = variablesOf(Violation);
    Theory None(P);
    Steps Scratch;
    Sequent Simplified(None, Scratch, Violation);
    Simplified.Current = Original;
    if (Simplified.simplify())
      return Reason{"the conjecture holds by unfolding"};
    Literals = Simplified.literals();
    Current = Simplified.Current;
    Vars = variablesOf({P.tuple(Literals), P.tuple(Current)});
    return Symbolic ? tryShapes() : tryValues();
  }

private:
  Outcome tryShapes() {
    S.setStatus("running the conjecture on data with unknown elements");
    complete(*Reading, Completion::Default);
    for (unsigned Size = 0, Abandoned = 0;
         Size <= limits::MaxTestedSize &&
         Abandoned < limits::MaxAbandonedShapes;
         ++Size) {
      RandomValues Style{Random, 2 + Size};
      Exprs Shapes;
      for (Expr Var : Vars)
        Shapes.push_back(drawShape(P, Style, Var->Ty, Size));
      Expr Formula = runSymbolically(P, P.all(Literals), Binding(Vars, Shapes));
      Abandoned += !Formula;
      if (!Formula || Formula->isFalse())
        continue;
      if (!Solver) {
        Solver = S.oracles()();
        Solver->setTimeLimit(limits::ShapeTime);
      }
      Exporter Export(Ctx, P);
      Solver->push();
      Solver->add(Export(Formula));
      Verdict Answer = Solver->check();
      Abandoned += Answer == Verdict::Unknown;
      if (Answer == Verdict::Sat)
        if (std::optional<Outcome> Result = confirmShapes(Shapes, Export))
          return std::move(*Result);
      Solver->pop();
    }
    return Reason{"found no counterexample of the shapes that it has tried"};
  }

  /// Fills \p Shapes with the solver's values.
  std::optional<Outcome> confirmShapes(ArrayRef<Expr> Shapes,
                                       Exporter &Export) {
    Binding Leaves;
    for (Expr Leaf : variablesOf(Shapes)) {
      Term Found = Solver->valueOf(Export(Leaf));
      Expr Own = Found ? Clauses.convert(Found) : nullptr;
      Leaves.bind(Leaf, Own ? Own : P.defaultOf(Leaf->Ty));
    }
    SmallVector<Value> Row;
    for (Expr Shape : Shapes)
      Row.push_back(Eval.evaluate(Leaves.apply(P, Shape), {}, {}));
    return confirm(Row);
  }

  Outcome tryValues() {
    S.setStatus("testing the conjecture");
    for (unsigned Batch = 0; !S.deadline().expired(); ++Batch) {
      complete(*Reading, Batch % 2 ? Completion::Random : Completion::Default,
               Batch);
      if (!axiomsPassTests(*Reading)) {
        complete(*Reading, Completion::Default);
        if (!axiomsPassTests(*Reading) && Batch >= limits::TestsPerBatch)
          return Reason{"found no functions that satisfy the axioms"};
      }
      if (std::optional<Outcome> Result = testBatch(Batch))
        return std::move(*Result);
    }
    return Reason{"found no counterexample"};
  }

  /// An axiom fails whatever the open cases are. So its instance and the
  /// definitions contradict one another.
  Outcome refuteAxioms() {
    for (unsigned Index : Reading->Asserted) {
      const ProvedLemma &L = Reading->Given.Lemmas[Index];
      Exprs Args;
      auto Accept = [&](ArrayRef<Expr> Tested, ArrayRef<Value> Row) {
        for (Expr Param : L.Params)
          Args.push_back(quote(Row[llvm::find(Tested, Param) - Tested.begin()],
                               Param->Ty));
        return true;
      };
      if (!Reading->Tests.search(L.Literals, [&](auto Tested, auto Row) {
            return usesOnly(L.Params, Tested) && Accept(Tested, Row);
          }))
        continue;
      S.setStatus("showing that the axioms contradict one another");
      Reading->FirstSteps = {P.cite(Index, Args)};
      Clauses.Rules[0].Constraints = {
          P.negate(P.all(Binding(L.Params, Args).apply(P, L.Literals)))};
      // With the false lemma as a rule, the two sides would seem equal.
      Reading->Given.forgetRules();
      return asProof(proveRules(Mod, *Reading, S));
    }
    return Reason{"an axiom fails a test"};
  }

  Expr quote(Value Given, Type Ty) {
    if (!isData(Ty))
      return Ty == BoolType ? P.boolean(Given != 0) : P.number(Given);
    return Clauses.convert(spellValue(Ctx, Eval, Given, P.dataType(Ty).Source));
  }

  bool violates(ArrayRef<Value> Row) {
    auto *Unmet = llvm::find_if(Literals, [&](Expr Literal) {
      return Eval.evaluate(Literal, Vars, Row) != 1;
    });
    // What failed once is likely to fail again.
    if (Unmet != Literals.end())
      std::rotate(Literals.begin(), Unmet, Unmet + 1);
    return Unmet == Literals.end();
  }

  /// Small values come first, so that a counterexample is easy to read.
  std::optional<Outcome> testBatch(unsigned Batch) {
    unsigned Largest = 1 + Batch / 2 % limits::MaxTestedSize;
    for (unsigned Test = 0; Test < limits::TestsPerBatch && !Eval.isFull();
         ++Test) {
      unsigned Scale = 1 + Random() % Largest;
      RandomValues Style{Random, 2 + unsigned(Random() % (4 * Scale)),
                         Random() % 2 == 0, Random() % 8 == 0};
      if (Random() % 4 == 0)
        Style.Numerals = P.Numerals;
      SmallVector<Value> Row;
      for (Expr Var : Vars)
        Row.push_back(
            drawValue(P, Eval, Style, Var->Ty, Style.below(Scale + 1)));
      if (violates(Row))
        if (std::optional<Outcome> Result = confirm(Row))
          return Result;
    }
    return std::nullopt;
  }

  /// Each open case that the evaluator remembers, as a table of its values.
  std::vector<Definition> tabulateOpenCases() {
    llvm::MapVector<Symbol, Definition> Tables;
    Eval.visitOpaqueCalls([&](const Function &F, auto Args, Value Result) {
      Term Call = F.Source.Body;
      if (!Call.is(Op::Function) && !Call.is(Op::Predicate))
        return;
      Definition &Table = Tables[Call.symbol()];
      if (!Table.Name)
        Table = {Call.symbol(), F.Source.Params, Ctx.getDefault(Call.sort())};
      SmallVector<Term> Key;
      for (auto [Arg, Param] : llvm::zip_equal(Args, Table.Params))
        Key.push_back(spellValue(Ctx, Eval, Arg, Param.sort()));
      if (Term Entry = spellValue(Ctx, Eval, Result, Call.sort());
          Entry != Ctx.getDefault(Call.sort()))
        Table.Body =
            Ctx.makeIte(Ctx.makeAllEq(Table.Params, Key), Entry, Table.Body);
    });
    return {llvm::make_second_range(Tables).begin(),
            llvm::make_second_range(Tables).end()};
  }

  /// Nothing if the search should go on.
  std::optional<Outcome> confirm(ArrayRef<Value> Row) {
    Eval.forgetCalls();
    violates(Row);
    SmallVector<Value> Found;
    for (Expr Now : Current)
      if (Found.emplace_back(Eval.evaluate(Now, Vars, Row)) == NoValue)
        return std::nullopt;
    std::vector<Definition> OpenCases = tabulateOpenCases();
    Bindings Values;
    for (auto [Var, Given] : llvm::zip_equal(Original, Found)) {
      Term Source = Clauses.SourceOf.lookup(Var);
      Term Spelled = spellValue(Ctx, Eval, Given, Source.sort());
      if (Source.isVariable())
        Values.push_back({Source, Spelled});
      else
        OpenCases.push_back({Source.symbol(), {}, Spelled});
    }
    // Until it is checked, a failed test says nothing about the conjecture.
    std::string Text = "a test suggests a counterexample";
    S.setStatus(Text + "; proving the axioms");
    auto Chosen = readInterpretation(Mod, OpenCases, S.options().Seed);
    if (!Chosen)
      return Reason{Text + ", but " + llvm::toString(Chosen.takeError())};
    if (!failsTests(**Chosen)) {
      Outcome Result = proveRules(Mod, **Chosen, S);
      auto *M = std::get_if<Model>(&Result);
      if (!M)
        return Reason{Text + ", but " + std::get<Reason>(Result).Text};
      M->Values = Values;
      // Tests only guess at quantifiers and at the operators of opaque sorts.
      if (holdsWhenRun(*M))
        return Result;
    }
    if (++NumRefused == limits::MaxRefusedCounterexamples)
      return Reason{"the values that fail its tests are no counterexample"};
    return std::nullopt;
  }

  bool holdsWhenRun(const Model &M) {
    Interpretation Interpret(Ctx, M.Predicates);
    Evaluator Run(Ctx, Mod.Functions);
    Run.define(M.Functions);
    for (const Clause &C : applyCounterexample(Mod, M).Clauses) {
      if (!C.Vars.empty())
        continue;
      Term Formula = Interpret(C.matrix(Ctx));
      if (!Formula.has(Feature::Variable) && !Run(Formula).isTrue())
        return false;
      if (Formula.has(Feature::Variable))
        return !checkModel(Mod, M, S.oracles(), limits::IntegerStepTime).Why;
    }
    return true;
  }

  const Module &Mod;
  Context &Ctx;
  Search &S;
  std::unique_ptr<CandidateModel> Reading;
  ClauseSet &Clauses;
  ExprPool &P;
  ExprEvaluator &Eval;
  std::mt19937 Random;
  std::unique_ptr<Oracle> Solver;
  /// The conjecture's variables, and what they are in terms of `Vars`.
  Exprs Original, Current;
  /// They hold together in a counterexample.
  Exprs Literals, Vars;
  unsigned NumRefused = 0;
};
} // namespace

Outcome refuteTheorem(const Module &Mod, Search &S) {
  return CounterexampleSearch(Mod, S).run(/*Symbolic=*/false);
}

Outcome refuteByShapes(const Module &Mod, Search &S) {
  return CounterexampleSearch(Mod, S).run(/*Symbolic=*/true);
}

} // namespace catalia::induct
