//===- CheckModel.cpp - Prove that a model satisfies the clauses ----------===//
// Each lemma and each clause gives one obligation: its negation, with the
// model's functions uninterpreted, must contradict facts that are known to be
// true.
//===----------------------------------------------------------------------===//

#include "Facts.h"
#include "catalia/Check/Propagator.h"
#include "catalia/Check/Theorem.h"
#include "catalia/Check/WellFormed.h"
#include "catalia/IR/Printer.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;

namespace {
class ModelChecker {
public:
  ModelChecker(const Module &Mod, const Model &M,
               const OracleFactory &MakeOracle, Seconds Limit, CheckShare Share)
      : Mod(Mod), M(M), Ctx(Mod.context()), Known(Mod, M),
        MakeOracle(MakeOracle), Limit(Limit), Share(Share), Propagate(Ctx) {}

  CheckResult run(ArrayRef<Component> LemmaGroups, ModelRole Role,
                  const Premises &Given) {
    IsProof = Role == ModelRole::Proof;
    for (const Component &Group : LemmaGroups) {
      for (unsigned Index : Group.Nodes) {
        const Lemma &L = M.Lemmas[Index];
        Term Premise = Given.lookup(L.Name);
        if (!prove("lemma " + quoted(L.Name.name()), L.Name.location(),
                   Premise ? Ctx.makeImplies(Premise, L.Statement)
                           : L.Statement,
                   L.Proof))
          return std::move(Result);
      }
      for (unsigned Index : Group.Nodes)
        Known.Proved.push_back(&M.Lemmas[Index]);
    }
    Interpretation Interpret(Ctx, M.Predicates);
    std::vector<std::vector<ProofStep>> Steps = assignClauseSteps(Mod, M);
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
      if (!prove(IsProof ? "the conjecture" : describeClause(Mod, Index), C.Loc,
                 Interpret(C.matrix(Ctx)), Steps[Index]))
        break;
    return std::move(Result);
  }

private:
  bool prove(const std::string &Subject, Location Loc, Term Goal,
             ArrayRef<ProofStep> Steps) {
    constexpr unsigned NumLevels = 5;
    if (NumObligations++ % Share.Count != Share.Index)
      return true;
    Facts Collected(Known, Subject, Goal, Steps);
    if (!Share.AsksOracleAlways && proveByPropagation(Collected))
      return true;
    if (!Solver) {
      Solver = MakeOracle();
      Solver->setTimeLimit(Limit);
    }
    if (proveByInstances(Collected, Goal))
      return true;
    const std::vector<Obligation::Fact> &All = Collected.obligation().Facts;
    Verdict Answer = Verdict::Sat;
    std::optional<std::string> Falsifier;
    Solver->push();
    for (size_t Level = 0, Added = 0;
         Level < NumLevels && Answer == Verdict::Sat && !Falsifier; ++Level) {
      addLikelyFacts(Collected, Level);
      if (Added == All.size())
        continue;
      for (; Added < All.size(); ++Added)
        Solver->add(All[Added].Formula);
      Answer = Solver->check();
      if (Answer == Verdict::Sat)
        Falsifier = readFalsifier(All.front().Formula);
    }
    if (Answer == Verdict::Sat && !Falsifier)
      Falsifier = repairFalsifier(All.front().Formula);
    Solver->pop();
    if (Answer == Verdict::Unsat) {
      Result.Obligations.push_back(Collected.obligation());
      return true;
    }
    Result.Is = Falsifier ? CheckResult::Invalid : CheckResult::Undecided;
    Result.Why = errorAt(
        Loc, IsProof     ? Subject + " does not follow from its steps"
             : Falsifier ? Subject + " is false in the model" + *Falsifier
                         : "cannot prove " + Subject + " for the model");
    return false;
  }

  /// Most obligations are so easy that to start the solver would cost more.
  bool proveByPropagation(Facts Collected) {
    addLikelyFacts(Collected, 0);
    SmallVector<Term> Formulas;
    for (const Obligation::Fact &Fact : Collected.obligation().Facts)
      Formulas.push_back(Fact.Formula);
    // Once the solver has started, a query costs about as much as 32 cases.
    unsigned Budget = Solver ? 32 : 256;
    if (!Propagate.refute(Formulas, Budget))
      return false;
    Result.Obligations.push_back(Collected.obligation());
    return true;
  }

