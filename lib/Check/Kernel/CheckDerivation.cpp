//===- CheckDerivation.cpp - Replay a derivation --------------------------===//
// A step is right if its clause's instance is false whenever the premises hold
// and the derived fact does not. That needs no normal form, so assertions are
// replayed as the user wrote them.
//===----------------------------------------------------------------------===//

#include "catalia/Check/Theorem.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Witness/Checker.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;

namespace {
class Replay {
public:
  Replay(const Module &Mod, const Derivation &D,
         const OracleFactory &MakeOracle, Seconds Limit)
      : Mod(Mod), Ctx(Mod.context()), D(D), MakeOracle(MakeOracle),
        Limit(Limit), Eval(Ctx, Mod.Functions) {}

  CheckResult run() {
    for (Index = 0; Index < D.Steps.size(); ++Index)
      if (CheckResult Result = checkStep(D.Steps[Index]); Result.Why)
        return Result;
    if (D.Steps.empty() || !D.Steps.back().Fact.isFalse())
      return {CheckResult::Invalid,
              errorAt(D.Steps.empty() ? Location() : D.Steps.back().Loc,
                      "the derivation does not end with 'false'")};
    return {};
  }

private:
  struct OpenClause {
    Term Formula;
    SmallVector<Term> Vars;
  };

  const OpenClause &open(unsigned ClauseIndex) {
    OpenClause &Known = Opened[ClauseIndex];
    if (!Known.Formula) {
      const Clause &C = Mod.Clauses[ClauseIndex];
      Known.Formula = dropUniversals(Ctx, C.matrix(Ctx));
      Known.Vars = findFreeVariables(Known.Formula);
    }
    return Known;
  }

  CheckResult reject(const Twine &Problem,
                     CheckResult::Kind Kind = CheckResult::Invalid) const {
    const Step &S = D.Steps[Index];
    std::string Subject = "step " + std::to_string(Index + 1);
    if (S.ClauseIndex >= Mod.Clauses.size())
      return {Kind, errorAt(S.Loc, Subject + " " + Problem)};
    Diagnostic Why =
        errorAt(Mod.Clauses[S.ClauseIndex].Loc,
                Subject + ", by " + describeClause(Mod, S.ClauseIndex) + ", " +
                    Problem);
    if (S.Loc)
      return {Kind, std::move(Why).note(S.Loc, "the step is here")};
    return {Kind, std::move(Why)};
  }

  bool isSoundValue(Term Value) {
    bool Sound = Value.isValue();
    walkPostOrder(
        Value,
        [&](Term T) {
          Sound &= isWellSorted(Ctx, T);
          SoundValues.insert(T);
        },
        [&](Term T) { return SoundValues.contains(T); });
    return Sound;
  }

  bool isFact(Term T) {
    return T.isFalse() ||
           (T.is(Op::Predicate) && isWellSorted(Ctx, T) &&
            llvm::all_of(T.args(), [&](Term A) { return isSoundValue(A); }));
  }

  CheckResult checkStep(const Step &S) {
    if (S.ClauseIndex >= Mod.Clauses.size())
      return reject("cites a clause that does not exist");
    if (!isFact(S.Fact))
      return reject("derives " + describe(S.Fact) + ", which is not ground");
    const OpenClause &C = open(S.ClauseIndex);
    llvm::SmallDenseSet<Term, 16> Bound;
    Eval.reset();
    for (auto [Var, Value] : S.Where) {
      if (!Var.isVariable() || Var.sort() != Value.sort() ||
          !isSoundValue(Value) || !Bound.insert(Var).second)
        return reject("gives " + describe(Var) +
                      " no single value of its sort");
      Eval.bind(Var, Value);
    }
    for (Term Var : C.Vars)
      if (!Bound.contains(Var))
        return reject("gives no value to " + describe(Var));

    TermMap Assumed;
    SmallVector<Term> Givens{Ctx.makeNot(S.Fact)};
    Assumed[S.Fact] = Ctx.getFalse();
    for (unsigned Premise : S.From) {
      if (Premise >= Index)
        return reject("cites a step that does not come before it");
      Term Fact = D.Steps[Premise].Fact;
      if (Fact.isFalse())
        return reject("cites a step that derives 'false'");
      Assumed[Fact] = Ctx.getTrue();
      Givens.push_back(Fact);
    }
    if (Assumed[S.Fact].isTrue()) // It repeats a premise.
      return {};
    Term Instance = Eval(C.Formula);
    Term Rest = rewrite(
        Instance, Assumed,
        [&](Term T, ArrayRef<Term> Args) {
          return foldConstants(Ctx, T, Args);
        },
        [](Term T) { return !T.has(Feature::Predicate); });
    if (Rest.isFalse())
      return {};
    return settle(S, Rest, Givens);
  }

  /// \p Rest is what evaluation left of the instance.
  CheckResult settle(const Step &S, Term Rest, SmallVector<Term> &Givens) {
    Verdict Answer = Verdict::Sat;
    if (!Rest.isTrue()) {
      if (!Solver) {
        Solver = MakeOracle();
        Solver->setTimeLimit(Limit);
      }
      Givens.push_back(Rest);
      Answer = Solver->checkWith(Ctx.makeAnd(Givens));
    }
    if (Answer == Verdict::Unsat)
      return {};
    if (Answer == Verdict::Unknown ||
        (Rest.has(Feature::Function) && !Mod.Functions.empty()))
      return reject("needs " + describe(Rest) +
                        " to be false, which could not be decided",
                    CheckResult::Undecided);
    if (Rest.has(Feature::SelectorOrTester) ||
        Rest.has(Feature::PartialDivision) || Rest.has(Feature::Function))
      return reject("depends on an unspecified value in " + describe(Rest),
                    CheckResult::Unspecified);
    std::string Assignment;
    for (auto [Var, Value] : S.Where)
      Assignment += (Assignment.empty() ? " with " : ", ") + describe(Var) +
                    " = " + describe(Value);
    return reject("does not follow" + Assignment + ": " +
                  (Rest.isTrue() ? "the clause's condition is false"
                                 : "its premises leave " + describe(Rest)));
  }

  const Module &Mod;
  Context &Ctx;
  const Derivation &D;
  const OracleFactory &MakeOracle;
  Seconds Limit;
  Evaluator Eval;
  size_t Index = 0;
  DenseMap<unsigned, OpenClause> Opened;
  DenseSet<Term> SoundValues;
  std::unique_ptr<Oracle> Solver;
};
} // namespace

CheckResult catalia::checkDerivation(const Module &Mod, const Derivation &D,
                                     const OracleFactory &MakeOracle,
                                     Seconds Limit) {
  if (D.Proof)
    return checkProof(Mod, *D.Proof, MakeOracle, Limit);
  return Replay(Mod, D, MakeOracle, Limit).run();
}
