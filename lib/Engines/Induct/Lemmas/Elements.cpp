//===- Elements.cpp - The counts and the order of a container's elements --===//
// A property of a result often rests on the same property of the data on the
// way there. The goal `sorted(toList(toHeap(x)))` needs "the heap is ordered",
// which the input never computes. So a count or an order in the goal is carried
// over to each datatype that the goal's functions return, and exploration then
// finds the laws. These are only suggestions: nothing is assumed of them.
//===----------------------------------------------------------------------===//

#include "Lemmas.h"

namespace catalia::induct {

static llvm::SmallSetVector<Type, 4> findResultTypes(const ExprPool &P,
                                                     ArrayRef<Expr> Goal) {
  llvm::SmallSetVector<Type, 4> Types;
  for (unsigned Callee : findCallees(P, Goal))
    if (isData(P.Functions[Callee].Range))
      Types.insert(P.Functions[Callee].Range);
  return Types;
}

/// The calls, on their parameters, of the goal's recursions from data to
/// \p Element, such as a minimum. Exploration takes only variables for
/// elements.
static Exprs findSelections(ExprPool &P, ArrayRef<Expr> Goal, Type Element) {
  Exprs Calls;
  for (unsigned Callee : findCallees(P, Goal))
    if (const Function &F = P.Functions[Callee];
        F.IsRecursive && F.Range == Element && isData(F.Params.back()->Ty))
      Calls.push_back(P.call(Callee, F.Params));
  return Calls;
}

bool addCounts(ProofState &State, ArrayRef<Expr> Goal, Type Element) {
  ExprPool &P = State.P;
  for (Expr Call : findSelections(P, Goal, Element)) {
    Polynomial Total;
    for (Expr Param : Call->Args)
      if (Expr Count = State.Folds.occurrences(Call, Param))
        Total.add(Count);
    if (Expr Occurs = P.less(P.number(0), P.sum(Total));
        State.passesTests(Occurs))
      State.conjecture({P.negate(Occurs)});
  }
  size_t Before = State.Vocabulary.size();
  for (Type Ty : findResultTypes(P, Goal))
    if (Expr Count = State.Folds.occurrences(P.freshVariable(Element),
                                             P.freshVariable(Ty)))
      State.Vocabulary.push_back(Count);
  return State.Vocabulary.size() > Before;
}

/// A test of an element and data may say whether its count is positive.
static void guessMembership(ProofState &State, unsigned Callee) {
  ExprPool &P = State.P;
  Exprs Params = P.Functions[Callee].Params;
  for (unsigned At : {0, 1})
    if (Expr Count = P.isElement(Params[At]->Ty)
                         ? State.Folds.occurrences(Params[At], Params[1 - At])
                         : nullptr)
      if (Expr Same =
              P.equal(P.call(Callee, Params), P.less(P.number(0), Count));
          State.passesTests(Same))
        State.conjecture({P.negate(Same)});
}

/// Applies if the goal has a natural function of a number and data.
Subgoals suggestCounts(ProofState &State, ArrayRef<Expr> Goal) {
  Exprs Calls = collect(Goal, Kind::Call);
  llvm::erase_if(Calls, [](Expr Call) { return Call->Args.size() != 2; });
  bool Counts = false;
  for (Expr Call : Calls)
    for (unsigned At : {0, 1})
      if (Type Element = State.P.Functions[Call->Data].Params[At]->Ty;
          Call->Ty == NatType && State.P.isElement(Element) &&
          isData(Call->Args[1 - At]->Ty))
        Counts |= addCounts(State, Goal, Element);
  for (Expr Call : Calls)
    if (Counts && Call->Ty == BoolType)
      guessMembership(State, Call->Data);
  return {};
}

/// Applies if the goal is to show a test of two lists that seems to say that
/// they hold each element equally often. Then that is shown in its place.
Subgoals compareByCounts(ProofState &State, ArrayRef<Expr> Goal) {
  ExprPool &P = State.P;
  FoldFactory &Folds = State.Folds;
  for (auto [Index, Literal] : llvm::enumerate(Goal)) {
    Expr Test = atomOf(Literal);
    if (Test == Literal || !Test->is(Kind::Call) || Test->Args.size() != 2 ||
        Test->Args[0]->Ty != Test->Args[1]->Ty ||
        !Folds.isList(Test->Args[0]->Ty))
      continue;
    Expr A = P.alias(Test->Args[0], Test->Args[0]->Ty),
         B = P.alias(Test->Args[1], A->Ty);
    B = A == B ? P.alias(A, A->Ty) : B;
    Expr Holds = P.rebuild(Test, {A, B}), Culprit = Folds.culprit(Holds);
    if (!Culprit)
      continue;
    auto Agree = [&](Expr Element, Expr X, Expr Y) {
      return P.equal(Folds.occurrences(Element, X),
                     Folds.occurrences(Element, Y));
    };
    Expr Any = P.alias(Culprit, Culprit->Ty);
    Exprs Sound{Holds, P.negate(Agree(Any, A, B))},
        Complete{P.negate(Holds), Agree(Culprit, A, B)}, Counted(Goal);
    if (State.Tests.satisfies(Sound) || State.Tests.satisfies(Complete))
      continue;
    addCounts(State, Goal, Any->Ty);
    for (unsigned Callee : findCallees(P, Holds))
      if (P.Functions[Callee].Range == BoolType &&
          P.Functions[Callee].Params.size() == 2)
        guessMembership(State, Callee);
    if (Goal.size() > 1)
      State.conjecture(Sound);
    Counted[Index] = P.negate(Agree(Any, Test->Args[0], Test->Args[1]));
    return {Complete, Counted};
  }
  return {};
}

/// The order in which the goal's first call of type \p Node keeps its elements.
static std::optional<FoldFactory::Sides>
findOrder(ProofState &State, ArrayRef<Expr> Goal, Type Node) {
  auto Shape = State.Folds.shapeOfNode(Node);
  Exprs Calls = collect(Goal, Kind::Call);
  llvm::erase_if(Calls, [&](Expr Call) { return Call->Ty != Node; });
  if (!Shape || Shape->second > limits::MaxOrderedChildren || Calls.empty())
    return std::nullopt;
  for (FoldFactory::Sides Below = 0; Below < 1U << Shape->second; ++Below)
    if (State.passesTests(State.Folds.ordered(Calls[0], Node, Below)))
      return Below;
  return std::nullopt;
}

/// That each function of the goal keeps the bounds of its arguments' elements.
static void guessKeptBounds(ProofState &State, ArrayRef<Expr> Goal,
                            Expr Bound) {
  ExprPool &P = State.P;
  for (unsigned Callee : findCallees(P, Goal))
    for (bool Above : {false, true}) {
      Exprs Params = P.Functions[Callee].Params;
      if (!isData(P.Functions[Callee].Range))
        continue;
      Exprs Literals{
          P.negate(State.Folds.bounded(Bound, P.call(Callee, Params), Above))};
      for (Expr Param : Params)
        if (isData(Param->Ty))
          Literals.push_back(State.Folds.bounded(Bound, Param, Above));
      if (Literals[0]->HasCall && !State.Tests.satisfies(Literals))
        State.conjecture(Literals);
    }
}

/// If \p Callee puts the elements of its first argument before its second, a
/// list: that the result is sorted if both are, and the list's head lies
/// between them.
static void guessPivot(ProofState &State, ArrayRef<Expr> Goal,
                       unsigned Callee) {
  ExprPool &P = State.P;
  FoldFactory &Folds = State.Folds;
  const Function &F = P.Functions[Callee];
  if (F.Params.size() != 2 || F.Params[1]->Ty != F.Range ||
      !Folds.isList(F.Range) || !Folds.shapeOfNode(F.Range) ||
      !Folds.shapeOfNode(F.Params[0]->Ty))
    return;
  auto [Element, Children] = *Folds.shapeOfNode(F.Params[0]->Ty);
  Expr Front = P.freshVariable(F.Params[0]->Ty), X = P.freshVariable(Element),
       Y = P.freshVariable(Element);
  if (Children > limits::MaxOrderedChildren ||
      Element != Folds.shapeOfNode(F.Range)->first)
    return;
  Expr Back = Folds.prepend(X, P.freshVariable(F.Range));
  Expr Sorted = Folds.ordered(P.call(Callee, {Front, Back}), F.Range, 0);
  for (FoldFactory::Sides Below = 0; Below < 1U << Children; ++Below) {
    Expr Order = Folds.ordered(Front, Front->Ty, Below),
         Bounded = Folds.bounded(X, Front, /*Above=*/true);
    Expr Same = P.equal(
        Sorted, P.all({Order, Bounded, Folds.ordered(Back, F.Range, 0)}));
    if (!State.passesTests(Same))
      continue;
    State.Vocabulary.push_back(Bounded);
    State.conjecture(
        {Bounded, P.atMost(X, Y), P.negate(Folds.bounded(Y, Front, true))});
    State.conjecture({P.negate(Same)});
    guessKeptBounds(State, Goal, X);
    return;
  }
}

void addOrders(ProofState &State, ArrayRef<Expr> Goal) {
  ExprPool &P = State.P;
  FoldFactory &Folds = State.Folds;
  auto Results = findResultTypes(P, Goal);
  for (Type Node : Results) {
    std::optional<FoldFactory::Sides> Below = findOrder(State, Goal, Node);
    if (!Below)
      continue;
    auto [Element, Children] = *Folds.shapeOfNode(Node);
    Expr X = P.freshVariable(Element), Y = P.freshVariable(Element);
    for (Expr Call : findSelections(P, Goal, Element))
      if (Expr Least = Folds.bounded(Call, Call->Args.back(), *Below & 1);
          Least->HasCall && State.passesTests(Least))
        State.conjecture({P.negate(Least)});
    for (Type Ty : Results) {
      Expr Data = P.freshVariable(Ty);
      if (Expr Order = Folds.ordered(Data, Node, *Below))
        State.Vocabulary.push_back(Order);
      for (unsigned Child : llvm::seq(Children)) {
        bool Above = *Below >> Child & 1;
        Expr Bounded = Folds.bounded(X, Data, Above);
        if (!Folds.shapeOfNode(Ty) || !Bounded->is(Kind::Call))
          continue;
        State.Vocabulary.push_back(Bounded);
        // A bound can be loosened.
        State.conjecture({Bounded, Folds.bounded(Y, X, Above),
                          P.negate(Folds.bounded(Y, Data, Above))});
      }
    }
  }
  if (llvm::any_of(Results,
                   [&](Type Ty) { return findOrder(State, Goal, Ty); }))
    for (unsigned Callee : findCallees(P, Goal))
      guessPivot(State, Goal, Callee);
}

/// Applies if the goal has a property of one value.
Subgoals suggestOrders(ProofState &State, ArrayRef<Expr> Goal) {
  if (llvm::any_of(llvm::map_range(Goal, atomOf), [](Expr Test) {
        return Test->is(Kind::Call) && Test->Args.size() == 1;
      }))
    addOrders(State, Goal);
  return {};
}

} // namespace catalia::induct
