//===- Constraints.cpp - Run the goals that are no calls ------------------===//
// A constraint is evaluated once enough of it is known. Until then it waits,
// and a linear one passes bounds between its variables.
//===----------------------------------------------------------------------===//

#include "Decoder.h"
#include "catalia/Witness/Evaluator.h"

using namespace catalia;
using namespace catalia::refute;

static Progress doneIf(bool Holds) {
  return Holds ? Progress::Done : Progress::Failed;
}

static Progress waitFor(Store &S, Subgoal &G, const PartialSum &Sum) {
  int Solves = G.Op->Source->Solves;
  Word Result = Solves < 0 ? 0 : peek(G.args()[Solves]);
  Variable *Blocker = nullptr;
  for (auto [V, Factor] : Sum.Terms) {
    S.watch(*V, G, wordOf(V) == Result);
    Blocker = wordOf(V) == Result ? Blocker : V;
  }
  if (G.Blocker != Blocker)
    S.set(G.Blocker, Blocker);
  return Progress::Waiting;
}

static Progress runUnbounded(Store &S, Subgoal &G, const PartialSum &Sum) {
  const Literal &L = *G.Op->Source;
  Integer Known(L.Constant);
  for (auto [Arg, Factor] : llvm::zip_equal(G.args(), L.Factors))
    if (Word W = peek(Arg); !isVariable(W))
      Known += (isInt(W) ? Integer(numberOf(W)) : opaqueOf(W).value()) * Factor;
  S.charge(limits::TermWork);
  if (Sum.Terms.empty())
    return doneIf(holdsAt(L.Kind, Known));
  if (Sum.Terms.size() > 1 || L.Kind != LiteralKind::Zero)
    return waitFor(S, G, Sum);
  auto [V, Factor] = Sum.Terms[0];
  // LLVM's remainder traps on the least machine integer and -1.
  return doneIf(Known % std::abs(Factor) == 0 &&
                S.bind(*V, S.program().encode(-Known / Factor)));
}

static Progress runWithOneUnknown(Store &S, Subgoal &G, const PartialSum &Sum) {
  auto [V, Factor] = Sum.Terms[0];
  if (!fitsWord(Sum.Constant) || !fitsWord(Sum.Constant * 2))
    return runUnbounded(S, G, Sum);
  auto Limit = -int64_t(Sum.Constant);
  if (G.Op->Kind == LiteralKind::NonPositive)
    return doneIf(S.narrow(*V, Interval::solve(Factor, Limit)));
  int64_t Root = Factor == 1 ? Limit : Factor == -1 ? -Limit : Limit / Factor;
  bool IsExact = Root * Factor == Limit;
  if (G.Op->Kind == LiteralKind::Zero)
    return doneIf(IsExact && S.bind(*V, makeWord(Tag::Int, Root)));
  Interval Range = S.readRange(*V);
  if (!IsExact || Root < Range.Low || Root > Range.High)
    return Progress::Done;
  if (Root == Range.Low)
    return doneIf(S.narrow(*V, {Root + 1, Infinity}));
  if (Root == Range.High)
    return doneIf(S.narrow(*V, {-Infinity, Root - 1}));
  return waitFor(S, G, Sum);
}

static LeastSum findLeast(Store &S, const PartialSum &Sum, int64_t Sign) {
  LeastSum Least(Sign * Sum.Constant);
  for (auto [V, Factor] : Sum.Terms)
    Least.add(Sign * Factor, S.readRange(*V));
  return Least;
}

/// Narrows the unknowns so that \p Sign times the sum is not positive.
static bool passBounds(Store &S, const PartialSum &Sum, int64_t Sign) {
  LeastSum Least = findLeast(S, Sum, Sign);
  if (Least.exceeds(0))
    return false;
  for (auto [V, Factor] : Sum.Terms) {
    Interval To = Least.limit(Sign * Factor, V->range()).meet(V->range());
    if (To != V->range() && !S.checkDrift(*V) && !S.narrow(*V, To))
      return false;
  }
  return true;
}

