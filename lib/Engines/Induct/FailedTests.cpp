//===- FailedTests.cpp - Goals that random values violate -----------------===//

#include "FailedTests.h"
#include "Goal.h"
#include "Summaries.h"
#include "catalia/Engines/RunClauses.h"
#include "catalia/Transforms/Goals.h"

namespace catalia::induct {

static bool isGoal(const Rule &R) { return !R.Head || R.Head->Args.empty(); }

bool failsTests(Recovered &Reading) {
  Problem &Clauses = *Reading.Clauses;
  return llvm::any_of(Clauses.Rules, [&](const Rule &R) {
    return isGoal(R) &&
           hasCounterexample(Clauses.P, Reading.Tests,
                             findViolation(Clauses, Reading.Measures, R));
  });
}

static Term spellValue(Context &Ctx, const Interpreter &Machine, Value Given,
                       Sort Wanted) {
  if (!Wanted.isDatatype())
    return Wanted.isBool() ? Ctx.getBool(Given != 0) : Ctx.getInt(Given);
  if (isTwoValued(Wanted))
    return Ctx.apply(Wanted.datatype().Constructors[Given].Make);
  if (std::optional<Peano> Numbers = Peano::of(Wanted)) {
    Term Number = Ctx.apply(Numbers->Zero->Make);
    for (; Given > 0; --Given)
      Number = Ctx.apply(Numbers->Successor->Make, Number);
    return Number;
  }
  auto [Make, Fields] = Machine.takeApart(Given);
  SmallVector<Term> Args;
  for (auto [Field, Part] : llvm::zip_equal(Fields, Make.domain()))
    Args.push_back(spellValue(Ctx, Machine, Field, Part));
  return Ctx.apply(Make, Args);
}

/// For some tests that violate \p R: equations that fix the inputs among the
/// variables of its clause.
static SmallVector<Term> findFailingInputs(Context &Ctx, Recovered &Reading,
                                           const Rule &R) {
  constexpr size_t MaxTests = 4;
  Problem &Clauses = *Reading.Clauses;
  Exprs Violation = findViolation(Clauses, Reading.Measures, R),
        Original = variablesOf(Violation);
  Theory None(Clauses.P);
  Steps Scratch;
  Goal Simplified(None, Scratch, Violation);
  Simplified.Current = Original;
  SmallVector<Term> Inputs;
  if (Simplified.simplify())
    return Inputs;
  Interpreter &Machine = Reading.Tests.machine();
  Reading.Tests.search(Simplified.literals(), [&](ArrayRef<Expr> Vars,
                                                  ArrayRef<Value> Row) {
    SmallVector<Term> Equations;
    for (auto [Var, Now] : llvm::zip_equal(Original, Simplified.Current)) {
      Term Source = Clauses.SourceOf.lookup(Var);
      if (!Source || Now->HasCall || !usesOnly(Now, Vars))
        continue;
      if (Value Given = Machine.evaluate(Now, Vars, Row); Given != NoValue)
        Equations.push_back(
            Ctx.makeEq(Source, spellValue(Ctx, Machine, Given, Source.sort())));
    }
    Inputs.push_back(Ctx.makeAnd(Equations));
    return Inputs.size() == MaxTests;
  });
  return Inputs;
}

Outcome refuteByFailedTests(const Module &Mod, Recovered &Reading,
                            const Search &S) {
  constexpr Seconds BudgetPerTest(0.25);
  for (const Rule &R : Reading.Clauses->Rules) {
    if (!isGoal(R))
      continue;
    for (Term Input : findFailingInputs(Mod.context(), Reading, R)) {
      S.setStatus("running the clauses on the values of a failed test");
      Module Test = keepOneGoal(Mod, R.ClauseIndex);
      Test.Clauses[R.ClauseIndex].constrain(Mod.context(), Input);
      if (Outcome Result =
              runClauses(Test, S, S.deadline().within(BudgetPerTest));
          verdictOf(Result) == Verdict::Unsat)
        return Result;
    }
  }
  return Reason{"a goal fails a test"};
}

} // namespace catalia::induct
