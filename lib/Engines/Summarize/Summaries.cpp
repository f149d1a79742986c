//===- Summaries.cpp - The cases that the clauses derive ------------------===//
// Semi-naive evaluation, one component of the predicates after another: each
// clause is applied once to each choice of cases for its body. From
//
//   P(0)      P(x) and x < 100 => P(x + 1)
//
// it gets x = 0, x = 1 and so on. At the limit it widens the last to 5 <= x.
//===----------------------------------------------------------------------===//

#include "Summaries.h"
#include "Limits.h"
#include "catalia/Pass/PredicateGraph.h"
#include <deque>

using namespace catalia;
using namespace catalia::summarize;

namespace {
struct DerivedCase {
  Case Conjuncts;
  const Application *Source;
  /// Whether a later case covers it.
  bool IsRetired = false;
};

struct Summary {
  SmallVector<Term> Params;
  std::deque<DerivedCase> Cases = {};
  unsigned MaxCases = limits::MaxCases;
};

/// A clause whose own equations are solved.
struct SolvedClause {
  SmallVector<Term, 0> Facts;
  /// The arguments of the body's atoms, and then those of the head.
  SmallVector<Term, 0> Args;
  bool IsPossible;
  /// For each body atom, how many of its cases have been tried.
  SmallVector<unsigned, 2> NumTried;
};

class Fixpoint {
public:
  Fixpoint(const Module &Mod, function_ref<bool(const Application &)> OnQuery)
      : Mod(Mod), Ctx(Mod.context()), Uses(Mod), OnQuery(OnQuery),
        Propagate(Ctx), Rules(Mod.Clauses.size()),
        Fuel(limits::MaxApplicationsPerClause * Mod.Clauses.size()) {
    for (Symbol Predicate : Mod.Predicates)
      Summaries.push_back({Ctx.makeVariables("x", Predicate.domain())});
  }

  std::optional<Model> run() {
    std::vector<Component> Groups = findComponents(Uses.dependencies());
    std::vector<bool> IsRelevant = findRelevant();
    for (const Component &Group : Groups) {
      if (!IsRelevant[Group.Nodes[0]]) {
        for (unsigned Node : Group.Nodes)
          Summaries[Node].Cases.push_back({});
        continue;
      }
      for (unsigned Node : Group.Nodes)
        if (Group.IsCyclic)
          Summaries[Node].MaxCases = limits::MaxCasesInCycle;
      do {
        Changed = false;
        for (unsigned Node : Group.Nodes)
          for (unsigned Index : Uses.definitionsOf(Mod.Predicates[Node]))
            applyToNewCases(Index);
      } while (Changed && Group.IsCyclic);
    }
    for (unsigned Index : Uses.queries())
      applyToNewCases(Index);
    if (Fuel == 0 || ReachedQuery)
      return std::nullopt;
    return makeModel();
  }

private:
  Summary &summaryOf(Term Atom) {
    return Summaries[Uses.indexOf(Atom.symbol())];
  }

  std::vector<bool> findRelevant() const {
    std::vector<bool> IsRelevant(Mod.Predicates.size());
    SmallVector<unsigned> Work(Uses.queries());
    while (!Work.empty()) {
      for (Term Atom : Mod.Clauses[Work.pop_back_val()].Body) {
        if (!IsRelevant[Uses.indexOf(Atom.symbol())])
          llvm::append_range(Work, Uses.definitionsOf(Atom.symbol()));
        IsRelevant[Uses.indexOf(Atom.symbol())] = true;
      }
    }
    return IsRelevant;
  }

  SolvedClause prepare(const Clause &C) {
    SolvedClause R{
        {C.Constraint}, {}, true, SmallVector<unsigned, 2>(C.Body.size())};
    for (Term Atom : C.Body)
      llvm::append_range(R.Args, Atom.args());
    llvm::append_range(R.Args, C.Head.args());
    R.IsPossible = Propagate.propagate(R.Facts, R.Args);
    return R;
  }

  void applyToNewCases(unsigned Index) {
    const Clause &C = Mod.Clauses[Index];
    SmallVector<unsigned, 2> NumCases;
    for (Term Atom : C.Body)
      NumCases.push_back(summaryOf(Atom).Cases.size());
    std::optional<SolvedClause> &R = Rules[Index];
    if (llvm::is_contained(NumCases, 0) || (R && R->NumTried == NumCases))
      return;
    if (!R)
      R = prepare(C);
    Application Chosen{Index, {}};
    if (R->IsPossible)
      choose(Chosen, {R->NumTried, NumCases}, R->Facts, R->Args,
             /*HasNewCase=*/C.Body.empty());
    R->NumTried = NumCases;
  }

  /// For each body atom, the cases from `Old` up to `All` are new.
  struct CaseCounts {
    ArrayRef<unsigned> Old, All;
  };