static Progress runLinear(Store &S, Subgoal &G) {
  LiteralKind Kind = G.Op->Kind;
  PartialSum Sum = S.readSum(*G.Op->Source, G.args());
  if (Sum.HasLargeParts)
    return runUnbounded(S, G, Sum);
  auto &Unknowns = Sum.Terms;
  if (Unknowns.empty())
    return doneIf(holdsAt(Kind, Sum.Constant));
  if (Unknowns.size() == 1)
    return runWithOneUnknown(S, G, Sum);
  if (Kind == LiteralKind::Zero && Unknowns.size() == 2 && Sum.Constant == 0 &&
      Unknowns[0].second == -Unknowns[1].second)
    return doneIf(
        S.unify(wordOf(Unknowns[0].first), wordOf(Unknowns[1].first)));
  // It watches first, so that it runs again if it binds a variable itself.
  waitFor(S, G, Sum);
  auto IsBound = [](auto Part) { return Part.first->Value != 0; };
  if (Kind != LiteralKind::NonZero &&
      llvm::any_of(Unknowns, [](auto Part) { return Part.first->Limits; }) &&
      (!passBounds(S, Sum, 1) ||
       (Kind == LiteralKind::Zero && llvm::none_of(Unknowns, IsBound) &&
        !passBounds(S, Sum, -1))))
    return Progress::Failed;
  return Progress::Waiting;
}

static Progress runDiffer(Store &S, Subgoal &G) {
  SmallVector<Variable *, 2> Awaited;
  Store::Comparison Is =
      S.compare(G.args()[0], G.args()[1], S.walkLimit(), Awaited);
  if (Is != Store::Comparison::Undecided)
    return doneIf(Is == Store::Comparison::Different);
  for (Variable *V : Awaited)
    S.watch(*V, G);
  return Progress::Waiting;
}

static Progress runCompute(Store &S, Subgoal &G) {
  const Literal &L = *G.Op->Source;
  if (L.Expr.isQuantifier())
    return Progress::Waiting;
  for (Word Arg : G.args().drop_back())
    if (Variable *Open = readUntilUnbound(S, Arg)) {
      S.watch(*Open, G);
      return Progress::Waiting;
    }
  S.charge(limits::TermWork);
  Decoder Terms(S.program());
  Evaluator Eval(S.program().context(), {});
  for (auto [Param, Arg] : llvm::zip(L.Expr.args(), G.args())) {
    Term Value = Terms.decode(Arg, Param.sort());
    if (!Value)
      return Progress::Failed;
    Eval.bind(Param, Value);
  }
  Term Result = Eval(L.Expr);
  if (!Result.isValue())
    return Progress::Waiting;
  return doneIf(S.unify(G.args().back(), S.program().encode(Result)));
}

Progress refute::runConstraint(Store &S, Subgoal &G) {
  switch (G.Op->Kind) {
  case LiteralKind::Differ:
    return runDiffer(S, G);
  case LiteralKind::Compute:
    return runCompute(S, G);
  default:
    return runLinear(S, G);
  }
}

bool refute::mayHold(Store &S, const Literal &L, ArrayRef<Word> Args,
                     SmallVectorImpl<Variable *> &Awaited) {
  constexpr uint64_t MaxCompared = 32;
  if (L.Kind == LiteralKind::Differ)
    return S.compare(Args[0], Args[1], MaxCompared, Awaited) !=
           Store::Comparison::Same;
  PartialSum Sum = S.readSum(L, Args);
  if (Sum.HasLargeParts)
    return true;
  if (Sum.Terms.empty())
    return holdsAt(L.Kind, Sum.Constant);
  for (auto [V, Factor] : Sum.Terms)
    Awaited.push_back(V);
  return L.Kind == LiteralKind::NonZero ||
         !(findLeast(S, Sum, 1).exceeds(0) ||
           (L.Kind == LiteralKind::Zero && findLeast(S, Sum, -1).exceeds(0)));
}
