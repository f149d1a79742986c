//===- Recovery.cpp - Read predicates as functions ------------------------===//
// Any model will do, so a reading need not be the least one: it is accepted if
// the predicate's own clauses hold for it. That is tested here and proved
// later, and it is all the determinism that is needed.
//===----------------------------------------------------------------------===//

#include "Recovery.h"
#include "Cases.h"
#include "ClosedForms.h"
#include "Goal.h"
#include "Recursion.h"
#include "Summaries.h"
#include "catalia/Support/Graph.h"

namespace catalia::induct {

namespace {
/// The position of each member's result in a group; `NoResult` for a test.
using Modes = SmallVector<int, 2>;
constexpr int NoResult = -1;

/// What is done to make a recursion end. Where it would not have ended, the
/// relation does not hold, so nothing is lost.
enum class Recursion : uint8_t {
  Free,
  /// A call is made only if its first changing number falls and stays natural.
  Bounded,
  /// No call is made.
  Cut,
};

struct Reading {
  /// The graph and the domain of each member.
  SmallVector<std::pair<Expr, Expr>, 2> Meanings;
  bool IsTotal = true, IsCompleted = false;
};

/// Reads one group of mutually recursive relations.
class GroupReader {
public:
  GroupReader(Context &Ctx, Recovered &Into, RecoveryOptions Options,
              const Component &Group)
      : Ctx(Ctx), Into(Into), Clauses(*Into.Clauses), P(Clauses.P),
        Options(Options), Members(Group.Nodes), IsRecursive(Group.IsCyclic) {}

  void run() {
    constexpr unsigned TestCost = 2, UnknownCost = 4;
    size_t FirstFunction = P.Functions.size();
    std::optional<Reading> Best;
    unsigned Cost = UnknownCost;
    bool IsTest = false;
    std::vector<Modes> Choices =
        callsSummary() ? std::vector<Modes>() : listModes();
    for (auto [Rank, Choice] : llvm::enumerate(Choices)) {
      Positions = Choice;
      std::optional<Reading> Found = read();
      if (!Found)
        continue;
      // A test is worth more than a partial function only as a known relation.
      bool Tests = Choice[0] == NoResult && Found->Meanings[0].first->HasCall;
      if (!Best || (Found->IsTotal && !Tests)) {
        Best = Found;
        IsTest = Tests;
        Cost = Tests ? TestCost
                     : (Rank > 0 && Choice[0] != NoResult) + !Found->IsTotal;
      }
      if (Best->IsTotal)
        break;
    }
    if (!Best || (IsTest && !Options.ExactDomains))
      if (Reading Summary = summarize();
          !Best || !Summary.Meanings[0].first->isTrue()) {
        Summary.IsCompleted = Best.has_value();
        Best = Summary;
        llvm::append_range(Into.Unknown, Members);
      }
    Into.Cost += Cost;
    Into.IsCompleted |= Best->IsCompleted;
    install(*Best);
    dropUnusedFunctions(FirstFunction);
  }

private:
  Relation &member(size_t Index) { return Clauses.Relations[Members[Index]]; }

  std::vector<Modes> listModes() {
    std::vector<Modes> Result;
    auto Add = [&](function_ref<int(int)> Choose) {
      Modes Choice;
      for (size_t Index : llvm::seq(Members.size())) {
        int Arity = member(Index).Params.size();
        Choice.push_back(Arity < 2 ? NoResult : Choose(Arity));
      }
      if (!llvm::is_contained(Result, Choice))
        Result.push_back(Choice);
    };
    for (bool First : {Options.ResultsFirst, !Options.ResultsFirst})
      Add([&](int Arity) { return First ? 0 : Arity - 1; });
    if (Members.size() == 1)
      for (int Position : llvm::seq<int>(member(0).Params.size()))
        Add([&](int) { return Position; });
    Add([](int) { return NoResult; });
    return Result;
  }

  /// The first invariants that pass the tests, or else none.
  Reading summarize() {
    std::vector<Exprs> Proposed;
    for (size_t Index : llvm::seq(Members.size()))
      Proposed.push_back(
          proposeSummaries(Clauses, Into.Measures, member(Index)));
    for (size_t Choice = 0;; ++Choice) {
      Reading R;
      for (const Exprs &Own : Proposed)
        R.Meanings.push_back(
            {Choice < Own.size() ? Own[Choice] : P.boolean(true),
             P.boolean(true)});
      if (Choice == Proposed[0].size() ||
          (!R.Meanings[0].first->isTrue() && passesTests(R)))
        return R;
    }
  }