  /// Tries each case for the next body atom, whose arguments start \p Args.
  void choose(Application &Chosen, CaseCounts Counts, ArrayRef<Term> Facts,
              ArrayRef<Term> Args, bool HasNewCase) {
    const Clause &C = Mod.Clauses[Chosen.ClauseIndex];
    size_t Position = Chosen.Premises.size();
    if (Position == C.Body.size())
      return conclude(Chosen, Facts, Args);
    Summary &Callee = summaryOf(C.Body[Position]);
    size_t Arity = Callee.Params.size();
    Substitution Instance(Ctx, Callee.Params, Args.take_front(Arity));
    bool MustBeNew = !HasNewCase && Counts.Old.drop_front(Position + 1) ==
                                        Counts.All.drop_front(Position + 1);
    for (unsigned Next = MustBeNew ? Counts.Old[Position] : 0;
         Next < Counts.All[Position] && Fuel != 0; ++Next) {
      const DerivedCase &Premise = Callee.Cases[Next];
      if (Premise.IsRetired)
        continue;
      --Fuel;
      SmallVector<Term, 32> All;
      for (Term Conjunct : Premise.Conjuncts)
        All.push_back(Instance(Conjunct));
      llvm::append_range(All, Facts);
      SmallVector<Term, 32> Rest(Args.drop_front(Arity));
      if (!Propagate.propagate(All, Rest))
        continue;
      Chosen.Premises.push_back(Premise.Source);
      choose(Chosen, Counts, All, Rest,
             HasNewCase || Next >= Counts.Old[Position]);
      Chosen.Premises.pop_back();
    }
  }

  void conclude(const Application &Chosen, ArrayRef<Term> Facts,
                ArrayRef<Term> Args) {
    const Clause &C = Mod.Clauses[Chosen.ClauseIndex];
    Case New;
    if (!C.isQuery())
      New = project(Ctx, Propagate, Facts, Args, summaryOf(C.Head).Params);
    auto HasCases = [](Term Fact) {
      Term Atom = Fact.is(Op::Not) ? Fact[0] : Fact;
      return !Atom.args().empty() && Atom[0].sort().isBool();
    };
    if (unsigned Budget = limits::MaxSplits;
        llvm::any_of(Facts, HasCases) &&
        Propagate.refute(SmallVector<Term>(Facts), Budget))
      return;
    if (!C.isQuery())
      return add(summaryOf(C.Head), std::move(New), Chosen);
    ReachedQuery = true;
    if (!OnQuery(Chosen))
      Fuel = 0;
  }

  static size_t countMissing(const Case &Wanted, const Case &Known) {
    return llvm::count_if(
        Wanted, [&](Term T) { return !llvm::is_contained(Known, T); });
  }

  void add(Summary &Head, Case New, const Application &Chosen) {
    auto Live = llvm::make_filter_range(
        Head.Cases, [](const DerivedCase &Old) { return !Old.IsRetired; });
    for (const DerivedCase &Old : Live)
      if (countMissing(Old.Conjuncts, New) == 0)
        return;
    if (Head.Cases.size() >= Head.MaxCases) {
      // It joins the case that loses least by that; of equals, the latest.
      DerivedCase *Nearest = nullptr;
      size_t LeastLost = SIZE_MAX;
      for (DerivedCase &Old : Live) {
        size_t Lost = Old.Conjuncts.size() -
                      keepImplied(Propagate, New, Old.Conjuncts).size();
        if (Lost == 0)
          return;
        if (Lost <= LeastLost)
          std::tie(Nearest, LeastLost) = std::pair(&Old, Lost);
      }
      New = widen(Ctx, Propagate, Nearest->Conjuncts, New);
      Nearest->IsRetired = true;
    }
    for (DerivedCase &Old : Head.Cases)
      Old.IsRetired |= countMissing(New, Old.Conjuncts) == 0;
    Head.Cases.push_back({std::move(New), &Sources.emplace_back(Chosen)});
    Changed = true;
  }

  Model makeModel() {
    Model Result;
    for (auto [Predicate, Own] : llvm::zip_equal(Mod.Predicates, Summaries)) {
      SmallVector<Term> Cases;
      for (const DerivedCase &Each : Own.Cases)
        if (!Each.IsRetired)
          Cases.push_back(Ctx.makeAnd(Each.Conjuncts));
      Result.Predicates.push_back({Predicate, Own.Params, Ctx.makeOr(Cases)});
    }
    return Result;
  }

  const Module &Mod;
  Context &Ctx;
  PredicateGraph Uses;
  function_ref<bool(const Application &)> OnQuery;
  Propagator Propagate;
  std::vector<Summary> Summaries;
  std::vector<std::optional<SolvedClause>> Rules;
  std::deque<Application> Sources;
  size_t Fuel;
  bool Changed = false, ReachedQuery = false;
};
} // namespace

std::optional<Model>
summarize::findSummaries(const Module &Mod,
                         function_ref<bool(const Application &)> OnQuery) {
  return Fixpoint(Mod, OnQuery).run();
}