  /// Tries to do without the quantifiers, on which the solver may stall.
  bool proveByInstances(const Facts &Given, Term Goal) {
    constexpr unsigned NumLevels = 2;
    Term Negated = Given.obligation().Facts[0].Formula;
    if (!Negated.has(Feature::Quantifier))
      return false;
    for (unsigned Level = 0; Level < NumLevels; ++Level) {
      Facts Collected = Given;
      if (!Negated.has(Feature::Function))
        addArrayInstances(Collected, Goal, Level);
      else if (!addLimitInstances(Collected, Goal, Level))
        return false;
      Obligation Ground = Collected.hideQuantifiers();
      SmallVector<Term> Formulas;
      for (const Obligation::Fact &Fact : Ground.Facts)
        Formulas.push_back(Fact.Formula);
      if (Solver->checkWith(Ctx.makeAnd(Formulas)) == Verdict::Unsat) {
        Result.Obligations.push_back(std::move(Ground));
        return true;
      }
    }
    return false;
  }

  /// The values that \p Choose gives, as text, if they make \p Negated true
  /// with the real functions too.
  std::optional<std::string> confirm(Term Negated,
                                     function_ref<Term(Term)> Choose) {
    Evaluator Eval(Ctx, Known.Functions);
    SmallVector<Term> Vars = findFreeVariables(Negated);
    llvm::sort(Vars);
    std::string Text;
    for (Term Var : Vars) {
      Term Value = Choose(Var);
      if (!Value)
        continue;
      Eval.bind(Var, Value);
      Text += (Text.empty() ? " when " : ", ") + toString(Var) + " = " +
              toString(Value);
    }
    if (Negated.has(Feature::Function) && !Known.Functions.empty() &&
        !Eval(Negated).isTrue())
      return std::nullopt;
    return Text;
  }

  std::optional<std::string> readFalsifier(Term Negated) {
    return confirm(Negated, [&](Term Var) { return Solver->valueOf(Var); });
  }

  /// The solver's numbers fit the functions that it made up. This keeps only
  /// its data, and asks for numbers that fit the real ones.
  std::optional<std::string> repairFalsifier(Term Negated) {
    Evaluator Eval(Ctx, Known.Functions);
    TermMap Data;
    for (Term Var : findFreeVariables(Negated))
      if (Term Value = Var.sort().isDatatype() ? Solver->valueOf(Var) : Term())
        Eval.bind(Var, Data[Var] = Value);
    Term Rest = Eval(Negated);
    if (Rest.has(Feature::Function))
      return std::nullopt;
    std::unique_ptr<Oracle> Fresh = MakeOracle();
    Fresh->setTimeLimit(Limit);
    Fresh->add(Rest);
    if (Fresh->check() != Verdict::Sat)
      return std::nullopt;
    return confirm(Negated, [&](Term Var) {
      return Data.contains(Var) ? Data[Var] : Fresh->valueOf(Var);
    });
  }

  const Module &Mod;
  const Model &M;
  Context &Ctx;
  Theory Known;
  const OracleFactory &MakeOracle;
  Seconds Limit;
  CheckShare Share;
  bool IsProof = false;
  unsigned NumObligations = 0;
  Propagator Propagate;
  std::unique_ptr<Oracle> Solver;
  CheckResult Result;
};
} // namespace

CheckResult catalia::checkModel(const Module &Mod, const Model &M,
                                const OracleFactory &MakeOracle, Seconds Limit,
                                CheckShare Share) {
  if (Mod.IsTheorem)
    return checkCounterexample(Mod, M, MakeOracle, Limit, Share);
  Expected<std::vector<Component>> LemmaGroups = checkWellFormed(Mod, M);
  if (!LemmaGroups)
    return {CheckResult::Invalid, toDiagnostic(LemmaGroups.takeError())};
  return proveObligations(Mod, M, *LemmaGroups, ModelRole::Solution, Premises(),
                          MakeOracle, Limit, Share);
}

CheckResult catalia::proveObligations(const Module &Mod, const Model &M,
                                      ArrayRef<Component> LemmaGroups,
                                      ModelRole Role, const Premises &Given,
                                      const OracleFactory &MakeOracle,
                                      Seconds Limit, CheckShare Share) {
  if (Share.Index >= Share.Count)
    return {CheckResult::Undecided, failure("there is no such share")};
  return ModelChecker(Mod, M, MakeOracle, Limit, Share)
      .run(LemmaGroups, Role, Given);
}