  /// Whether a rule of the group uses a relation outside it that has \p
  /// Property.
  bool callsAny(function_ref<bool(const Relation &)> Property) {
    for (size_t Index : llvm::seq(Members.size()))
      for (unsigned Own : member(Index).Rules)
        for (const Atom &A : Clauses.Rules[Own].Body)
          if (!llvm::is_contained(Members, A.Relation) &&
              Property(Clauses.Relations[A.Relation]))
            return true;
    return false;
  }

  bool callsSummary() {
    return Clauses.AnyElement && callsAny([&](const Relation &R) {
             return occursIn(Clauses.AnyElement, R.Graph);
           });
  }

  void install(const Reading &R) {
    for (auto [Index, Meaning] : llvm::enumerate(R.Meanings))
      std::tie(member(Index).Graph, member(Index).Domain) = Meaning;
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
    for (unsigned Index : Declared)
      if (!Used.contains(Index))
        P.Functions[Index].Body = nullptr;
  }

  bool passesTests(const Reading &R) {
    install(R);
    for (size_t Index : llvm::seq(Members.size()))
      for (unsigned Own : member(Index).Rules)
        if (hasCounterexample(P, Into.Tests,
                              Clauses.violationOf(Clauses.Rules[Own])))
          return false;
    return true;
  }

  Exprs inputsOf(size_t Index, ArrayRef<Expr> Args) const {
    Exprs Inputs(Args);
    if (Positions[Index] != NoResult)
      Inputs.erase(Inputs.begin() + Positions[Index]);
    return Inputs;
  }

  Expr graphOf(size_t Index, Expr Value) {
    int Position = Positions[Index];
    return Position == NoResult
               ? Value
               : P.equal(member(Index).Params[Position], Value);
  }

  unsigned declare(const Twine &Name, size_t Index, Type Range) {
    Declared.push_back(P.Functions.size());
    P.Functions.push_back({Name.str(), inputsOf(Index, member(Index).Params),
                           Range, nullptr, IsRecursive, Declared.back() + 1});
    return Declared.back();
  }

  Expr callOf(unsigned Callee) {
    return P.call(Callee, P.Functions[Callee].Params);
  }

  /// Applies the current `Limit` to a case of \p Callee. Returns false to drop
  /// it.
  bool limitRecursion(Case &C, ArrayRef<unsigned> Group, unsigned Callee) {
    Exprs Roots = C.Conditions;
    Roots.push_back(C.Result);
    Exprs Calls = collect(Roots, Kind::Call);
    llvm::erase_if(Calls, [&](Expr Call) {
      return !llvm::is_contained(Group, Call->Data);
    });
    if (Calls.empty())
      return true;
    if (llvm::is_contained(Calls, callOf(Callee)) ||
        (Limit == Recursion::Cut && hasBaseCase(Callee - Group[0])))
      return false;
    if (Limit != Recursion::Bounded)
      return true;
    for (Expr Arg : Calls[0]->Args)
      for (Expr Param : P.Functions[Callee].Params)
        if (isNumeric(Arg->Ty) && isNumeric(Param->Ty) && Arg != Param &&
            !Arg->HasCall &&
            (Arg->is(Kind::Num) || Polynomial(Arg).coefficientOf(Param) == 1) &&
            !P.less(Arg, Param)->isFalse()) {
          for (Expr Bound : {P.atMost(P.number(0), Arg), P.less(Arg, Param)})
            C.Conditions.push_back(Bound);
          return true;
        }
    return true;
  }

  bool hasBaseCase(size_t Index) {
    return llvm::any_of(member(Index).Rules, [&](unsigned Own) {
      return llvm::none_of(Clauses.Rules[Own].Body, [&](const Atom &A) {
        return llvm::is_contained(Members, A.Relation);
      });
    });
  }

