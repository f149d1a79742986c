//===- Relations.cpp - Conjecture relations between tested terms ----------===//

#include "Relations.h"

namespace catalia::induct {

using TestSet = std::bitset<Relations::NumRows>;

static Sample combine(Expr E, const Sample &A, const Sample &B,
                      function_ref<Value(Value, Value)> Operation) {
  Sample Result{E, {}, A.Variables | B.Variables, A.Size + B.Size};
  for (auto [X, Y] : llvm::zip_equal(A.Values, B.Values))
    Result.Values.push_back(X == NoValue || Y == NoValue ? NoValue
                                                         : Operation(X, Y));
  return Result;
}

static uint64_t fingerprintOf(const Sample &S) {
  uint64_t Hash = isNumeric(S.E->Ty) ? IntType : S.E->Ty;
  for (Value Entry : S.Values)
    Hash = mixHash(Hash + 1, Entry);
  return Hash >> 1;
}

Relations::Relations(Program &P, ArrayRef<unsigned> Callees) : P(P) {
  for (unsigned Callee : Callees)
    HasProducts |= !collect(P.Functions[Callee].Body, Kind::Product).empty();
  Numbers.push_back(
      &Samples.emplace_back(Sample{P.number(1), Column(NumRows, 1), 0, 1}));
  for (bool Truth : {false, true})
    keep({P.boolean(Truth), Column(NumRows, Truth), 0, 1});
  Truths.clear();
}

const Sample *Relations::keep(Sample New) {
  const Sample *Kept = &Samples.emplace_back(std::move(New));
  ByValues.try_emplace(fingerprintOf(*Kept), Kept);
  if (Kept->E->Ty == BoolType)
    Truths.push_back(Kept);
  else if (isNumeric(Kept->E->Ty) && !Kept->E->is(Kind::Sum) &&
           !Kept->E->is(Kind::Num))
    Numbers.push_back(Kept);
  return Kept;
}

const Sample *Relations::addVariable(Expr Var, Column Values, bool IsElement) {
  const Sample *Added =
      keep({Var, std::move(Values), uint64_t(1) << NumVariables++ % 64, 1});
  if (!IsElement || !isNumeric(Var->Ty))
    return Added;
  for (const Sample *Other : Elements) {
    Expr Same = P.equal(Var, Other->E);
    keep(combine(Same, *Added, *Other, std::equal_to<>()));
    keep(combine(P.ite(Same, P.number(1), P.number(0)), *Added, *Other,
                 std::equal_to<>()));
    keep(combine(P.atMost(Var, Other->E), *Added, *Other, std::less_equal<>()));
    keep(combine(P.atMost(Other->E, Var), *Other, *Added, std::less_equal<>()));
  }
  Elements.push_back(Added);
  return Added;
}

void Relations::conjectureEqual(Expr Subject, Expr Value) {
  if (Subject->HasCall || Value->HasCall)
    Conjectures.push_back({Subject->is(Kind::Call) ? Subject : Value,
                           {P.negate(P.equal(Subject, Value))}});
}

SmallVector<const Sample *> Relations::findBasis(ArrayRef<const Sample *> Pool,
                                                 const Sample &New) const {
  constexpr size_t MaxBasis = 24, MaxScanned = 400;
  SmallVector<const Sample *> Basis;
  for (const Sample *Old : Pool.take_front(MaxScanned))
    if ((Old->Variables & ~New.Variables) == 0 && Basis.size() < MaxBasis)
      Basis.push_back(Old);
  return Basis;
}

bool Relations::explainNumber(const Sample &New) {
  constexpr size_t MaxFactors = 7, MaxSummands = 4, MaxBoundedSize = 5;
  SmallVector<const Sample *> Basis = findBasis(Numbers, New);
  size_t NumPlain = Basis.size();
  std::deque<Sample> Products;
  for (size_t I = 1; HasProducts && I < std::min(NumPlain, MaxFactors); ++I)
    for (size_t J = 1; J <= I; ++J)
      Basis.push_back(&Products.emplace_back(
          combine(P.multiply(Basis[I]->E, Basis[J]->E), *Basis[I], *Basis[J],
                  [](Value X, Value Y) {
                    Value Product = 0;
                    return llvm::MulOverflow(X, Y, Product) ? NoValue : Product;
                  })));
  SmallVector<const Column *> Columns;
  for (const Sample *Old : Basis)
    Columns.push_back(&Old->Values);
  if (std::optional<SmallVector<int64_t>> Factors =
          fitLinear(Columns, New.Values)) {
    Polynomial Sum;
    for (auto [Old, Factor] : llvm::zip_equal(Basis, *Factors))
      Sum.add(Old->E, Factor);
    if (Sum.Terms.size() <= MaxSummands)
      conjectureEqual(New.E, P.sum(Sum));
    return true;
  }
  if (New.Size > MaxBoundedSize)
    return false;
  // Two measures may agree on data that has some property.
  for (const Sample *Premise : findBasis(Truths, New))
    for (const Sample *Old : ArrayRef(Basis).take_front(NumPlain))
      if (New.Size == 2 && Premise->E->HasCall && Old->E->HasCall &&
          llvm::all_of(llvm::seq(NumRows), [&](unsigned Test) {
            return Premise->Values[Test] != 1 ||
                   Old->Values[Test] == New.Values[Test];
          }))
        Conjectures.push_back(
            {New.E, {Premise->E, P.negate(P.equal(New.E, Old->E))}});
  for (const Sample *Old : ArrayRef(Basis).take_front(NumPlain)) {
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

static TestSet rowsWhere(const Sample &S, bool Truth) {
  TestSet Result;
  for (auto [Test, Entry] : llvm::enumerate(S.Values))
    Result[Test] = Entry == Value(Truth);
  return Result;
}

bool Relations::explainTruth(const Sample &New) {
  constexpr size_t MinSupport = 6;
  // Each literal over the basis, alone and then in pairs.
  SmallVector<std::pair<Exprs, TestSet>, 0> Premises;
  for (const Sample *Old : findBasis(Truths, New))
    for (bool Truth : {true, false})
      Premises.push_back(
          {{P.equal(Old->E, P.boolean(Truth))}, rowsWhere(*Old, Truth)});
  size_t NumSingle = Premises.size();
  TestSet Outcomes[] = {rowsWhere(New, false), rowsWhere(New, true)};
  for (size_t I = 0; I < NumSingle; ++I)
    for (size_t J = 0; J <= I; ++J)
      for (bool Truth : {false, true})
        if ((Premises[I].second & Premises[J].second) == Outcomes[Truth] &&
            Outcomes[Truth].count() >= MinSupport) {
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
          (Support & Where).count() < MinSupport)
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

const Sample *Relations::add(Sample New) {
  if (const Sample *Same = ByValues.lookup(fingerprintOf(New))) {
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
