//===- ProofSearch.cpp - Prove all that a candidate model claims ----------===//
// The search goes in rounds of doubling effort. A round tries the termination
// conditions and the rules that are still open, and then asks the sources of
// lemmas whose turn it is. Lemmas stay, so a rule that was stuck in one round
// may be a mere rewrite in the next. A model is built once nothing is open.
//===----------------------------------------------------------------------===//

#include "Stages.h"

namespace catalia::induct {

namespace {
/// A rule that is yet to be proved.
struct OpenRule {
  Exprs Violation;
  /// Another way: to prove all of these, after the steps in `Detour`.
  Subgoals Parts = {};
  Steps Detour = {};
  bool HasFailed = false;
};

class ProofSearch : ProofState {
public:
  ProofSearch(const Module &Mod, CandidateModel &Reading, Search &S)
      : ProofState(Mod, Reading, S), Clauses(*Reading.Clauses),
        ClauseSteps(Reading.FirstSteps) {
    for (const ExprClause &R : Clauses.Rules)
      Open.push_back({findViolation(Reading, R)});
    for (const OpenRule &Rule : Open)
      logExpansions(Known, ClauseSteps, Rule.Violation);
    sortStably(Open, [](const OpenRule &A, const OpenRule &B) {
      return sizeOf(A.Violation) < sizeOf(B.Violation);
    });
  }

  Outcome run(const BorrowedInvariants &Assumed) {
    for (; Round < limits::NumRounds && !Proofs.mustStop(); ++Round) {
      Budget = {limits::nestingIn(Round), limits::unrollingsIn(Round),
                limits::FirstWork << Round};
      Proofs.reconsider();
      Terminates = proveTermination();
      if (Terminates && proveRules()) {
        S.count("induct-lemmas", Known.Lemmas.size());
        return buildModel(Mod, Clauses, Known, ClauseSteps, Assumed);
      }
      for (const LemmaSource &Source : lemmaSources()) {
        if (Source.Round != int(Round) && Source.Round != EveryRound)
          continue;
        if (Source.ForGoal)
          for (OpenRule &Rule : Open)
            askAbout(Source, Rule);
        else
          ask(Source, [&] {
            Source.ForTheory(*this);
            return false;
          });
      }
    }
    return Reason{"found no proof of " + describeOpen()};
  }

private:
  /// \p Run returns whether it has reduced a goal to subgoals.
  void ask(const LemmaSource &Source, function_ref<bool()> Run) {
    if (!S.isEnabled(Source.Name) || !S.isEnabled(Source.Family))
      return;
    auto Progress = [&] {
      return Vocabulary.size() + Conjectures.size() + Known.Lemmas.size();
    };
    if (size_t Before = Progress(); Run() || Progress() > Before)
      S.log("'" + Source.Name + "' has made a suggestion");
  }

  void askAbout(const LemmaSource &Source, OpenRule &Rule) {
    if (Rule.Parts.empty())
      ask(Source, [&] {
        if (auto Goal = simplifyLiterals(Known, Rule.Detour, Rule.Violation))
          Rule.Parts = Source.ForGoal(*this, *Goal);
        return !Rule.Parts.empty();
      });
  }

  std::vector<Exprs> openGoals() const override {
    std::vector<Exprs> Goals;
    for (const OpenRule &Rule : Open)
      llvm::append_range(Goals, Rule.Parts.empty()
                                    ? ArrayRef<Exprs>(Rule.Violation)
                                    : ArrayRef(Rule.Parts));
    return Goals;
  }

  bool proveTermination() {
    bool AllTerminate = true;
    for (Function &F : P.Functions) {
      if (!F.Body)
        continue;
      std::vector<Exprs> Left;
      for (const Exprs &Condition : F.TerminationConditions) {
        Steps Log;
        if (!Proofs.prove(Condition, Log, Budget))
          Left.push_back(Condition);
        for (Expr Step : Log)
          F.TerminationProof.push_back(P.resolveAliases(Step));
      }
      if (F.Source.Body && Round >= limits::NumMeasureSearchRounds)
        Left.clear();
      F.TerminationConditions = std::move(Left);
      AllTerminate &= F.TerminationConditions.empty();
    }
    return AllTerminate;
  }

  /// Makes a lemma of a violation that speaks of any element.
  bool proveForAllElements(ArrayRef<Expr> Literals) {
    Exprs Vars = variablesOf(Literals);
    std::swap(*llvm::find(Vars, Clauses.AnyElement), Vars.back());
    ProvedLemma Whole{};
    for (Expr Var : Vars)
      Whole.Params.push_back(P.freshVariable(Var->Ty));
    Whole.Literals = Binding(Vars, Whole.Params).apply(P, Literals);
    if (!Proofs.prove(Whole.Literals, Whole.Proof, Budget))
      return false;
    ClauseSteps.push_back(P.cite(Known.Lemmas.size(), Vars));
    Known.Lemmas.push_back(std::move(Whole));
    return true;
  }

  bool proveRule(OpenRule &Rule) {
    if (llvm::is_contained(variablesOf(Rule.Violation), Clauses.AnyElement))
      return proveForAllElements(Rule.Violation);
    Effort Direct = Budget;
    Direct.Work /= Rule.Parts.empty() ? 1 : limits::QuickShare;
    if (Proofs.prove(Rule.Violation, ClauseSteps, Direct))
      return true;
    if (!std::exchange(Rule.HasFailed, true))
      for (const LemmaSource &Source : lemmaSources())
        if (Source.ForGoal && Source.Round == OnFailure)
          askAbout(Source, Rule);
    llvm::erase_if(Conjectures, [&](const Exprs &Literals) {
      return Proofs.proveLemma(Literals, Budget);
    });
    if (Rule.Parts.empty())
      return false;
    llvm::erase_if(Rule.Parts, [&](const Exprs &Part) {
      return Proofs.prove(Part, Rule.Detour, Budget);
    });
    if (Rule.Parts.empty())
      llvm::append_range(ClauseSteps, Rule.Detour);
    return Rule.Parts.empty();
  }

  bool proveRules() {
    std::vector<OpenRule> Left;
    for (OpenRule &Rule : Open)
      if (!proveRule(Rule))
        Left.push_back(std::move(Rule));
    Open = std::move(Left);
    return Open.empty();
  }

  ClauseSet &Clauses;
  std::vector<OpenRule> Open;
  Steps ClauseSteps;
};
} // namespace

Outcome proveRules(const Module &Mod, CandidateModel &Reading, Search &S,
                   const BorrowedInvariants &Assumed) {
  return ProofSearch(Mod, Reading, S).run(Assumed);
}

} // namespace catalia::induct
