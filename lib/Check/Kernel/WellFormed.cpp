//===- WellFormed.cpp - The shape that a model must have ------------------===//

#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/IR/Termination.h"
#include "catalia/IR/Verifier.h"
#include "catalia/Support/Diagnostic.h"

using namespace catalia;

namespace {
class ShapeChecker {
public:
  ShapeChecker(const Module &Mod, const Model &M, ModelRole Role)
      : Mod(Mod), M(M), Ctx(Mod.context()), Role(Role) {}

  Expected<std::vector<Component>> run() {
    std::vector<Definition> All = Mod.Functions;
    llvm::append_range(All, M.Functions);
    for (Symbol Function : Mod.UninterpretedFunctions)
      CATALIA_TRY(declare(Function, Op::Function, Uninterpreted));
    for (const Definition &Def : All)
      CATALIA_TRY(declare(Def.Name, Op::Function, Functions));
    for (const Definition &Def : M.Functions) {
      CATALIA_TRY(checkDefinition(Def));
      if (Def.Body.has(Feature::Quantifier))
        return wrong(Def.Name, "is a function with a quantifier");
    }
    CATALIA_TRY(checkTermination(Ctx, All));
    CATALIA_TRY(checkPredicates());
    for (const Lemma &L : M.Lemmas)
      CATALIA_TRY(declare(L.Name, Op::Function, Lemmas));
    for (const ProofStep &Step : M.ClauseSteps)
      CATALIA_TRY(checkStep(Step));
    return checkLemmas();
  }

private:
  static Diagnostic wrong(Symbol Name, const Twine &Problem) {
    return errorAt(Name.location(), quoted(Name.name()) + " " + Problem);
  }

  Error declare(Symbol Name, Op Kind, DenseSet<Symbol> &Into) {
    if (Name.kind() != Kind || !Defined.insert(Name).second)
      return wrong(Name, "is defined twice");
    Into.insert(Name);
    return Error::success();
  }

  Error checkTerms(ArrayRef<Term> Roots, Symbol Owner) {
    Term Bad;
    walk(Roots, [&](Term T) {
      if (T.is(Op::AbstractValue) && Role == ModelRole::Counterexample)
        return false;
      if (!isWellSorted(Ctx, T) ||
          (T.is(Op::Predicate) && Role != ModelRole::Proof) ||
          (T.is(Op::Function) && !Functions.contains(T.symbol()) &&
           !Uninterpreted.contains(T.symbol())))
        Bad = T;
      return !Bad;
    });
    if (Bad)
      return wrong(Owner, "uses " + describe(Bad) +
                              ", which is undefined or ill-sorted");
    return Error::success();
  }

  Error checkDefinition(const Definition &Def) {
    CATALIA_TRY(checkTerms(Def.Body, Def.Name));
    bool Fits = Def.Name.domain() == ArrayRef<Sort>(getSorts(Def.Params)) &&
                Def.Name.range() == Def.Body.sort();
    DenseSet<Term> Params;
    for (Term Param : Def.Params)
      Fits &= Param.isVariable() && Params.insert(Param).second;
    for (Term Var : findBoundVariables(Def.Body))
      Fits &= !Params.contains(Var);
    if (!Fits)
      return wrong(Def.Name, "does not fit its signature");
    if (Term Var = findUnbound(Def.Body, Params))
      return wrong(Def.Name, "has the free variable " + describe(Var));
    return Error::success();
  }

  /// Unlike findFreeVariables(), this sees a variable that escapes its binder.
  static Term findUnbound(Term Root, const DenseSet<Term> &Params) {
    DenseMap<Term, SmallVector<Term, 0>> Free;
    walkPostOrder(
        Root,
        [&](Term T) {
          SmallVector<Term, 0> Own;
          if (T.isVariable() && !Params.contains(T))
            Own.push_back(T);
          for (Term Arg : T.args())
            llvm::append_range(Own, Free.lookup(Arg));
          llvm::sort(Own);
          Own.erase(llvm::unique(Own), Own.end());
          for (Term Var :
               T.isQuantifier() ? T.boundVariables() : ArrayRef<Term>())
            llvm::erase(Own, Var);
          if (!Own.empty())
            Free[T] = std::move(Own);
        },
        [](Term T) { return !T.has(Feature::Variable); });
    return Free.contains(Root) ? Free[Root].front() : Term();
  }