  /// Defines the members' functions or, if \p AsDomains, their domains.
  bool define(ArrayRef<unsigned> Group, bool AsDomains, bool &IsTotal) {
    for (auto [Index, Callee] : llvm::enumerate(Group)) {
      Function &F = P.Functions[Callee];
      bool IsTest = AsDomains || Positions[Index] == NoResult;
      std::vector<Case> Cases;
      for (unsigned Own : member(Index).Rules) {
        const Rule &R = Clauses.Rules[Own];
        Exprs Literals;
        for (auto [Param, Arg] :
             llvm::zip_equal(F.Params, inputsOf(Index, R.Head->Args)))
          Literals.push_back(P.equal(Param, Arg));
        llvm::append_range(Literals, R.Constraints);
        for (const Atom &A : R.Body) {
          Exprs Meaning = Clauses.meaningOf(A);
          // Only a domain that is a matter of constructors tells cases apart.
          Expr Domain = Clauses.Relations[A.Relation].Domain;
          if (IsTest ||
              (!Domain->HasCall && collect(Domain, Kind::NonNegative).empty()))
            Literals.push_back(Meaning[0]);
          Literals.push_back(Meaning[1]);
        }
        std::optional<Case> Solved = solveCase(
            P, Literals, F.Params,
            IsTest ? P.boolean(true) : R.Head->Args[Positions[Index]]);
        if (!Solved)
          return false;
        if (limitRecursion(*Solved, Group, Callee))
          Cases.push_back(std::move(*Solved));
      }
      DecisionTree Tree = buildTree(P, Cases, P.defaultOf(F.Range), !IsTest);
      F.Body = Tree.Body;
      IsTotal &= IsTest || Tree.IsTotal;
    }
    return true;
  }

  /// The members' functions; empty if the clauses do not determine them.
  SmallVector<unsigned> defineFunctions(bool &IsTotal) {
    // An integer result is first assumed to be natural, which the body must
    // keep.
    for (Type Integers : {NatType, IntType}) {
      SmallVector<unsigned> Group;
      for (auto [Index, Position] : llvm::enumerate(Positions)) {
        Relation &R = member(Index);
        Type Range = Position == NoResult ? BoolType : R.Params[Position]->Ty;
        Group.push_back(declare(R.Source.name(), Index,
                                Range == IntType ? Integers : Range));
        R.Graph = graphOf(Index, callOf(Group.back()));
        R.Domain = P.boolean(true);
      }
      IsTotal = true;
      if (!define(Group, /*AsDomains=*/false, IsTotal))
        break;
      if (llvm::all_of(llvm::seq(Group.size()), [&](size_t Index) {
            const Function &F = P.Functions[Group[Index]];
            return F.Range != NatType || F.Body->Ty == NatType ||
                   member(Index).Params[Positions[Index]]->Ty == NatType;
          }))
        return Group;
    }
    return {};
  }

  bool terminates(ArrayRef<unsigned> Group) {
    return !IsRecursive || isStructural(Ctx, P, Group) ||
           (Group.size() == 1 &&
            findMeasure(P, Into.Tests, Into.Measures, Group[0]));
  }

  /// A call of the function, or its body if that is as plain.
  Expr valueOf(unsigned Callee) {
    constexpr unsigned MaxInlinedTest = 16;
    const Function &F = P.Functions[Callee];
    bool IsPlain = !F.Body->is(Kind::Ite) ||
                   (F.Range == BoolType && F.Body->Size <= MaxInlinedTest);
    return !F.IsRecursive && IsPlain ? F.Body : callOf(Callee);
  }

  /// Readings of a single relation without recursion.
  std::vector<Reading> findClosedForms(unsigned Callee) {
    std::vector<Reading> Result;
    if (Members.size() > 1 ||
        (!IsRecursive && P.Functions[Callee].Range != BoolType))
      return Result;
    for (Expr Form :
         guessClosedForms(P, Into.Tests, Callee, !Options.ExactDomains)) {
      bool IsNatural = Form->Ty == NatType ||
                       llvm::all_of(P.Functions[Callee].Params,
                                    [](Expr X) { return X->Ty == NatType; });
      if (Form->is(Kind::Ite)) {
        unsigned Named =
            declare(P.Functions[Callee].Name, 0, IsNatural ? NatType : IntType);
        P.Functions[Named].Body = Form;
        P.Functions[Named].IsRecursive = false;
        Form = callOf(Named);
      }
      Result.push_back({{{graphOf(0, Form), P.boolean(true)}}, true, true});
    }
    return Result;
  }

  bool addDomains(Reading &R) {
    install(R);
    SmallVector<unsigned> Group;
    for (size_t Index : llvm::seq(Members.size())) {
      Group.push_back(
          declare(member(Index).Source.name() + ".defined", Index, BoolType));
      member(Index).Domain = callOf(Group.back());
    }
    bool Ignored = true;
    if (!define(Group, /*AsDomains=*/true, Ignored))
      return false;
    R.IsCompleted = false;
    if (Group.size() == 1 && IsRecursive)
      for (Expr Form :
           guessClosedForms(P, Into.Tests, Group[0], /*OnNaturals=*/false)) {
        R.Meanings[0].second = Form;
        if (passesTests(R))
          return true;
      }
    for (auto [Meaning, Callee] : llvm::zip_equal(R.Meanings, Group))
      Meaning.second = valueOf(Callee);
    return terminates(Group) && passesTests(R);
  }

