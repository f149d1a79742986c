//===- Residue.cpp - Solve the constraints that still wait ----------------===//

#include "Residue.h"
#include "Engines/Shared/FourierMotzkin.h"
#include "llvm/ADT/MapVector.h"

using namespace catalia;
using namespace catalia::refute;

Residue::OpenPair Residue::findOpenPair(Subgoal &Differ) {
  SmallVector<OpenPair> Pairs{
      {Differ.args()[0], Differ.args()[1], Differ.Op->Source->Args[0].sort()}};
  for (uint64_t Fuel = S.walkLimit(); Fuel > 0 && !Pairs.empty(); --Fuel) {
    OpenPair Next = Pairs.pop_back_val();
    Word A = peek(Next.Open), B = peek(Next.Other);
    if (A == B)
      continue;
    if (isVariable(A) || isVariable(B))
      return {isVariable(A) ? A : B, isVariable(A) ? B : A, Next.Type};
    if (!isData(A) || constructorNumber(A) != constructorNumber(B))
      return {};
    for (unsigned Index = S.program().arityOf(A); Index-- > 0;)
      Pairs.push_back({fieldsOf(A)[Index], fieldsOf(B)[Index],
                       S.program().constructorOf(A).domain()[Index]});
  }
  return {};
}

std::pair<Variable *, Sort> Residue::findOpenData(Subgoal &Differ) {
  OpenPair Pair = findOpenPair(Differ);
  if (!Pair.Open || !(Pair.Type.isDatatype() || Pair.Type.isBool()))
    return {};
  return {variableOf(Pair.Open), Pair.Type};
}

void Residue::blame(Subgoal &G) {
  S.dependOn(G.Parent);
  SmallVector<Word> Open(G.args());
  llvm::SmallDenseSet<Word> Seen;
  while (!Open.empty()) {
    Word W = S.read(Open.pop_back_val());
    if (isVariable(W))
      S.readRange(*variableOf(W));
    else if (isData(W) && fieldsOf(W) && Seen.insert(W).second)
      Open.append(fieldsOf(W), fieldsOf(W) + S.program().arityOf(W));
  }
}

Verdict Residue::solveNatively(Decoder &Solution) {
  constexpr size_t MaxUnknowns = 400;
  static const Literal Difference{LiteralKind::NonZero, {}, 0, {1, -1}};
  llvm::SmallMapVector<Variable *, unsigned, 16> Unknowns;
  std::vector<LinearConstraint> Rows;
  SmallVector<Subgoal *> Sources;
  bool IsWhole = true;
  size_t NumReads = S.numReads();
  for (Subgoal *G : Constraints) {
    std::optional<PartialSum> Sum;
    if (G->Op->Source->isLinear())
      Sum = S.readSum(*G->Op->Source, G->args());
    else if (G->Op->Kind == LiteralKind::Differ)
      if (OpenPair Pair = findOpenPair(*G); Pair.Open && Pair.Type.isInt())
        Sum = S.readSum(Difference, {Pair.Open, Pair.Other});
    if (!Sum || Sum->HasLargeParts || !fitsWord(Sum->Constant) ||
        Unknowns.size() > MaxUnknowns) {
      IsWhole = false;
      continue;
    }
    auto &[Kind, Row] = Rows.emplace_back();
    Kind = G->Op->Kind == LiteralKind::Zero ? LinearConstraint::Zero
           : G->Op->Kind == LiteralKind::NonPositive
               ? LinearConstraint::NonPositive
               : LinearConstraint::NonZero;
    Row.Constant = int64_t(Sum->Constant);
    for (auto [V, Factor] : Sum->Terms)
      Row.addTerm(Unknowns.insert({V, Unknowns.size()}).first->second, Factor);
    Sources.push_back(G);
  }
  S.forgetReads(NumReads);
  SmallVector<StepId> BoundReasons;
  for (auto [V, Column] : Unknowns)
    for (int64_t Sign : {1, -1}) {
      int64_t Limit = Sign > 0 ? V->range().High : -V->range().Low;
      if (Limit == Infinity)
        continue;
      Rows.push_back(
          {LinearConstraint::NonPositive, {{{Column, Sign}}, -Limit}});
      BoundReasons.push_back(Sign > 0 ? V->Limits->HighReason
                                      : V->Limits->LowReason);
    }

  uint64_t Work = 0;
  LinearResult Result = solveLinear(Rows, Unknowns.size(), Work);
  S.charge(Work);
  if (Result.Is == LinearResult::Solved && IsWhole) {
    for (auto [V, Column] : Unknowns)
      Solution.assign(*V, S.program().context().getInt(Result.Values[Column]));
    return Verdict::Sat;
  }
  // The row of a disequality of data is only one way to satisfy it.
  auto IsExact = [&](size_t Row) {
    return Row >= Sources.size() || Sources[Row]->Op->Source->isLinear();
  };
  if (Result.Is != LinearResult::Infeasible ||
      !llvm::all_of(Result.Core.set_bits(), IsExact))
    return Verdict::Unknown;
  for (size_t Row : Result.Core.set_bits()) {
    if (Row >= Sources.size()) {
      S.dependOn(BoundReasons[Row - Sources.size()]);
      continue;
    }
    S.dependOn(Sources[Row]->Parent);
    for (Word Arg : Sources[Row]->args())
      S.read(Arg);
  }
  return Verdict::Unsat;
}

