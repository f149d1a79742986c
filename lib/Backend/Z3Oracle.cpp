//===- Z3Oracle.cpp - SMT queries to Z3 -----------------------------------===//

#include "Z3Bridge.h"
#include "catalia/Backend/Backend.h"
#include <cmath>

using namespace catalia;

namespace {
class Z3Oracle final : public Oracle {
public:
  Z3Oracle(std::shared_ptr<Z3Bridge> Shared, unsigned Seed)
      : Bridge(std::move(Shared)), Z3(Bridge->z3()),
        Solver(Z3_mk_simple_solver(Z3)) {
    Z3_solver_inc_ref(Z3, Solver);
    work::spend(work::MakeSolver);
    if (Seed != 0)
      setParameter("random_seed", Seed);
  }
  Z3Oracle(const Z3Oracle &) = delete;
  Z3Oracle &operator=(const Z3Oracle &) = delete;

  ~Z3Oracle() override {
    forgetModel();
    Z3_solver_dec_ref(Z3, Solver);
  }

  void add(Term Formula) override { Edits.push_back({Edit::Add, Formula}); }
  void push() override { Edits.push_back({Edit::Push}); }
  void pop() override { Edits.push_back({Edit::Pop}); }

  void setTimeLimit(Seconds NewLimit) override { Limit = NewLimit; }

  Verdict check(ArrayRef<Term> Assumptions) override {
    forgetModel();
    applyEdits();
    Assumed.clear();
    SmallVector<Z3_ast> Lowered;
    for (Term Assumption : Assumptions)
      Assumed[Lowered.emplace_back(Bridge->lower(Assumption))] = Assumption;
    if (LostScope || Incomplete.back() || llvm::is_contained(Lowered, nullptr))
      return Verdict::Unknown;
    Z3_lbool Answer = checkWithinLimit(Lowered);
    HasModel = Answer == Z3_L_TRUE;
    if (Answer == Z3_L_UNDEF ||
        (Answer == Z3_L_FALSE && Bridge->mayOverlookCoveredArray()))
      return Verdict::Unknown;
    return HasModel ? Verdict::Sat : Verdict::Unsat;
  }

  Term valueOf(Term T) override {
    fetchModel();
    Z3_ast Lowered = Bridge->lower(T);
    Z3_ast Value = nullptr;
    if (!Found || !Lowered || !Z3_model_eval(Z3, Found, Lowered, true, &Value))
      return {};
    Term Lifted = Bridge->lift(Value, {}, Found);
    return Lifted && Lifted.isValue() ? Lifted : Term();
  }

  SmallVector<Term> findCore() override {
    SmallVector<Term> Core;
    Z3_ast_vector Needed = Z3_solver_get_unsat_core(Z3, Solver);
    if (!Needed)
      return Core;
    Z3_ast_vector_inc_ref(Z3, Needed);
    for (unsigned I : llvm::seq(Z3_ast_vector_size(Z3, Needed)))
      if (Term Assumption = Assumed.lookup(Z3_ast_vector_get(Z3, Needed, I)))
        Core.push_back(Assumption);
    Z3_ast_vector_dec_ref(Z3, Needed);
    return Core;
  }

  Term eliminateQuantifiers(Term Formula) override {
    for (const char *Name : {"qe-light", "qe2", "qe"}) {
      if (Term Result = applyTactic(Name, Formula))
        Formula = Result;
      if (!Formula.has(Feature::Quantifier))
        return Formula;
    }
    return {};
  }

private:
  struct Edit {
    enum Kind : uint8_t { Add, Push, Pop } Is;
    Term Formula = {};
  };

  bool isLimited() const { return Limit < Seconds(UINT_MAX / 1000); }

  /// The limit in units of `rlimit`, or 0 if there is none or it is in time.
  unsigned limitInUnits() const {
    return work::isCounted() && isLimited()
               ? std::clamp<uint64_t>(work::countSteps(work::QueryUnit, Limit),
                                      1, UINT_MAX)
               : 0;
  }