  bool callsPartialFunction() {
    return callsAny([](const Relation &R) { return !R.Domain->isTrue(); });
  }

  std::optional<Reading> read() {
    for (Recursion Tried :
         {Recursion::Free, Recursion::Bounded, Recursion::Cut}) {
      Limit = Tried;
      Reading R;
      SmallVector<unsigned> Group = defineFunctions(R.IsTotal);
      if (Group.empty())
        break;
      bool NeedsDomain =
          Positions[0] != NoResult &&
          (Options.ExactDomains ? !R.IsTotal || callsPartialFunction()
                                : !R.IsTotal && !IsRecursive);
      if (Limit == Recursion::Free)
        for (Reading &Closed : findClosedForms(Group[0]))
          if (!NeedsDomain && passesTests(Closed))
            return Closed;

      if (!terminates(Group))
        continue;
      for (auto [Index, Callee] : llvm::enumerate(Group))
        R.Meanings.push_back(
            {graphOf(Index, valueOf(Callee)), P.boolean(true)});
      R.IsCompleted = !R.IsTotal || callsPartialFunction();
      if ((!NeedsDomain && passesTests(R)) ||
          (R.IsCompleted && Positions[0] != NoResult && addDomains(R)))
        return R;
      if (!IsRecursive ||
          (P.Functions[Group[0]].Descents.empty() && Limit == Recursion::Free))
        break;
    }
    return std::nullopt;
  }

  Context &Ctx;
  Recovered &Into;
  Problem &Clauses;
  Program &P;
  RecoveryOptions Options;
  ArrayRef<unsigned> Members;
  bool IsRecursive;
  Modes Positions;
  Recursion Limit = Recursion::Free;
  SmallVector<unsigned> Declared;
};
} // namespace

/// A predicate without arguments that alone violates a goal is false, and its
/// clauses are goals.
static void falsifyGoalPredicates(Problem &Clauses) {
  for (const Rule &R : Clauses.Rules) {
    bool IsGoal = !R.Head || Clauses.Relations[R.Head->Relation].Graph;
    if (!IsGoal || R.Body.size() != 1 || !R.Body[0].Args.empty())
      continue;
    Relation &Alias = Clauses.Relations[R.Body[0].Relation];
    Alias.Graph = Clauses.P.boolean(false);
    Alias.Domain = Clauses.P.boolean(true);
  }
}

static void recoverFunctions(Context &Ctx, Recovered &Into,
                             RecoveryOptions Options) {
  Problem &Clauses = *Into.Clauses;
  falsifyGoalPredicates(Clauses);
  Graph Uses(Clauses.Relations.size());
  for (const Rule &R : Clauses.Rules)
    for (const Atom &A : R.Body)
      if (R.Head && !Clauses.Relations[R.Head->Relation].Graph)
        Uses[R.Head->Relation].push_back(A.Relation);
  for (const Component &Group : findComponents(Uses))
    if (!Clauses.Relations[Group.Nodes[0]].Graph)
      GroupReader(Ctx, Into, Options, Group).run();
  Program &P = Clauses.P;
  for (auto [Index, F] : llvm::enumerate(P.Functions))
    // Observations of data rank lowest, and functions with accumulators
    // highest.
    if (F.Body)
      F.Rank +=
          P.Functions.size() * (isData(F.Range) + 2 * accumulates(P, Index));
}

Expected<std::unique_ptr<Recovered>>
Recovered::from(const Module &Mod, bool ExactDomains, unsigned Seed) {
  std::unique_ptr<Recovered> Best;
  for (bool ResultsFirst : {true, false}) {
    CATALIA_ASSIGN(std::unique_ptr<Problem> Imported, Problem::import(Mod));
    auto Result = std::make_unique<Recovered>(std::move(Imported), Seed);
    recoverFunctions(Mod.context(), *Result, {ResultsFirst, ExactDomains});
    if (!Best || Result->Cost <= Best->Cost)
      Best = std::move(Result);
    if (Best->Cost == 0)
      break;
  }
  return Best;
}

} // namespace catalia::induct
