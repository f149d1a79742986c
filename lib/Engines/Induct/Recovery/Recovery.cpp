//===- Recovery.cpp - Choose a reading for each group of relations --------===//
// Groups of mutually recursive relations are read callees first. Each argument
// is tried as the result, and a total function is preferred to a partial one,
// that to a Boolean test, and that to a summary. For `plus(x, y, z)` all three
// places give a function, but only z gives a total one.
//===----------------------------------------------------------------------===//

#include "Axioms.h"
#include "Group.h"
#include "catalia/Support/Graph.h"

namespace catalia::induct {

namespace {
/// Reads one group of mutually recursive relations.
class GroupReader : RelationGroup {
public:
  explicit GroupReader(const RelationGroup &Group) : RelationGroup(Group) {}

  void run() {
    constexpr unsigned TestCost = 2, UnknownCost = 4;
    size_t FirstFunction = P.Functions.size();
    std::optional<GroupReading> Best;
    unsigned Cost = UnknownCost;
    bool IsDoubtful = false, IsInverse = false;
    std::vector<ResultPositions> Choices =
        callsSummary() ? std::vector<ResultPositions>() : listResultPositions();
    for (auto [Rank, Choice] : llvm::enumerate(Choices)) {
      std::optional<GroupReading> Found = readAsFunctions(*this, Choice);
      if (!Found)
        continue;
      // A test is worth more than a partial function only as a known relation.
      Expr Graph = Found->Meanings[0].first;
      bool Tests = Choice[0] == NoResult && (Graph->HasCall || Graph->isTrue());
      bool Inverts = !Found->IsTotal && comparesData(Graph);
      if (!Best || (!Tests && (Found->IsTotal || (IsInverse && !Inverts)))) {
        Best = Found;
        IsInverse = Inverts;
        IsDoubtful = Tests || Inverts || (Rank > 0 && !Found->IsTotal);
        Cost = Tests ? TestCost
                     : (Rank > 0 && Choice[0] != NoResult) + !Found->IsTotal;
      }
      if (Best->IsTotal)
        break;
    }
    if (!Best || (IsDoubtful && !Options.ExactDomains))
      if (GroupReading Summary = summarize();
          !Best || !Summary.Meanings[0].first->isTrue()) {
        Summary.IsCompleted = Best.has_value();
        Best = Summary;
        llvm::append_range(Into.NonFunctions, Members);
      }
    Into.Cost += Cost;
    Into.IsCompleted |= Best->IsCompleted;
    install(*Best);
    dropUnusedFunctions(FirstFunction);
    Into.Folds.settle();
  }

private:
  /// A function that runs backwards must compare the data that it would have
  /// copied.
  bool comparesData(Expr Graph) const {
    return llvm::any_of(collect(Graph, Kind::Call), [&](Expr Call) {
      return llvm::any_of(collect(P.Functions[Call->Data].Body, Kind::Eq),
                          [&](Expr Same) {
                            Type Ty = Same->Args[0]->Ty;
                            return isData(Ty) && P.dataType(Ty).IsRecursive;
                          });
    });
  }

  std::vector<ResultPositions> listResultPositions() {
    std::vector<ResultPositions> Result;
    auto Add = [&](function_ref<int(int)> Choose) {
      ResultPositions Choice;
      for (size_t Index : llvm::seq(Members.size())) {
        int Arity = member(Index).Params.size();
        Choice.push_back(Arity < 2 ? NoResult : Choose(Arity));
      }
      if (!llvm::is_contained(Result, Choice))
        Result.push_back(Choice);
    };
    for (bool First : {Options.ResultsFirst, !Options.ResultsFirst})
      Add([&](int Arity) { return First ? 0 : Arity - 1; });
    // Each member's position is a digit of the number.
    size_t Count = 1;
    for (size_t Index : llvm::seq(Members.size()))
      Count = std::min(Count * std::max<size_t>(member(Index).Params.size(), 1),
                       limits::MaxReadings + 1);
    if (Members.size() == 1 || Count <= limits::MaxReadings)
      for (size_t Number = 0; Number < Count; ++Number) {
        size_t Rest = Number;
        Add([&](int Arity) {
          return std::exchange(Rest, Rest / Arity) % Arity;
        });
      }
    Add([](int) { return NoResult; });
    return Result;
  }

  /// The first invariants that pass the tests, or else none.
  GroupReading summarize() {
    std::vector<Exprs> Proposed;
    for (size_t Index : llvm::seq(Members.size()))
      Proposed.push_back(proposeSummaries(Clauses, Into.Folds, member(Index)));
    for (size_t Choice = 0;; ++Choice) {
      GroupReading R;
      for (const Exprs &Own : Proposed)
        R.Meanings.push_back(
            {Choice < Own.size() ? Own[Choice] : P.boolean(true),
             P.boolean(true)});
      if (Choice == Proposed[0].size() ||
          (!R.Meanings[0].first->isTrue() && passesTests(R)))
        return R;
    }
  }

