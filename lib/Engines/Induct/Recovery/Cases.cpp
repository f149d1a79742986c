//===- Cases.cpp - From Horn clauses to a function's tree of conditions ---===//
// A clause is first solved for its local variables: `x = cons(a, l)` becomes
// the condition `is-cons(x)`, with `head(x)` for a and `tail(x)` for l. The
// cases are then merged into a decision tree, as a compiler does for pattern
// matching. The tree takes a field only below the test for its constructor.
//===----------------------------------------------------------------------===//

#include "Group.h"

namespace catalia::induct {

namespace {
class CaseSolver {
public:
  CaseSolver(ExprPool &P, ArrayRef<Expr> Params) : P(P), Params(Params) {}

  std::optional<Case> run(Exprs Literals, Expr Output) {
    Pending = std::move(Literals);
    Result = Output;
    // Patterns come before calls, so that a variable is a field if it can be.
    while (solveOne(/*WithCalls=*/false) || solveOne(/*WithCalls=*/true))
      ;
    if (!isKnown(Result) || llvm::any_of(Pending, std::mem_fn(&Node::HasCall)))
      return std::nullopt;
    Case Solved{{}, reassemble(Result)};
    for (Expr Condition : Conditions)
      Solved.Conditions.push_back(reassemble(Condition));
    return Solved;
  }

private:
  bool isKnown(Expr E) const { return usesOnly(E, Params); }

  /// Replaces data that is built of all the fields of other data by that.
  Expr reassemble(Expr E) {
    Exprs Args;
    for (Expr Arg : E->Args)
      Args.push_back(reassemble(Arg));
    if (E->is(Kind::Ctor) && !Args.empty() && Args[0]->is(Kind::Field)) {
      Expr Whole = Args[0]->Args[0];
      if (Whole->Ty == E->Ty &&
          llvm::all_of(llvm::seq(Args.size()), [&](size_t Position) {
            return Args[Position] == P.field(E->Data, Position, Whole);
          }))
        return Whole;
    }
    return P.rebuild(E, Args);
  }

  bool solveOne(bool WithCalls) {
    for (size_t Index = 0; Index < Pending.size(); ++Index)
      if (Pending[Index]->HasCall == WithCalls && solve(Pending[Index])) {
        Pending.erase(Pending.begin() + Index);
        return true;
      }
    return false;
  }

  void bind(Expr Var, Expr Value) {
    if (Var->Ty == NatType)
      require(P.atMost(P.number(0), Value));
    Binding Replace(Var, Value);
    Pending = Replace.apply(P, Pending);
    Result = Replace.apply(P, Result);
  }

  void require(Expr Condition) {
    // The termination checker reads `n != 0` only as a lower bound.
    if (Expr Test = atomOf(Condition);
        Test->is(Kind::Zero) && Test->Args[0]->Ty == NatType)
      Condition = P.equal(P.less(P.number(0), Test->Args[0]),
                          P.boolean(Test != Condition));
    if (!Condition->isTrue())
      Conditions.push_back(Condition);
  }

  bool solveEquation(Expr Known, Expr Pattern) {
    if (!isKnown(Known))
      return false;
    if (Pattern->is(Kind::Ctor)) {
      require(P.is(Pattern->Data, Known));
      for (auto [Position, Part] : llvm::enumerate(Pattern->Args))
        Pending.push_back(
            P.equal(P.field(Pattern->Data, Position, Known), Part));
      return true;
    }
    if (!Pattern->isVar() || isKnown(Pattern))
      return false;
    bind(Pattern, Known);
    return true;
  }

  bool solve(Expr Literal) {
    Expr Subject = atomOf(Literal);
    ArrayRef<Expr> Sides = Subject->Args;
    bool Holds = Subject == Literal;
    if (Subject->isVar() && solveEquation(P.boolean(Holds), Subject))
      return true;
    if (Literal->is(Kind::Ite) && Sides[2]->isFalse()) {
      Pending.append({Sides[0], Sides[1]});
      return true;
    }
    if (Subject->is(Kind::Eq) && (Holds || Sides[0]->Ty == BoolType))
      for (unsigned Side : {0, 1})
        if (solveEquation(Holds ? Sides[Side] : P.negate(Sides[Side]),
                          Sides[1 - Side]))
          return true;
    if (isKnown(Literal)) {
      require(Literal);
      return true;
    }
    if (Literal->is(Kind::Zero))
      for (Polynomial Sum(Sides[0]); auto [Var, Coefficient] : Sum.Terms)
        if (Expr Value = solveFor(P, Sum, Var);
            Value && solveEquation(Value, Var))
          return true;
    return false;
  }

  ExprPool &P;
  ArrayRef<Expr> Params;
  Exprs Pending, Conditions;
  Expr Result = nullptr;
};

class TreeBuilder {
public:
  TreeBuilder(ExprPool &P, Expr Otherwise, bool MayExtend)
      : P(P), Otherwise(Otherwise), MayExtend(MayExtend) {}

