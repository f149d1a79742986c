//===- CandidateInvariant.cpp - One invariant, so far ---------------------===//

#include "CandidateInvariant.h"

using namespace catalia;

static std::set<int64_t> findSmallConstants(const ValueClasses &Kinds,
                                            unsigned Kind) {
  std::set<int64_t> Found;
  for (Term Constant : Kinds.constantsOf(Kind))
    if (Constant.is(Op::Numeral) && abs(Constant.value()) < 1 << 30)
      Found.insert(static_cast<int64_t>(Constant.value()));
  return Found;
}

CandidateInvariant::CandidateInvariant(Context &Ctx, Symbol Predicate,
                                       ArrayRef<Term> Params,
                                       const ValueClasses &Kinds,
                                       ArrayRef<Term> Conditions,
                                       const InferenceOptions &Options)
    : Ctx(Ctx), Simplify(Ctx), Params(Params) {
  constexpr size_t MaxCoordinates = 48;
  for (auto [Position, Param] : llvm::enumerate(Params)) {
    unsigned Kind = Kinds.ofArgument(Predicate, Position);
    if (Options.FiniteCases && Param.sort().isBool()) {
      Finite.push_back({static_cast<unsigned>(Position), {Ctx.getTrue()}});
    } else if (Options.FiniteCases && Param.sort().isInt() &&
               Kinds.isFinite(Kind)) {
      Finite.push_back({static_cast<unsigned>(Position), {}});
      for (int64_t Value : findSmallConstants(Kinds, Kind))
        Finite.back().Values.push_back(Ctx.getInt(Value));
    } else if (Param.sort().isInt() && Numeric.size() < MaxCoordinates) {
      Numeric.push_back(Position);
      Domain.Coordinates.push_back(Param);
      IsComputed.push_back(Kinds.isComputed(Kind));
    }
  }
  Domain.Equations = Options.Equations;
  Domain.Congruences = Options.Level > 0;
  chooseTemplates(Kinds, Predicate);
  if (Options.Level > 0)
    chooseViews(Conditions, Options.Level);
  if (!Options.Bounds)
    Domain.Templates.clear();
}

void CandidateInvariant::chooseTemplates(const ValueClasses &Kinds,
                                         Symbol Predicate) {
  constexpr size_t MaxThresholds = 8;
  constexpr size_t MaxForTriples = 4;
  auto KindOf = [&](unsigned I) {
    return Kinds.ofArgument(Predicate, Numeric[I]);
  };
  auto All = llvm::seq<unsigned>(0, Numeric.size());
  const SmallVector<int64_t, 6> NearZero{-1, 0, 1};
  for (unsigned I : All) {
    std::set<int64_t> Thresholds(NearZero.begin(), NearZero.end());
    for (int64_t Constant : findSmallConstants(Kinds, KindOf(I)))
      if (Thresholds.size() < MaxThresholds)
        Thresholds.insert(Constant);
    Domain.Templates.push_back(
        {{{{I, 1}}}, {Thresholds.begin(), Thresholds.end()}});
  }
  for (unsigned I : All)
    for (unsigned J : llvm::seq(I))
      if (KindOf(I) == KindOf(J))
        Domain.Templates.push_back({{{{J, 1}, {I, -1}}}, NearZero});
  for (unsigned Total : All) {
    auto IsPeer = [&](unsigned I) {
      return I != Total && KindOf(I) == KindOf(Total);
    };
    auto Peers = llvm::to_vector(llvm::make_filter_range(All, IsPeer));
    if (!Kinds.isComputed(KindOf(Total)) || Peers.size() >= MaxForTriples ||
        !Domain.Congruences)
      continue;
    for (auto [Count, I] : llvm::enumerate(Peers))
      for (unsigned J : ArrayRef(Peers).take_front(Count))
        Domain.Templates.push_back({{{{J, 1}, {I, 1}, {Total, -1}}}, NearZero});
  }
}

