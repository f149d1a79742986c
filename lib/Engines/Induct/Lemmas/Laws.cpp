//===- Laws.cpp - Conjecture laws from the values of terms ----------------===//
// QuickSpec equates terms whose columns of values are equal. This also fits a
// new column to earlier ones, which finds `len(append(x, y)) = len(x) + len(y)`
// without enumerating its right side. A law agrees with the tests, and no more.
//===----------------------------------------------------------------------===//

#include "Laws.h"

namespace catalia::induct {

using TestSet = std::bitset<limits::NumLawTests>;

static TestedTerm combine(Expr E, const TestedTerm &A, const TestedTerm &B,
                          function_ref<Value(Value, Value)> Operation) {
  TestedTerm Result{E, {}, A.Variables | B.Variables, A.Size + B.Size};
  for (auto [X, Y] : llvm::zip_equal(A.Values, B.Values))
    Result.Values.push_back(X == NoValue || Y == NoValue ? NoValue
                                                         : Operation(X, Y));
  return Result;
}

static uint64_t fingerprintOf(const TestedTerm &S) {
  uint64_t Hash = isNumeric(S.E->Ty) ? IntType : S.E->Ty;
  for (Value Entry : S.Values)
    Hash = mixHash(Hash + 1, Entry);
  return Hash >> 1;
}

LawFinder::LawFinder(ExprPool &P, ArrayRef<unsigned> Callees) : P(P) {
  for (unsigned Callee : Callees)
    HasProducts |= !collect(P.Functions[Callee].Body, Kind::Product).empty();
  Numbers.push_back(&Tested.emplace_back(
      TestedTerm{P.number(1), Column(limits::NumLawTests, 1), 0, 1}));
  for (bool Truth : {false, true})
    keep({P.boolean(Truth), Column(limits::NumLawTests, Truth), 0, 1});
  Truths.clear();
}

const TestedTerm *LawFinder::keep(TestedTerm New) {
  const TestedTerm *Kept = &Tested.emplace_back(std::move(New));
  ByValues.try_emplace(fingerprintOf(*Kept), Kept);
  if (Kept->E->Ty == BoolType)
    Truths.push_back(Kept);
  else if (isNumeric(Kept->E->Ty) && !Kept->E->is(Kind::Sum) &&
           !Kept->E->is(Kind::Num))
    Numbers.push_back(Kept);
  return Kept;
}

const TestedTerm *LawFinder::addVariable(Expr Var, Column Values,
                                         bool IsElement) {
  const TestedTerm *Added =
      keep({Var, std::move(Values), uint64_t(1) << NumVariables++ % 64, 1});
  if (!IsElement || !P.isElement(Var->Ty))
    return Added;
  for (const TestedTerm *Other : Elements) {
    if (Var->Ty != Other->E->Ty && (isData(Var->Ty) || isData(Other->E->Ty)))
      continue;
    Expr Same = P.equal(Var, Other->E);
    keep(combine(Same, *Added, *Other, std::equal_to<>()));
    keep(combine(P.ite(Same, P.number(1), P.number(0)), *Added, *Other,
                 std::equal_to<>()));
    if (isData(Var->Ty))
      continue;
    keep(combine(P.atMost(Var, Other->E), *Added, *Other, std::less_equal<>()));
    keep(combine(P.atMost(Other->E, Var), *Other, *Added, std::less_equal<>()));
  }
  Elements.push_back(Added);
  return Added;
}

void LawFinder::conjectureEqual(Expr Subject, Expr Value) {
  if (Subject->HasCall || Value->HasCall)
    Conjectures.push_back({Subject->is(Kind::Call) ? Subject : Value,
                           {P.negate(P.equal(Subject, Value))}});
}

SmallVector<const TestedTerm *>
LawFinder::findBasis(ArrayRef<const TestedTerm *> Pool,
                     const TestedTerm &New) const {
  SmallVector<const TestedTerm *> Basis;
  for (const TestedTerm *Old : Pool.take_front(limits::MaxScanned))
    if ((Old->Variables & ~New.Variables) == 0 &&
        Basis.size() < limits::MaxBasis)
      Basis.push_back(Old);
  return Basis;
}

static TestSet rowsWhere(const TestedTerm &S, bool Truth) {
  TestSet Result;
  for (auto [Test, Entry] : llvm::enumerate(S.Values))
    Result[Test] = Entry == Value(Truth);
  return Result;
}

/// As in `count(a, remove(b, x)) = ite(a = b, 0, count(a, x))`.
bool LawFinder::explainByCases(const TestedTerm &New,
                               ArrayRef<const TestedTerm *> Basis) {
  SmallVector<std::pair<Expr, TestSet>> Options{
      {P.number(0), rowsWhere(New, 0)}};
  for (const TestedTerm *Old : Basis) {
    TestSet &Same = Options.emplace_back(Old->E, TestSet()).second;
    for (auto [Test, Entry] : llvm::enumerate(New.Values))
      Same[Test] = Entry == NoValue || Entry == Old->Values[Test];
  }
  auto FindBranch = [&](TestSet Where) -> Expr {
    for (auto [Branch, Same] : Options)
      if (Where.count() >= limits::MinSupport && (Where & ~Same).none())
        return Branch;
    return nullptr;
  };
  for (const TestedTerm *Test : findBasis(Truths, New))
    if (Expr Then = FindBranch(rowsWhere(*Test, true)),
        Else = FindBranch(rowsWhere(*Test, false));
        Then && Else && !Test->E->HasCall) {
      conjectureEqual(New.E, P.ite(Test->E, Then, Else));
      return true;
    }
  return false;
}

/// If `A + Factor * B` never lies beyond \p New in the direction of \p Sign:
/// the tests in which it equals it.
static std::optional<TestSet> findTouches(const TestedTerm &New, int Sign,
                                          const Column &A, int Factor,
                                          const Column &B) {
  TestSet Touches;
  for (auto [Test, Entry] : llvm::enumerate(New.Values)) {
    Value Sum = 0;
    if (Entry == NoValue || A[Test] == NoValue || B[Test] == NoValue ||
        llvm::AddOverflow(A[Test], Factor * B[Test], Sum) || Sum == Entry)
      Touches.set(Test);
    else if ((Sum > Entry) == (Sign > 0))
      return std::nullopt;
  }
  return Touches;
}

/// As in `len(drop(n, x)) = max(len(x) - n, 0)`. Each operand is a term of the
/// basis, or the sum or difference of two.
void LawFinder::explainAsExtremum(const TestedTerm &New,
                                  ArrayRef<const TestedTerm *> Basis) {
  for (int Sign : {1, -1}) {
    SmallVector<std::pair<Expr, TestSet>> Bounds;
    auto Offer = [&](const TestedTerm *A, int Factor, const TestedTerm *B) {
      if (auto Touches = findTouches(New, Sign, A->Values, Factor, B->Values))
        Bounds.push_back({P.add(A->E, B->E, Factor), *Touches});
    };
    Offer(Basis[0], -1, Basis[0]);
    for (const TestedTerm *A : Basis)
      Offer(A, 0, A);
    for (auto [Index, A] : llvm::enumerate(Basis))
      for (const TestedTerm *B : Basis.take_front(Index)) {
        Offer(A, 1, B);
        Offer(A, -1, B);
        Offer(B, -1, A);
      }
    auto Choose = [&](ArrayRef<size_t> Chosen) {
      TestSet Covered;
      for (size_t Index : Chosen)
        Covered |= Bounds[Index].second;
      if (!Covered.all())
        return false;
      Expr Extremum = Bounds[Chosen[0]].first;
      for (size_t Index : Chosen.drop_front()) {
        Expr Next = Bounds[Index].first;
        Extremum = P.ite(Sign > 0 ? P.atMost(Extremum, Next)
                                  : P.atMost(Next, Extremum),
                         Next, Extremum);
      }
      conjectureEqual(New.E, Extremum);
      return true;
    };
    for (size_t I = 0; I < Bounds.size(); ++I)
      for (size_t J = 0; J < I; ++J)
        if (Choose({J, I}))
          return;
    for (size_t I = 0; I < std::min(Bounds.size(), limits::MaxBasis); ++I)
      for (size_t J = 0; J < I; ++J)
        for (size_t K = 0; K < J; ++K)
          if (Choose({K, J, I}))
            return;
  }
}

bool LawFinder::explainNumber(const TestedTerm &New) {
  SmallVector<const TestedTerm *> Basis = findBasis(Numbers, New);
  size_t NumPlain = Basis.size();
  std::deque<TestedTerm> Products;
  for (size_t I = 1; HasProducts && I < std::min(NumPlain, limits::MaxFactors);
       ++I)
    for (size_t J = 1; J <= I; ++J)
      Basis.push_back(&Products.emplace_back(
          combine(P.multiply(Basis[I]->E, Basis[J]->E), *Basis[I], *Basis[J],
                  [](Value X, Value Y) {
                    Value Product = 0;
                    return llvm::MulOverflow(X, Y, Product) ? NoValue : Product;
                  })));
  SmallVector<const Column *> Columns;
  for (const TestedTerm *Old : Basis)
    Columns.push_back(&Old->Values);
  if (std::optional<SmallVector<int64_t>> Factors =
          fitLinear(Columns, New.Values)) {
    Polynomial Sum;
    for (auto [Old, Factor] : llvm::zip_equal(Basis, *Factors))
      Sum.add(Old->E, Factor);
    if (Sum.Terms.size() <= limits::MaxSummands)
      conjectureEqual(New.E, P.sum(Sum));
    return true;
  }
  if (New.Size > limits::MaxBoundedSize)
    return false;
  if (P.Functions[New.E->Data].IsRecursive &&
      collect(New.E, Kind::Ctor).empty() &&
      llvm::any_of(New.E->Args, [](Expr Arg) { return isData(Arg->Ty); }) &&
      !explainByCases(New, ArrayRef(Basis).take_front(NumPlain)))
    explainAsExtremum(New, ArrayRef(Basis).take_front(NumPlain));
  // Two measures may agree on data that has some property.
  for (const TestedTerm *Premise : findBasis(Truths, New))
    for (const TestedTerm *Old : ArrayRef(Basis).take_front(NumPlain))
      if (New.Size == 2 && Premise->E->HasCall && Old->E->HasCall &&
          llvm::all_of(llvm::seq(limits::NumLawTests), [&](unsigned Test) {
            return Premise->Values[Test] != 1 ||
                   Old->Values[Test] == New.Values[Test];
          }))
        Conjectures.push_back(
            {New.E, {Premise->E, P.negate(P.equal(New.E, Old->E))}});
  for (const TestedTerm *Old : ArrayRef(Basis).take_front(NumPlain)) {
    if (Old->Size > New.Size / 2 + 1 || Old->E->is(Kind::Ite) ||
        (Old->E->HasCall && Old->E->Data != New.E->Data))
      continue;
    for (auto [Low, High] : {std::pair(Old, &New), std::pair(&New, Old)})
      if (llvm::all_of_zip(Low->Values, High->Values, [](Value X, Value Y) {
            return X == NoValue || Y == NoValue || X <= Y;
          }))
        Conjectures.push_back({New.E, {P.less(High->E, Low->E)}});
  }
  return false;
}

bool LawFinder::explainTruth(const TestedTerm &New) {
  // Each literal over the basis, alone and then in pairs.
  SmallVector<std::pair<Exprs, TestSet>, 0> Premises;
  for (const TestedTerm *Old : findBasis(Truths, New))
    for (bool Truth : {true, false})
      Premises.push_back(
          {{P.equal(Old->E, P.boolean(Truth))}, rowsWhere(*Old, Truth)});
  size_t NumSingle = Premises.size();
  TestSet Outcomes[] = {rowsWhere(New, false), rowsWhere(New, true)};
  for (size_t I = 0; I < NumSingle; ++I)
    for (size_t J = 0; J <= I; ++J)
      for (bool Truth : {false, true})
        if ((Premises[I].second & Premises[J].second) == Outcomes[Truth] &&
            Outcomes[Truth].count() >= limits::MinSupport) {
          Expr Both = I == J
                          ? Premises[I].first[0]
                          : P.both(Premises[J].first[0], Premises[I].first[0]);
          conjectureEqual(New.E, P.equal(Both, P.boolean(Truth)));
          return true;
        }
  // A property that an operation keeps: it holds if it does of all arguments.
  for (bool Truth : {false, true}) {
    Exprs Literals{P.equal(New.E, P.boolean(!Truth))};
    TestSet Support = TestSet().set();
    for (const auto &[Premise, Where] :
         ArrayRef(Premises).take_front(NumSingle)) {
      Expr Test = atomOf(Premise[0]);
      if ((Test == Premise[0]) != Truth || !Test->is(Kind::Call) ||
          !llvm::all_of(Test->Args, std::mem_fn(&Node::isVar)) ||
          (Support & Where).count() < limits::MinSupport)
        continue;
      if ((Where & Outcomes[!Truth]).none()) {
        Conjectures.push_back({New.E, {Literals[0], Premise[0]}});
        Support.reset();
      }
      Support &= Where;
      Literals.push_back(Premise[0]);
    }
    if (Literals.size() > 2 && Support.any() &&
        (Support & Outcomes[!Truth]).none())
      Conjectures.push_back({New.E, Literals});
  }
  return false;
}

const TestedTerm *LawFinder::add(TestedTerm New) {
  if (const TestedTerm *Same = ByValues.lookup(fingerprintOf(New))) {
    conjectureEqual(New.E, Same->E);
    return nullptr;
  }
  if (New.E->is(Kind::Call) &&
      (New.E->Ty == BoolType ? explainTruth(New)
                             : isNumeric(New.E->Ty) && explainNumber(New)))
    return nullptr;
  return keep(std::move(New));
}

} // namespace catalia::induct
