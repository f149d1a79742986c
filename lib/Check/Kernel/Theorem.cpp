//===- Theorem.cpp - Check a proof or a counterexample --------------------===//
// Neither check knows how an engine reads the axioms. A proof uses instances of
// them and nothing else, so a case that they leave open stays open. In a
// counterexample every axiom is an obligation, so they cannot contradict one
// another.
//===----------------------------------------------------------------------===//

#include "catalia/Check/Theorem.h"
#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;

/// \p Formula without its universal quantifiers. \p Outer are free in it.
static Definition openFormula(Context &Ctx, Term Formula,
                              ArrayRef<Term> Outer) {
  Definition Result{{}, SmallVector<Term>(Outer), dropUniversals(Ctx, Formula)};
  SmallVector<Term> Freed = findFreeVariables(Result.Body);
  llvm::sort(Freed);
  for (Term Var : Freed)
    if (!llvm::is_contained(Outer, Var))
      Result.Params.push_back(Var);
  return Result;
}

Definition catalia::openAssertion(const Module &Mod, unsigned Index) {
  Context &Ctx = Mod.context();
  const Clause &C = Mod.Clauses[Index];
  bool IsPlain = C.isQuery() && C.Body.empty();
  return openFormula(Ctx, IsPlain ? Ctx.makeNot(C.Constraint) : C.matrix(Ctx),
                     C.Vars);
}

Definition catalia::openDenial(Context &Ctx, const Clause &C) {
  return openFormula(Ctx, Ctx.makeNot(C.matrix(Ctx)), {});
}

Module catalia::mirror(const Module &Mod) {
  Context &Ctx = Mod.context();
  SmallVector<Term> Closed;
  Location Last;
  for (const Clause &C : Mod.Clauses)
    if (C.Vars.empty()) {
      Closed.push_back(C.matrix(Ctx));
      Last = C.Loc;
    }
  Module Result = Mod;
  Result.IsTheorem = false;
  Result.Clauses = {{.Constraint = Ctx.getTrue(),
                     .Head = Ctx.makeNot(Ctx.makeAnd(Closed)),
                     .Loc = Last}};
  return Result;
}

Module catalia::applyCounterexample(const Module &Mod, const Model &M) {
  Context &Ctx = Mod.context();
  Module Result = Mod;
  Result.IsTheorem = false;
  for (const Definition &Def : M.Functions)
    llvm::erase(Result.UninterpretedFunctions, Def.Name);
  TermMap Values(M.Values.begin(), M.Values.end());
  for (Clause &C : Result.Clauses) {
    if (!C.Vars.empty())
      continue;
    Definition Denial = openDenial(Ctx, C);
    if (Denial.Params.empty())
      continue;
    SmallVector<Term> Args;
    for (Term Var : Denial.Params)
      Args.push_back(Values.contains(Var) ? Values[Var]
                                          : Ctx.getDefault(Var.sort()));
    C.Body.clear();
    C.Constraint = Ctx.getTrue();
    C.Head = Ctx.makeNot(Denial(Ctx, Args));
  }
  return Result;
}

static CheckResult refuseWitness(Error Why) {
  return {CheckResult::Invalid, toDiagnostic(std::move(Why))};
}

CheckResult catalia::checkProof(const Module &Mod, const Model &Proof,
                                const OracleFactory &MakeOracle, Seconds Limit,
                                CheckShare Share) {
  if (!Mod.IsTheorem)
    return refuseWitness(failure("Horn clauses are refuted by a derivation"));
  Module Mirror = mirror(Mod);
  Expected<std::vector<Component>> Groups =
      checkWellFormed(Mirror, Proof, ModelRole::Proof);
  if (!Groups)
    return refuseWitness(Groups.takeError());
  Premises Given;
  for (const Lemma &L : Proof.Lemmas) {
    if (!L.Assertion)
      continue;
    Definition Axiom;
    if (*L.Assertion < Mod.Clauses.size())
      Axiom = openAssertion(Mod, *L.Assertion);
    if (!Axiom.Body || getSorts(Axiom.Params) != getSorts(L.Params))
      return refuseWitness(errorAt(
          L.Name.location(), "the parameters of " + quoted(L.Name.name()) +
                                 " are not those of assertion " +
                                 Twine(*L.Assertion + 1)));
    Given[L.Name] = Axiom(Mod.context(), L.Params);
  }
  return proveObligations(Mirror, Proof, *Groups, ModelRole::Proof, Given,
                          MakeOracle, Limit, Share);
}

static Error checkValues(Context &Ctx, const Bindings &Values) {
  for (auto [Var, Value] : Values) {
    bool Fits = Value.isValue() && Value.sort() == Var.sort();
    walk(Value, [&](Term T) {
      return Fits &= T.is(Op::AbstractValue) || isWellSorted(Ctx, T);
    });
    if (!Fits)
      return failure(describe(Value) + " is no value for " + describe(Var));
  }
  return Error::success();
}

CheckResult catalia::checkCounterexample(const Module &Mod, const Model &M,
                                         const OracleFactory &MakeOracle,
                                         Seconds Limit, CheckShare Share) {
  Context &Ctx = Mod.context();
  if (Error Err = checkValues(Ctx, M.Values))
    return refuseWitness(std::move(Err));
  Module Applied = applyCounterexample(Mod, M);
  Expected<std::vector<Component>> Groups =
      checkWellFormed(Applied, M, ModelRole::Counterexample);
  if (!Groups)
    return refuseWitness(Groups.takeError());
  // What is ground needs no proof: the functions can be run.
  Interpretation Interpret(Ctx, M.Predicates);
  Evaluator Eval(Ctx, Applied.Functions);
  Eval.define(M.Functions);
  for (Clause &C : Applied.Clauses)
    if (Term Formula = C.matrix(Ctx); !Formula.has(Feature::Variable))
      C = {.Constraint = Ctx.getTrue(),
           .Head = Eval(Interpret(Formula)),
           .Loc = C.Loc,
           .Attrs = C.Attrs};
  return proveObligations(Applied, M, *Groups, ModelRole::Counterexample,
                          Premises(), MakeOracle, Limit, Share);
}