void CandidateInvariant::chooseViews(ArrayRef<Term> Conditions,
                                     unsigned Level) {
  constexpr size_t MaxViews = 24;
  constexpr size_t MaxJoint = 10;
  for (Term Condition : Conditions) {
    LinearSum Sum = LinearSum::difference(Condition[0], Condition[1]);
    Splitter Own;
    for (auto [Index, Coordinate] : llvm::enumerate(Domain.Coordinates))
      if (auto Found = Sum.Coefficients.find(Coordinate);
          Found != Sum.Coefficients.end() && abs(Found->second) < 16)
        Own.Form.Terms.push_back({Index, static_cast<int64_t>(Found->second)});
    // Simpler comparisons come with the templates below.
    bool IsNew = abs(Sum.Constant) > 1 || Sum.Coefficients.size() > 2;
    if (IsNew && Own.Form.Terms.size() == Sum.Coefficients.size() &&
        abs(Sum.Constant) < MaxCoordinate) {
      Own.Offset = -static_cast<int64_t>(Sum.Constant);
      Views.push_back({Own});
    }
  }
  for (size_t Size : {2, 1})
    for (const NumericDomain::Template &M : Domain.Templates)
      if (M.Form.Terms.size() == Size &&
          (Size > 1 || IsComputed[M.Form.Terms[0].first]))
        Views.push_back({{M.Form}});
  Views.resize(std::min(Views.size(), MaxViews));
  if (Level < 2)
    return;
  if (Views.size() <= MaxJoint) {
    Splitters Joint;
    for (const Splitters &View : Views)
      Joint.push_back(View[0]);
    Views = {Joint};
  }
  for (unsigned I = 0; I < Numeric.size() && Numeric.size() < 4; ++I)
    Views.push_back({{{{{I, 1}}}, 0, /*ByParity=*/true}});
}

bool CandidateInvariant::reads(unsigned Position) const {
  return llvm::is_contained(Numeric, Position) ||
         llvm::any_of(Finite, [&](const FiniteArgument &F) {
           return F.Position == Position;
         });
}

void CandidateInvariant::giveUp() {
  IsTrue = true;
  Formula = {};
}

bool CandidateInvariant::add(ArrayRef<Term> Values) {
  if (IsTrue)
    return false;
  Point P;
  for (unsigned Position : Numeric) {
    if (abs(Values[Position].value()) > MaxCoordinate) {
      giveUp();
      return true;
    }
    P.push_back(static_cast<int64_t>(Values[Position].value()));
  }
  Point Key;
  for (const FiniteArgument &F : Finite)
    Key.push_back(llvm::find(F.Values, Values[F.Position]) - F.Values.begin());
  if (!insert(Key, P))
    return false;
  History.emplace_back(std::move(Key), std::move(P));
  const size_t MaxCases = Numeric.empty() ? 256 : 64;
  while (Cases.size() > MaxCases)
    dropFiniteArgument();
  Formula = {};
  return true;
}

void CandidateInvariant::dropFiniteArgument() {
  Finite.pop_back();
  Cases.clear();
  for (auto &[Key, P] : History) {
    Key.pop_back();
    insert(Key, P);
  }
}

bool CandidateInvariant::insert(const Point &Key, const Point &P) {
  auto Found = Cases.find(Key);
  bool Grew = Found == Cases.end();
  if (Grew)
    Found = Cases.emplace(Key, Case{{Hull(Domain, P)}}).first;
  Case &Own = Found->second;
  // A part states only what the whole does not.
  if (Own.Whole.Points.add(P)) {
    Grew = true;
    Own.Whole.Description = {};
    for (auto &[Sides, Inner] : Own.Parts)
      Inner.Description = {};
  }
  for (auto [Index, View] : llvm::enumerate(Views)) {
    Point Sides{static_cast<int64_t>(Index)};
    for (const Splitter &S : View) {
      int64_t Value = S.Form.evaluate(P) - S.Offset;
      Sides.push_back(S.ByParity ? Value & 1 : (Value > 0) - (Value < 0));
    }
    auto Inner = Own.Parts.find(Sides);
    if (Inner == Own.Parts.end())
      Own.Parts.emplace(Sides, Part{Hull(Domain, P)});
    else if (Inner->second.Points.add(P))
      Inner->second.Description = {};
    else
      continue;
    Grew = true;
  }
  return Grew;
}