  Error checkPredicates() {
    if (Role == ModelRole::Proof)
      return M.Predicates.empty()
                 ? Error::success()
                 : Error(wrong(M.Predicates[0].Name, "is defined by a proof"));
    DenseSet<Symbol> Predicates;
    for (const Definition &Def : M.Predicates) {
      CATALIA_TRY(declare(Def.Name, Op::Predicate, Predicates));
      CATALIA_TRY(checkDefinition(Def));
    }
    for (Symbol Predicate : Mod.Predicates)
      if (!Predicates.contains(Predicate))
        return wrong(Predicate, "is not defined by the model");
    return Error::success();
  }

  Error checkStep(const ProofStep &Step) {
    Symbol Callee = Step.Call.symbol();
    if (!Step.Call.is(Op::Function) || !isWellSorted(Ctx, Step.Call) ||
        !(Lemmas.contains(Callee) || Functions.contains(Callee)) ||
        !Step.Guard.sort().isBool() || Step.Call.has(Feature::Quantifier) ||
        Step.Guard.has(Feature::Quantifier))
      return failure("the proof step " + describe(Step.Call) +
                     " is no use of a lemma or a function");
    CATALIA_TRY(checkTerms(Step.Guard, Callee));
    return checkTerms(Step.Call.args(), Callee);
  }

  Expected<std::vector<Component>> checkLemmas() {
    for (const Lemma &L : M.Lemmas) {
      if (!L.Name.range().isBool())
        return wrong(L.Name, "is no statement");
      CATALIA_TRY(checkDefinition({L.Name, L.Params, L.Statement}));
      for (const ProofStep &Step : L.Proof)
        CATALIA_TRY(checkStep(Step));
    }
    std::vector<Definition> Proofs = readProofsAsFunctions(Ctx, M);
    if (Error Err = checkTermination(Ctx, Proofs))
      return toDiagnostic(std::move(Err))
          .hint("an induction hypothesis needs a smaller argument, and lemmas "
                "may not cite one another in a circle");
    return groupDefinitions(Proofs);
  }

  const Module &Mod;
  const Model &M;
  Context &Ctx;
  ModelRole Role;
  DenseSet<Symbol> Defined, Functions, Uninterpreted, Lemmas;
};
} // namespace

Expected<std::vector<Component>>
catalia::checkWellFormed(const Module &Mod, const Model &M, ModelRole Role) {
  return ShapeChecker(Mod, M, Role).run();
}

std::vector<Definition> catalia::readProofsAsFunctions(Context &Ctx,
                                                       const Model &M) {
  DenseSet<Symbol> Lemmas;
  for (const Lemma &L : M.Lemmas)
    Lemmas.insert(L.Name);
  std::vector<Definition> Proofs;
  for (const Lemma &L : M.Lemmas) {
    // `=` lets no step guard another, as `and` would.
    Term Citations = Ctx.getTrue();
    for (const ProofStep &Step : L.Proof)
      if (Lemmas.contains(Step.Call.symbol()))
        Citations = Ctx.make(
            Op::Eq, {Ctx.make(Op::Ite, {Step.Guard, Step.Call, Ctx.getTrue()}),
                     Citations});
    Proofs.push_back({L.Name, L.Params, Citations});
  }
  return Proofs;
}

SmallVector<Term> catalia::findAllVariables(const Clause &C) {
  SmallVector<Term> Vars(C.Vars.begin(), C.Vars.end());
  llvm::append_range(Vars, findBoundVariables(C.terms()));
  return Vars;
}

std::vector<std::vector<ProofStep>>
catalia::assignClauseSteps(const Module &Mod, const Model &M) {
  std::vector<std::vector<ProofStep>> Steps(Mod.Clauses.size());
  if (M.ClauseSteps.empty())
    return Steps;
  DenseMap<Term, SmallVector<unsigned, 1>> Binders;
  for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
    for (Term Var : findAllVariables(C))
      Binders[Var].push_back(Index);
  auto Every = llvm::to_vector<1>(llvm::seq<unsigned>(0, Mod.Clauses.size()));
  for (const ProofStep &Step : M.ClauseSteps) {
    SmallVector<Term> Vars = findFreeVariables({Step.Guard, Step.Call});
    for (unsigned Index : Vars.empty() ? Every : Binders.lookup(Vars[0]))
      if (llvm::all_of(Vars, [&](Term Var) {
            return llvm::is_contained(Binders[Var], Index);
          }))
        Steps[Index].push_back(Step);
  }
  return Steps;
}
