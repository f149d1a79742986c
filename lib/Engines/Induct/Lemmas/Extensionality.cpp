//===- Extensionality.cpp - Prove data equal by what is observed of it ----===//
// Two functions that recurse in different ways give an induction no hold on
// `s = t`. But if an observation tells apart all values with some invariant, it
// is enough that s and t have the invariant and look the same. So `mergeSort(x)
// = quickSort(x)` follows if both are sorted and hold each element equally
// often. That the observation tells values apart is a subgoal too.
//===----------------------------------------------------------------------===//

#include "Lemmas.h"

namespace catalia::induct {

namespace {
struct Observation {
  function_ref<Expr(Expr Data)> Invariant;
  function_ref<Expr(Expr Data, Expr Probe)> Observe;
  /// If it has a parameter: the value at which different data looks different.
  function_ref<Expr(Expr, Expr)> FindProbe = nullptr;
};
} // namespace

/// \p Literal is the one in \p Goal that says `Left != Right`.
static Subgoals splitByObservation(ExprPool &P, ArrayRef<Expr> Goal,
                                   Expr Literal, Expr Left, Expr Right,
                                   Observation By) {
  auto Agree = [&](Expr X, Expr Y, Expr Probe) {
    return P.equal(By.Observe(X, Probe), By.Observe(Y, Probe));
  };
  Expr A = P.alias(Left, Left->Ty), B = P.alias(Right, Right->Ty);
  Expr Probe = By.FindProbe ? By.FindProbe(A, B) : nullptr;
  Subgoals Parts{{By.Invariant(A), By.Invariant(B), Agree(A, B, Probe),
                  P.negate(P.equal(A, B))}};
  // The sides should agree at any probe, so it becomes a variable.
  Expr AnyProbe = Probe ? P.alias(Probe, Probe->Ty) : nullptr;
  for (Expr Claimed :
       {By.Invariant(Left), By.Invariant(Right), Agree(Left, Right, AnyProbe)})
    *llvm::find(Parts.emplace_back(Goal), Literal) = P.negate(Claimed);
  if (Probe)
    Parts.back() =
        Binding(By.FindProbe(Left, Right), AnyProbe).apply(P, Parts.back());
  return Parts;
}

static bool isDataDisequation(Expr Literal) {
  return Literal->is(Kind::Not) && atomOf(Literal)->is(Kind::Eq) &&
         isData(atomOf(Literal)->Args[0]->Ty);
}

/// Sorted lists are equal if they hold each element equally often.
Subgoals compareAsMultisets(ProofState &State, ArrayRef<Expr> Goal) {
  ExprPool &P = State.P;
  FoldFactory &Folds = State.Folds;
  for (Expr Literal : llvm::make_filter_range(Goal, isDataDisequation)) {
    Expr Left = atomOf(Literal)->Args[0], Right = atomOf(Literal)->Args[1];
    // A summary may speak of the difference already, from either side.
    for (Expr Call : collect(Goal, Kind::Call))
      if (Call->Args == ArrayRef<Expr>({Right, Left}) && isNumeric(Call->Ty))
        std::swap(Left, Right);
    Type Ty = Left->Ty;
    auto Sorted = [&](Expr List) { return Folds.ordered(List, Ty, 0); };
    auto SeemsSorted = [&](Expr List) {
      return llvm::is_contained(Goal, Sorted(List)) ||
             State.passesTests(Sorted(List));
    };
    if (!Folds.isList(Ty) || !Folds.shapeOfNode(Ty) || !SeemsSorted(Left) ||
        !SeemsSorted(Right))
      continue;
    Type Element = Folds.shapeOfNode(Ty)->first;
    addOrders(State, Goal);
    addCounts(State, Goal, Element);
    // What lies below a bound does not occur.
    Expr List = P.alias(Left, Ty), X = P.freshVariable(Element),
         Y = P.freshVariable(Element);
    State.conjecture(
        {Folds.bounded(X, List, false), P.less(Y, X),
         P.negate(P.equal(Folds.occurrences(Y, List), P.number(0)))});
    return splitByObservation(
        P, Goal, Literal, Left, Right,
        {Sorted, [&](Expr Data, Expr E) { return Folds.occurrences(E, Data); },
         [&](Expr A, Expr B) { return Folds.difference(A, B); }});
  }
  return {};
}

/// The claims that the goal's functions on \p Ty are polynomials of numerals
/// with these digits; none unless all of them are.
static std::vector<Exprs> fitNumerals(ProofState &State, ArrayRef<Expr> Goal,
                                      Type Ty, ArrayRef<unsigned> Digits) {
  ExprPool &P = State.P;
  std::vector<Exprs> Laws;
  for (unsigned Callee : findCallees(P, Goal)) {
    Exprs Params = P.Functions[Callee].Params, Values;
    if (P.Functions[Callee].Range != Ty ||
        llvm::any_of(Params, [&](Expr X) { return X->Ty != Ty; }))
      return {};
    for (Expr Param : Params)
      Values.push_back(State.Folds.numeral(Param, Digits));
    Expr Value = State.Folds.numeral(P.call(Callee, Params), Digits);
    Expr Fitted = fitPolynomial(P, State.Tests, Value, Values);
    if (!Fitted)
      return {};
    Laws.push_back({P.negate(P.equal(Value, Fitted))});
  }
  return Laws;
}

/// The one constant of \p Ty and then its other constructors, if those take
/// just a \p Ty, as the digits of a string do. Otherwise empty.
static SmallVector<unsigned> findDigits(const ExprPool &P, Type Ty) {
  SmallVector<unsigned> Ends, Digits;
  for (unsigned Ctor : P.dataType(Ty).Ctors) {
    ArrayRef<Type> Fields = P.Ctors[Ctor].Fields;
    if (!Fields.empty() && Fields != ArrayRef<Type>(Ty))
      return {};
    (Fields.empty() ? Ends : Digits).push_back(Ctor);
  }
  if (Ends.size() != 1 || Digits.empty() || Digits.size() > limits::MaxDigits)
    return {};
  Digits.insert(Digits.begin(), Ends[0]);
  return Digits;
}

/// Strings of digits are equal if their values are.
Subgoals compareAsNumerals(ProofState &State, ArrayRef<Expr> Goal) {
  for (Expr Literal : llvm::make_filter_range(Goal, isDataDisequation)) {
    Expr Left = atomOf(Literal)->Args[0], Right = atomOf(Literal)->Args[1];
    SmallVector<unsigned> Digits = findDigits(State.P, Left->Ty);
    for (bool More = !Digits.empty(); More;
         More = std::next_permutation(Digits.begin() + 1, Digits.end())) {
      std::vector<Exprs> Laws = fitNumerals(State, Goal, Left->Ty, Digits);
      for (const Exprs &Law : Laws)
        State.conjecture(Law);
      if (!Laws.empty())
        return splitByObservation(State.P, Goal, Literal, Left, Right,
                                  {[&](Expr) { return State.P.boolean(true); },
                                   [&](Expr Data, Expr) {
                                     return State.Folds.numeral(Data, Digits);
                                   }});
    }
  }
  return {};
}

} // namespace catalia::induct