Term CandidateInvariant::guardOfCase(const Point &Key) const {
  SmallVector<Term> Tests;
  for (auto [F, Index] : llvm::zip_equal(Finite, Key))
    for (auto [Position, Value] : llvm::enumerate(F.Values)) {
      Term Test = Ctx.makeEq(Params[F.Position], Value);
      if (static_cast<size_t>(Index) == F.Values.size())
        Tests.push_back(Ctx.makeNot(Test));
      else if (static_cast<size_t>(Index) == Position)
        Tests.push_back(Test);
    }
  return Ctx.makeAnd(Tests);
}

Term CandidateInvariant::guardOfPart(const Point &Key) const {
  SmallVector<Term> Tests;
  for (auto [S, Side] : llvm::zip_equal(Views[Key[0]], llvm::drop_begin(Key))) {
    Term Value = Domain.toTerm(Ctx, S.Form);
    Tests.push_back(S.ByParity
                        ? Ctx.makeEq(Ctx.make(Op::Mod, {Value, Ctx.getInt(2)}),
                                     Ctx.getInt(Side))
                        : Ctx.make(Side == 0  ? Op::Eq
                                   : Side < 0 ? Op::Lt
                                              : Op::Gt,
                                   {Value, Ctx.getInt(S.Offset)}));
  }
  return Ctx.makeAnd(Tests);
}

Term CandidateInvariant::describe(Part &Own, const Part *Outer) {
  if (!Own.Description)
    Own.Description = Simplify(Ctx.makeAnd(
        Own.Points.describe(Ctx, Outer ? &Outer->Points : nullptr)));
  return Own.Description;
}

void CandidateInvariant::forEachImplication(
    function_ref<void(Term, Term)> Visit) {
  if (IsTrue)
    return;
  SmallVector<Term> Guards;
  for (auto &[Key, Own] : Cases) {
    Term Guard = Guards.emplace_back(Simplify(guardOfCase(Key)));
    Visit(Guard, describe(Own.Whole, nullptr));
    std::vector<SmallVector<Term>> Sides(Views.size());
    for (auto &[PartKey, Inner] : Own.Parts) {
      Term Side =
          Sides[PartKey[0]].emplace_back(Simplify(guardOfPart(PartKey)));
      SmallVector<Term> Facts = getConjuncts(describe(Inner, &Own.Whole));
      llvm::erase(Facts, Side);
      Visit(Ctx.makeAnd({Guard, Side}), Ctx.makeAnd(Facts));
    }
    for (auto [View, Seen] : llvm::zip_equal(Views, Sides))
      if (View.size() > 1 || Seen.size() < (View[0].ByParity ? 2 : 3))
        Visit(Guard, Ctx.makeOr(Seen));
  }
  Visit(Ctx.getTrue(), Simplify(Ctx.makeOr(Guards)));
}

Term CandidateInvariant::formula() {
  if (Formula)
    return Formula;
  SmallVector<Term> Implications;
  forEachImplication([&](Term Guard, Term Facts) {
    Implications.push_back(Ctx.makeImplies(Guard, Facts));
  });
  return Formula = Ctx.makeAnd(Implications);
}

std::vector<Term> CandidateInvariant::facts() {
  std::vector<Term> All;
  forEachImplication([&](Term Guard, Term Facts) {
    for (Term Fact : getConjuncts(Facts))
      All.push_back(Cases.size() == 1 &&
                            Guard == Simplify(guardOfCase(Cases.begin()->first))
                        ? Fact
                        : Ctx.makeImplies(Guard, Fact));
  });
  return All;
}