/// Null for cyclic data.
Term Residue::express(Subgoal &G, Decoder &Terms) {
  const Literal &L = *G.Op->Source;
  SmallVector<Term> Args;
  for (auto [Arg, Pattern] : llvm::zip_equal(G.args(), L.Args))
    if (!Args.emplace_back(Terms.decode(Arg, Pattern.sort())))
      return {};
  return L.toFormula(S.program().context(), Args);
}

static Term confine(Context &Ctx, Term Var, Interval Range) {
  SmallVector<Term, 2> Limits;
  if (Range.Low != -Infinity)
    Limits.push_back(Ctx.make(Op::Le, {Ctx.getInt(Range.Low), Var}));
  if (Range.High != Infinity)
    Limits.push_back(Ctx.make(Op::Le, {Var, Ctx.getInt(Range.High)}));
  return Ctx.makeAnd(Limits);
}

/// Takes the oracle's solution, unless it has a value that no term spells.
static bool takeSolution(Oracle &Solver, const Decoder &Terms,
                         Decoder &Solution) {
  SmallVector<Term> Values;
  for (auto [V, Var] : Terms.variables())
    if (!Values.emplace_back(Solver.valueOf(Var)))
      return false;
  for (auto [Made, Value] : llvm::zip_equal(Terms.variables(), Values))
    Solution.assign(*Made.first, Value);
  return true;
}

/// Replaces the solution by one with small integers, if there is one.
static void shrinkSolution(Context &Ctx, Oracle &Solver, const Decoder &Terms,
                           SmallVector<Term> Assumed, Decoder &Solution) {
  for (int64_t Limit : {4, 256}) {
    SmallVector<Term> Small;
    bool IsSmall = true;
    for (auto [V, Var] : Terms.variables())
      if (Var.sort().isInt()) {
        int64_t Center = V->range().nearestToZero();
        Small.push_back(confine(Ctx, Var, {Center - Limit, Center + Limit}));
        IsSmall &= abs(Solution.decode(wordOf(V), Var.sort()).value() -
                       Center) <= Limit;
      }
    Assumed.push_back(Ctx.makeAnd(Small));
    if (IsSmall || (Solver.check(Assumed) == Verdict::Sat &&
                    takeSolution(Solver, Terms, Solution)))
      return;
    Assumed.pop_back();
  }
}

Verdict Residue::solveWith(Oracle &Solver, Seconds Limit, Decoder &Solution) {
  Context &Ctx = S.program().context();
  Decoder Terms(S.program(), Decoder::Unbound::NewVariable);
  SmallVector<Term> Formulas, Switches;
  for (Subgoal *G : Constraints)
    if (!Formulas.emplace_back(express(*G, Terms))) {
      blame(*G);
      return Verdict::Unsat;
    }
  for (auto [V, Var] : Terms.variables())
    Formulas.push_back(confine(Ctx, Var, V->range()));
  Solver.push();
  for (Term Formula : Formulas)
    Solver.add(Ctx.makeImplies(
        Switches.emplace_back(Ctx.makeVariable("holds", Ctx.boolSort())),
        Formula));
  Solver.setTimeLimit(Limit);
  Verdict Answer = Solver.check(Switches);
  if (Answer == Verdict::Sat && !takeSolution(Solver, Terms, Solution))
    Answer = Verdict::Unknown;
  if (Answer == Verdict::Sat) {
    shrinkSolution(Ctx, Solver, Terms, Switches, Solution);
  } else {
    SmallVector<Term> Core =
        Answer == Verdict::Unsat ? Solver.findCore() : Switches;
    DenseSet<Term> Blamed(Core.begin(), Core.end());
    for (auto [G, Switch] : llvm::zip(Constraints, Switches))
      if (Blamed.contains(Switch))
        blame(*G);
  }
  Solver.pop();
  return Answer;
}
