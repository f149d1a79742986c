//===- Functions.cpp - Read relations with results in given places --------===//
// Each clause gives one case of a function, and its body atoms become calls:
//   len(nil, 0).                           len(x) = ite(is-nil(x), 0,
//   len(cons(a, l), n + 1) :- len(l, n).                len(tail(x)) + 1)
// Where no clause applies the function is completed by some value. If that
// fails a test, a second function says where the first is defined. A reading
// that is returned has passed the tests of its own clauses.
//===----------------------------------------------------------------------===//

#include "Group.h"

namespace catalia::induct {

void RelationGroup::install(const GroupReading &R) {
  for (auto [Index, Meaning] : llvm::enumerate(R.Meanings))
    std::tie(member(Index).Graph, member(Index).Domain) = Meaning;
}

bool RelationGroup::passesTests(const GroupReading &R) {
  install(R);
  for (size_t Index : llvm::seq(Members.size()))
    for (unsigned Own : member(Index).Rules)
      if (isViolatedInTests(Into, Clauses.Rules[Own]))
        return false;
  return true;
}

bool RelationGroup::callsAny(function_ref<bool(const Relation &)> Property) {
  for (size_t Index : llvm::seq(Members.size()))
    for (unsigned Own : member(Index).Rules)
      for (const Atom &A : Clauses.Rules[Own].Body)
        if (!llvm::is_contained(Members, A.Relation) &&
            Property(Clauses.Relations[A.Relation]))
          return true;
  return false;
}

namespace {
/// What is done to make a recursion end. Where it would not have ended, the
/// relation does not hold, so nothing is lost.
enum class Recursion : uint8_t {
  Free,
  /// A call is made only if its first changing number falls and stays natural.
  Bounded,
  /// No call is made.
  Cut,
};

class FunctionReader : RelationGroup {
public:
  FunctionReader(const RelationGroup &Group, const ResultPositions &Positions)
      : RelationGroup(Group), Positions(Positions) {}

  std::optional<GroupReading> read() {
    for (Recursion Tried :
         {Recursion::Free, Recursion::Bounded, Recursion::Cut}) {
      Limit = Tried;
      GroupReading R;
      SmallVector<unsigned> Group = defineFunctions(R.IsTotal);
      if (Group.empty())
        break;
      bool NeedsDomain =
          Positions[0] != NoResult &&
          (Options.ExactDomains ? !R.IsTotal || callsPartialFunction()
                                : !R.IsTotal && !IsRecursive);
      if (Limit != Recursion::Cut)
        for (GroupReading &Closed : findClosedForms(Group[0]))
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
          (P.Functions[Group[0]].TerminationConditions.empty() &&
           Limit == Recursion::Free))
        break;
    }
    return std::nullopt;
  }

private:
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
    unsigned Callee = P.Functions.size();
    P.Functions.push_back({Name.str(), inputsOf(Index, member(Index).Params),
                           Range, nullptr, IsRecursive, Callee + 1});
    return Callee;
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
        const ExprClause &R = Clauses.Rules[Own];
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
            findMeasure(P, Into.Tests, Into.Folds, Group[0]));
  }

  /// A call of the function, or its body if that is as plain.
  Expr valueOf(unsigned Callee) {
    const Function &F = P.Functions[Callee];
    bool IsPlain =
        !F.Body->is(Kind::Ite) ||
        (F.Range == BoolType && F.Body->Size <= limits::MaxInlinedTest);
    return !F.IsRecursive && IsPlain && F.Body->Size <= limits::MaxInlinedTerm
               ? F.Body
               : callOf(Callee);
  }

  /// Readings of a single relation without recursion.
  std::vector<GroupReading> findClosedForms(unsigned Callee) {
    std::vector<GroupReading> Result;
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

  bool addDomains(GroupReading &R) {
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

  const ResultPositions &Positions;
  Recursion Limit = Recursion::Free;
};
} // namespace

std::optional<GroupReading> readAsFunctions(const RelationGroup &Group,
                                            const ResultPositions &Positions) {
  return FunctionReader(Group, Positions).read();
}

} // namespace catalia::induct