  /// Where work is counted, the timer is only for what Z3 does not count.
  unsigned limitInMilliseconds() const {
    if (!isLimited() || work::isExact())
      return UINT_MAX;
    return static_cast<unsigned>(std::clamp<double>(
        std::ceil(Limit.count() * (work::isCounted() ? 2000 : 1000)), 1,
        UINT_MAX));
  }

  /// A query may be split into calls with a growing `rlimit`, for two reasons.
  /// Z3's timer is a thread, and to wait for it takes longer than an easy
  /// query, so those that come in long series first try without. And an exact
  /// portfolio must see the work of a long query before its end.
  Z3_lbool checkWithinLimit(ArrayRef<Z3_ast> Assumptions) {
    constexpr uint64_t FirstPortion = 30'000, Growth = 3;
    bool IsSplit = work::isExact() || (!Assumptions.empty() && isLimited());
    uint64_t Left = limitInUnits();
    for (uint64_t Portion = FirstPortion;;
         Portion = std::min<uint64_t>(Portion * Growth, UINT_MAX)) {
      bool IsLast = !IsSplit || (Left != 0 && Left <= Portion);
      setLimit("rlimit", Units, IsLast ? Left : Portion);
      setLimit("timeout", Milliseconds,
               IsLast ? limitInMilliseconds() : UINT_MAX);
      Stopwatch Running;
      auto Start = std::chrono::steady_clock::now();
      Z3_lbool Answer = Z3_solver_check_assumptions(
          Z3, Solver, Assumptions.size(), Assumptions.data());
      bool Failed = Bridge->failed();
      work::spend(work::Query);
      uint64_t Used = Bridge->chargeUnits(work::QueryUnit);
      if (Failed || Answer != Z3_L_UNDEF)
        return Failed ? Z3_L_UNDEF : Answer;
      // Z3's timer runs on while this worker is paused.
      Seconds Timeout = std::chrono::milliseconds(Milliseconds);
      bool WasPaused = std::chrono::steady_clock::now() - Start >= Timeout &&
                       Running.elapsed() < Timeout / 2;
      if (IsLast ? !WasPaused : work::isCounted() && Used < Portion)
        return Z3_L_UNDEF;
      if (Left != 0)
        Left -= std::min(Used, Left - 1);
      IsSplit &= work::isExact();
    }
  }

  void setLimit(StringRef Name, unsigned &Told, unsigned Value) {
    if (std::exchange(Told, Value) != Value)
      setParameter(Name, Value);
  }

  void applyEdits() {
    for (auto [Is, Formula] : Edits) {
      if (Is == Edit::Push) {
        Incomplete.push_back(Incomplete.back());
        Z3_solver_push(Z3, Solver);
        LostScope |= Bridge->failed();
      } else if (Is == Edit::Pop) {
        Z3_solver_pop(Z3, Solver, 1);
        LostScope |= Bridge->failed();
        if (Incomplete.size() > 1)
          Incomplete.pop_back();
      } else if (Z3_ast Lowered = Bridge->lower(Formula)) {
        Z3_solver_assert(Z3, Solver, Lowered);
        Incomplete.back() |= Bridge->failed();
      } else {
        Incomplete.back() = true;
      }
    }
    Edits.clear();
  }

  void setParameter(StringRef Name, unsigned Value, Z3_solver Other = nullptr) {
    Z3_params Parameters = Z3_mk_params(Z3);
    Z3_params_inc_ref(Z3, Parameters);
    Z3_params_set_uint(Z3, Parameters, Bridge->name(Name), Value);
    Z3_solver_set_params(Z3, Other ? Other : Solver, Parameters);
    Z3_params_dec_ref(Z3, Parameters);
  }

  void fetchModel() {
    if (!std::exchange(HasModel, false))
      return;
    Found = Z3_solver_get_model(Z3, Solver);
    if (Found)
      Z3_model_inc_ref(Z3, Found);
  }

  void forgetModel() {
    HasModel = false;
    if (Found)
      Z3_model_dec_ref(Z3, std::exchange(Found, nullptr));
  }

