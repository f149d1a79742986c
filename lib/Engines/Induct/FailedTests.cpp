//===- FailedTests.cpp - From a goal that fails a test to a derivation ----===//
// If `rev(x) = x` fails for x = [0, 1], the refuter gets the goal with that x
// fixed. It then only has to run the clauses, and not to search for an input.
//===----------------------------------------------------------------------===//

#include "Engines/Shared/Services.h"
#include "Stages.h"
#include "catalia/Transforms/Goals.h"

namespace catalia::induct {

static bool isGoal(const ExprClause &R) {
  return !R.Head || R.Head->Args.empty();
}

bool failsTests(CandidateModel &Reading) {
  ClauseSet &Clauses = *Reading.Clauses;
  return llvm::any_of(Clauses.Rules, [&](const ExprClause &R) {
    return isGoal(R) && isViolatedInTests(Reading, R);
  });
}

Term spellValue(Context &Ctx, const ExprEvaluator &Eval, Value Given,
                Sort Wanted) {
  if (Wanted.isBool())
    return Ctx.getBool(Given != 0);
  if (Wanted.isUninterpreted())
    return Ctx.getElement(Wanted, Given);
  if (Wanted.isSequence())
    return Ctx.makeSequence(
        Wanted, SmallVector<Term>(Given, Ctx.getDefault(Wanted.element())));
  if (Wanted.isArray()) {
    Term Array = Ctx.getDefault(Wanted);
    Eval.visitOpaqueCalls([&](const Function &F, auto Args, Value Element) {
      if (F.Source.Body.is(Op::Select) && F.Source.Body[0].sort() == Wanted &&
          Args[0] == Given)
        Array = Ctx.make(Op::Store,
                         {Array, spellValue(Ctx, Eval, Args[1], Wanted.index()),
                          spellValue(Ctx, Eval, Element, Wanted.element())});
    });
    return Array;
  }
  if (!Wanted.isDatatype())
    return Ctx.getNumber(Integer(Given), Wanted);
  if (isTwoValued(Wanted))
    return Ctx.apply(Wanted.datatype().Constructors[Given].Make);
  if (std::optional<Peano> Numbers = Peano::of(Wanted))
    return Numbers->spell(Ctx, Given);
  auto [Make, Fields] = Eval.takeApart(Given);
  SmallVector<Term> Args;
  for (auto [Field, Part] : llvm::zip_equal(Fields, Make.domain()))
    Args.push_back(spellValue(Ctx, Eval, Field, Part));
  return Ctx.apply(Make, Args);
}

/// For some tests that violate \p R: equations that fix the inputs among the
/// variables of its clause.
static SmallVector<Term>
findFailingInputs(Context &Ctx, CandidateModel &Reading, const ExprClause &R) {
  ClauseSet &Clauses = *Reading.Clauses;
  Exprs Violation = findViolation(Reading, R),
        Original = variablesOf(Violation);
  Theory None(Clauses.P);
  Steps Scratch;
  Sequent Simplified(None, Scratch, Violation);
  Simplified.Current = Original;
  SmallVector<Term> Inputs;
  // Tests know nothing of an opaque sort, so its values would be no guide.
  if (Simplified.simplify() ||
      llvm::any_of(Clauses.P.DataTypes,
                   [](const DataType &Data) { return Data.Ctors.empty(); }))
    return Inputs;
  ExprEvaluator &Eval = Reading.Tests.evaluator();
  Reading.Tests.search(Simplified.literals(), [&](ArrayRef<Expr> Vars,
                                                  ArrayRef<Value> Row) {
    SmallVector<Term> Equations;
    for (auto [Var, Now] : llvm::zip_equal(Original, Simplified.Current)) {
      Term Source = Clauses.SourceOf.lookup(Var);
      if (!Source || Now->HasCall || !usesOnly(Now, Vars))
        continue;
      if (Value Given = Eval.evaluate(Now, Vars, Row); Given != NoValue)
        Equations.push_back(
            Ctx.makeEq(Source, spellValue(Ctx, Eval, Given, Source.sort())));
    }
    Inputs.push_back(Ctx.makeAnd(Equations));
    return Inputs.size() == limits::MaxReplayedTests;
  });
  return Inputs;
}

Outcome refuteByFailedTests(const Module &Mod, CandidateModel &Reading,
                            const Search &S) {
  for (const ExprClause &R : Reading.Clauses->Rules) {
    if (!isGoal(R))
      continue;
    for (Term Input : findFailingInputs(Mod.context(), Reading, R)) {
      S.setStatus("running the clauses on the values of a failed test");
      Module Test = keepOneGoal(Mod, R.ClauseIndex);
      Test.Clauses[R.ClauseIndex].constrain(Mod.context(), Input);
      if (Outcome Result =
              runClauses(Test, S, S.deadline().within(limits::ReplayTime));
          verdictOf(Result) == Verdict::Unsat)
        return Result;
    }
  }
  return Reason{"a goal fails a test"};
}

} // namespace catalia::induct