  DecisionTree run(ArrayRef<Case> Cases) {
    Expr Body = build(Cases);
    return {Body ? Body : Otherwise, Body && IsTotal};
  }

private:
  std::optional<bool> decide(Expr Literal,
                             const Inequalities &Arithmetic) const {
    if (Literal->is(Kind::Bool))
      return Literal->Data;
    if (Literal->is(Kind::Not)) {
      std::optional<bool> Inner = decide(Literal->Args[0], Arithmetic);
      return Inner ? std::optional(!*Inner) : Inner;
    }
    if (llvm::is_contained(Path, Literal))
      return true;
    if (llvm::is_contained(Path, P.negate(Literal)))
      return false;
    if (Literal->isComparison())
      return Arithmetic.decide(Literal);
    if (!Literal->is(Kind::Is))
      return std::nullopt;
    bool OthersAreOut = true;
    for (unsigned Other : P.dataType(Literal->Args[0]->Ty).Ctors) {
      Expr Test = P.is(Other, Literal->Args[0]);
      if (llvm::is_contained(Path, Test))
        return false;
      OthersAreOut &=
          Test == Literal || llvm::is_contained(Path, P.negate(Test));
    }
    return OthersAreOut ? std::optional(true) : std::nullopt;
  }

  /// What a condition inspects.
  static Expr subjectOf(Expr Literal) {
    Expr Test = atomOf(Literal);
    if (Test->isComparison())
      return Polynomial(Test->Args[0]).Terms[0].first;
    return Test->is(Kind::Is) ? Test->Args[0] : Test;
  }

  /// Whether its fields exist, and its calls are made where the case makes
  /// them.
  bool isReady(Expr Condition, const Case &Own) const {
    auto IsPlain = [](Expr Other) { return !Other->HasCall; };
    if (Condition->HasCall && llvm::any_of(Own.Conditions, IsPlain))
      return false;
    return llvm::none_of(collect(Condition, Kind::Field), [&](Expr Field) {
      return llvm::is_contained(
          Own.Conditions, P.is(P.Fields[Field->Data].Ctor, Field->Args[0]));
    });
  }

  /// The condition that the most cases need. Constructors come first, then
  /// bounds on counters, then equations.
  Expr chooseCondition(ArrayRef<Case> Cases) const {
    Expr Best = Cases[0].Conditions[0];
    std::pair<size_t, int> BestScore;
    for (const Case &C : Cases)
      for (Expr Condition : C.Conditions) {
        if (!isReady(Condition, C))
          continue;
        Expr Test = atomOf(Condition), Subject = subjectOf(Condition);
        size_t Users = llvm::count_if(Cases, [&](const Case &Other) {
          return llvm::is_contained(
              llvm::map_range(Other.Conditions, subjectOf), Subject);
        });
        bool IsBound = Test->is(Kind::NonNegative) && isCounterTest(Test);
        std::pair Score(Users, Test->is(Kind::Is) || IsBound
                                   ? 2
                                   : int(Test->is(Kind::Zero)));
        if (Score > BestScore)
          std::tie(Best, BestScore) = std::pair(Condition, Score);
      }
    return atomOf(Best);
  }

  Expr build(ArrayRef<Case> Cases) {
    Inequalities Arithmetic;
    for (Expr Literal : Path)
      if (atomOf(Literal)->isComparison())
        Arithmetic.assume(Literal);
    std::vector<Case> Open;
    for (const Case &C : Cases) {
      Case Rest{{}, C.Result};
      bool Applies = llvm::all_of(C.Conditions, [&](Expr Condition) {
        std::optional<bool> Holds = decide(Condition, Arithmetic);
        if (!Holds)
          Rest.Conditions.push_back(Condition);
        return Holds.value_or(true);
      });
      if (Applies && Rest.Conditions.empty())
        return C.Result;
      if (Applies)
        Open.push_back(std::move(Rest));
    }
    if (Open.empty() || ++NumNodes > limits::MaxTreeNodes)
      return nullptr;
    Expr Test = chooseCondition(Open);
    Path.push_back(Test);
    Expr Then = build(Open);
    Path.back() = P.negate(Test);
    Expr Else = build(Open);
    Path.pop_back();
    if (Then && Else)
      return P.ite(Test, Then, Else);
    IsTotal = false;
    Expr Only = Then ? Then : Else;
    if (!Only || (MayExtend && !Test->is(Kind::Is) && !Only->HasCall &&
                  collect(Only, Kind::Sum).empty()))
      return Only;
    return P.ite(Test, Then ? Then : Otherwise, Else ? Else : Otherwise);
  }

  ExprPool &P;
  Expr Otherwise;
  bool MayExtend;
  Exprs Path;
  unsigned NumNodes = 0;
  bool IsTotal = true;
};
} // namespace

std::optional<Case> solveCase(ExprPool &P, Exprs Literals,
                              ArrayRef<Expr> Params, Expr Result) {
  return CaseSolver(P, Params).run(std::move(Literals), Result);
}

DecisionTree buildTree(ExprPool &P, ArrayRef<Case> Cases, Expr Otherwise,
                       bool MayExtend) {
  return TreeBuilder(P, Otherwise, MayExtend).run(Cases);
}

} // namespace catalia::induct