  bool callsSummary() {
    return Clauses.AnyElement && callsAny([&](const Relation &R) {
             return occursIn(Clauses.AnyElement, R.Graph);
           });
  }

  void dropUnusedFunctions(size_t First) {
    Exprs Work;
    for (size_t Index : llvm::seq(Members.size()))
      Work.append({member(Index).Graph, member(Index).Domain});
    DenseSet<int64_t> Used;
    while (!Work.empty())
      for (Expr Call : collect(Work.pop_back_val(), Kind::Call))
        if (size_t(Call->Data) >= First && Used.insert(Call->Data).second)
          Work.push_back(P.Functions[Call->Data].Body);
    // Folds have no rank, and stay for later use.
    for (size_t Index : llvm::seq(First, P.Functions.size()))
      if (!Used.contains(Index) && P.Functions[Index].Rank > 0)
        P.Functions[Index].Body = nullptr;
  }
};
} // namespace

/// A predicate without arguments that alone violates a goal is false, and its
/// clauses are goals.
static void falsifyGoalPredicates(ClauseSet &Clauses) {
  for (const ExprClause &R : Clauses.Rules) {
    bool IsGoal = !R.Head || Clauses.Relations[R.Head->Relation].Graph;
    if (!IsGoal || R.Body.size() != 1 || !R.Body[0].Args.empty())
      continue;
    Relation &Alias = Clauses.Relations[R.Body[0].Relation];
    Alias.Graph = Clauses.P.boolean(false);
    Alias.Domain = Clauses.P.boolean(true);
  }
}

static void recoverFunctions(Context &Ctx, CandidateModel &Into,
                             RecoveryOptions Options) {
  ClauseSet &Clauses = *Into.Clauses;
  falsifyGoalPredicates(Clauses);
  Graph Uses(Clauses.Relations.size());
  for (const ExprClause &R : Clauses.Rules)
    for (const Atom &A : R.Body)
      if (R.Head && !Clauses.Relations[R.Head->Relation].Graph)
        Uses[R.Head->Relation].push_back(A.Relation);
  for (const Component &Group : findComponents(Uses))
    if (!Clauses.Relations[Group.Nodes[0]].Graph)
      GroupReader(
          {Ctx, Into, Clauses, Clauses.P, Options, Group.Nodes, Group.IsCyclic})
          .run();
  rankFunctions(Clauses.P);
}

void rankFunctions(ExprPool &P) {
  // Observations of data rank lowest, and functions with accumulators highest.
  for (auto [Index, F] : llvm::enumerate(P.Functions))
    if (F.Body)
      F.Rank +=
          P.Functions.size() * (isData(F.Range) + 2 * accumulates(P, Index));
}

Expected<std::unique_ptr<CandidateModel>>
CandidateModel::from(const Module &Mod, bool ExactDomains, unsigned Seed) {
  std::unique_ptr<CandidateModel> Best;
  for (bool ResultsFirst : {true, false}) {
    CATALIA_ASSIGN(std::unique_ptr<ClauseSet> Imported, ClauseSet::import(Mod));
    auto Result = std::make_unique<CandidateModel>(std::move(Imported), Seed);
    readDefinitions(Mod, *Result);
    recoverFunctions(Mod.context(), *Result, {ResultsFirst, ExactDomains});
    if (!Best || Result->Cost <= Best->Cost)
      Best = std::move(Result);
    if (Best->Cost == 0)
      break;
  }
  return Best;
}

bool hasCounterexample(ExprPool &P, Tester &Tests, ArrayRef<Expr> Literals) {
  Theory None(P);
  Steps Scratch;
  std::optional<Exprs> Simple = simplifyLiterals(None, Scratch, Literals);
  return Simple && Tests.satisfies(*Simple);
}

std::vector<std::string> describeReading(CandidateModel &Reading) {
  ClauseSet &Clauses = *Reading.Clauses;
  ExprPool &P = Clauses.P;
  std::vector<std::string> Lines;
  Exprs Meanings;
  for (const Relation &R : Clauses.Relations) {
    Meanings.push_back(P.both(R.Domain, R.Graph));
    Exprs Conjuncts{R.Domain, R.Graph};
    if (R.Domain->isTrue())
      Conjuncts.erase(Conjuncts.begin());
    Lines.push_back("predicate " +
                    showDefinition(P, R.Source.name(), R.Params, Conjuncts));
  }
  for (const ExprClause &R : Clauses.Rules)
    llvm::append_range(Meanings, R.Constraints);
  for (unsigned Callee : findCallees(P, Meanings)) {
    const Function &F = P.Functions[Callee];
    if (F.IsOpaque)
      continue;
    Lines.push_back("function " + showDefinition(P, F.Name, F.Params, F.Body));
    if (F.Measure)
      Lines.push_back("measure of " +
                      showDefinition(P, F.Name, F.Params, F.Measure));
  }
  return Lines;
}

} // namespace catalia::induct