  /// A tactic takes no `rlimit`, but a solver made of it does.
  bool endsWithinLimit(Z3_tactic Tactic, Z3_ast Formula) {
    Z3_solver Trial = Z3_mk_solver_from_tactic(Z3, Tactic);
    Z3_solver_inc_ref(Z3, Trial);
    setParameter("rlimit", limitInUnits(), Trial);
    Z3_solver_assert(Z3, Trial, Formula);
    Z3_solver_check(Z3, Trial);
    Z3_solver_dec_ref(Z3, Trial);
    return Bridge->chargeUnits(work::QueryUnit) < limitInUnits();
  }

  Term applyTactic(const char *Name, Term Formula) {
    Z3_ast Lowered = Bridge->lower(Formula);
    if (!Lowered)
      return {};
    Z3_goal Goal = Z3_mk_goal(Z3, false, false, false);
    Z3_goal_inc_ref(Z3, Goal);
    Z3_goal_assert(Z3, Goal, Lowered);
    Z3_tactic Plain = Z3_mk_tactic(Z3, Name);
    Z3_tactic_inc_ref(Z3, Plain);
    bool MayRun =
        !work::isExact() || !isLimited() || endsWithinLimit(Plain, Lowered);
    Z3_tactic Bounded =
        Z3_tactic_try_for(Z3, Plain,
                          limitInMilliseconds() /
                              (work::isCounted() && !work::isExact() ? 2 : 1));
    Z3_tactic_inc_ref(Z3, Bounded);
    Term Result;
    if (Z3_apply_result Applied =
            MayRun ? Z3_tactic_apply(Z3, Bounded, Goal) : nullptr) {
      Z3_apply_result_inc_ref(Z3, Applied);
      if (Z3_apply_result_get_num_subgoals(Z3, Applied) == 1)
        Result = liftGoal(Z3_apply_result_get_subgoal(Z3, Applied, 0));
      Z3_apply_result_dec_ref(Z3, Applied);
    }
    Z3_tactic_dec_ref(Z3, Bounded);
    Z3_tactic_dec_ref(Z3, Plain);
    Z3_goal_dec_ref(Z3, Goal);
    work::spend(work::MakeSolver);
    Bridge->chargeUnits(work::QueryUnit);
    return Result;
  }

  Term liftGoal(Z3_goal Goal) {
    Z3_goal_inc_ref(Z3, Goal);
    SmallVector<Term> Conjuncts;
    for (unsigned I : llvm::seq(Z3_goal_size(Z3, Goal)))
      Conjuncts.push_back(Bridge->lift(Z3_goal_formula(Z3, Goal, I)));
    Z3_goal_dec_ref(Z3, Goal);
    return llvm::is_contained(Conjuncts, Term())
               ? Term()
               : Bridge->context().makeAnd(Conjuncts);
  }

  std::shared_ptr<Z3Bridge> Bridge;
  Z3_context Z3;
  Z3_solver Solver;
  Z3_model Found = nullptr;
  bool HasModel = false;
  Seconds Limit = Seconds::max();
  /// The limits that Z3 has been told of.
  unsigned Units = 0, Milliseconds = UINT_MAX;
  /// An edit makes Z3 drop its model, and building one costs more than a small
  /// query. So edits wait for the next check, and models until they are read.
  SmallVector<Edit> Edits;
  /// For each scope: whether Z3 refused one of the formulas.
  SmallVector<bool> Incomplete{false};
  /// After a failed push or pop, Z3 may hold formulas that it should not.
  bool LostScope = false;
  DenseMap<Z3_ast, Term> Assumed;
};
} // namespace

std::unique_ptr<Oracle> catalia::makeOracle(std::shared_ptr<Z3Bridge> Bridge,
                                            unsigned Seed) {
  return std::make_unique<Z3Oracle>(std::move(Bridge), Seed);
}

OracleFactory catalia::makeZ3Oracles(Context &Ctx, unsigned Seed) {
  auto Slot = std::make_shared<std::shared_ptr<Z3Bridge>>();
  return [&Ctx, Slot, Seed] {
    if (!*Slot)
      *Slot = std::make_shared<Z3Bridge>(Ctx);
    return makeOracle(*Slot, Seed);
  };
}
