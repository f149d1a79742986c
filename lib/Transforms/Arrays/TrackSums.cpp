//===- TrackSums.cpp - Give each map the sum of its entries ---------------===//
// Adds to each map argument an integer for each fold of MapFolds.h, which a
// store changes by the new weight less the old. So `P(m) => P(store(m, k, 1))`
// becomes `P'(m, s) => P'(store(m, k, 1), s + 1 - w(m[k]))`, given
// `w(m[k]) <= s`.
//
// An infinite array has no sum. In the model, `P(m)` says that
// `P'(m, fold(m, n))` holds for all `n` from some point on; for `s = total`,
// that implies finite support. Any clause then holds from the point at which
// `n` is past its own keys. Guarantee: models and derivations carry over.
//===----------------------------------------------------------------------===//

#include "MapFolds.h"
#include "Reads.h"
#include "Transforms/PassSupport.h"
#include "catalia/Transforms/Cells.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// Each pair of the keys of one map gives a bound, so only this many count.
static constexpr size_t MaxKeysOfMap = 5;

namespace {
/// Computes one fold of the maps of one clause.
class FoldTracker {
public:
  FoldTracker(Context &Ctx, const MapFold &Fold) : Ctx(Ctx), Fold(Fold) {}

  Term operator()(Term Map) {
    auto Rule = [&](Term T, ArrayRef<Term> Args) {
      if (T.is(Op::Store))
        return Ctx.makeSum({Args[0], Fold.changeBy(T)});
      if (T.is(Op::Ite))
        return Ctx.makeIte(T[0], Args[1], Args[2]);
      if (T.is(Op::ConstArray) && T[0] == Ctx.getDefault(T[0].sort()))
        return Ctx.getInt(0);
      Keys[T];
      return Ctx.makeVariable(Fold.function().name(), Ctx.intSort());
    };
    return rewrite(Map, Values, Rule,
                   [&](Term T) { return T.sort() != Map.sort(); });
  }

  /// What holds of the folds so far, given the accesses among \p Terms.
  SmallVector<Term> findFacts(ArrayRef<Term> Terms) {
    SmallVector<Term> Facts;
    walk(Terms, [&](Term T) {
      if (T.args().empty() || T[0].sort() != Fold.mapSort())
        return !T.isQuantifier();
      if (T.is(Op::Eq))
        Facts.push_back(
            Ctx.makeImplies(T, Ctx.makeEq((*this)(T[0]), (*this)(T[1]))));
      if (T.is(Op::Select) || T.is(Op::Store))
        for (Term Source : findSources(T[0]))
          if (Keys.contains(Source) && Keys[Source].size() < MaxKeysOfMap)
            Keys[Source].insert(T[1]);
      return !T.isQuantifier();
    });
    for (const auto &[Map, Own] : Keys) {
      Facts.push_back(Ctx.make(Op::Le, {Ctx.getInt(0), Values[Map]}));
      for (size_t J = 0; J < Own.size(); ++J)
        for (size_t I = 0; I < std::max<size_t>(J, 1); ++I)
          Facts.push_back(Ctx.make(
              Op::Le, {Fold.weighTwo(Map, Own[I], Own[J]), Values[Map]}));
    }
    return Facts;
  }

private:
  Context &Ctx;
  const MapFold &Fold;
  TermMap Values;
  /// The maps whose fold is a variable, and the keys at which they are used.
  llvm::MapVector<Term, llvm::SmallSetVector<Term, 4>> Keys;
};

struct DefineFolds final : BackTranslator {
  Expected<Model> translateModel(Model M) const override {
    CATALIA_ASSIGN(M, Inner->translateModel(std::move(M)));
    DenseSet<Symbol> Used;
    for (const Definition &Def : M.Predicates)
      walk(Def.Body, [&](Term T) {
        if (T.is(Op::Function))
          Used.insert(T.symbol());
        return T.has(Feature::Function);
      });
    for (const MapFold &Fold : Folds)
      if (Used.contains(Fold.function()))
        Fold.addTo(M);
    return M;
  }
  Expected<Derivation> translateDerivation(Derivation D) const override {
    return Inner->translateDerivation(std::move(D));
  }

  std::vector<MapFold> Folds;
  std::unique_ptr<BackTranslator> Inner;
};

struct TrackSums final : PassBase<TrackSums> {
  static constexpr PassInfo Info{
      "track-sums",
      "Add to each map from integers the sum and the number of its entries"};
  Option<bool> Sums{*this, "sum",
                    "Track the sums of the positive and the negative entries",
                    true};
  Option<bool> Sizes{*this, "size", "Track how many entries are not 0 or false",
                     true};

  PassResult run(Module &Mod, PassEnvironment &) override {
    Context &Ctx = Mod.context();
    auto Back = std::make_unique<DefineFolds>();
    std::vector<MapFold> &Folds = Back->Folds;
    for (Sort Map : findSummableMaps(Mod)) {
      if (*Sums && Map.element().isInt())
        for (MapFold::Kind Weights : {MapFold::Positive, MapFold::Negative})
          Folds.emplace_back(Ctx, Weights, Map);
      if (*Sizes)
        Folds.emplace_back(Ctx, MapFold::Size, Map);
    }
    ModuleRewriter Rewriter(Mod);
    DenseMap<Symbol, Symbol> Extended;
    for (Symbol Predicate : Rewriter.input().Predicates)
      if (Symbol New = extend(Rewriter, Predicate, Folds))
        Extended[Predicate] = New;
    if (Extended.empty())
      Folds.clear();
    Rewriter.updateEach([&](Clause &C, Bindings &) {
      addFolds(Ctx, C, Folds, Extended);
      return true;
    });
    Rewriter.setFinisher([&Ctx](Term Body) { return narrowLimit(Ctx, Body); });
    Back->Inner = Rewriter.finish();
    return Back->Inner ? std::move(Back) : nullptr;
  }

private:
  /// Null if \p Old has no map.
  static Symbol extend(ModuleRewriter &Rewriter, Symbol Old,
                       ArrayRef<MapFold> Folds) {
    Context &Ctx = Rewriter.input().context();
    Term From = Ctx.makeVariable("from", Ctx.intSort());
    Term Reach = Ctx.makeVariable("n", Ctx.intSort());
    SmallVector<Term> Params = Ctx.makeVariables("x", Old.domain());
    SmallVector<Term> Args = Params;
    for (const MapFold &Fold : Folds)
      for (Term Param : Params)
        if (Param.sort() == Fold.mapSort())
          Args.push_back(Ctx.apply(Fold.function(), {Param, Reach}));
    if (Args.size() == Params.size())
      return {};
    Symbol New = Rewriter.addPredicate(Old.name(), getSorts(Args),
                                       Old.location(), Old.attributes());
    Term Late = Ctx.make(
        Op::Implies, {Ctx.make(Op::Le, {From, Reach}), Ctx.apply(New, Args)});
    Rewriter.removePredicate(
        {Old, Params,
         Ctx.make(Op::Exists, {From, Ctx.make(Op::Forall, {Reach, Late})})});
    return New;
  }

  /// Moves what speaks of no fold out of the quantifiers that extend() made.
  static Term narrowLimit(Context &Ctx, Term Limit) {
    Term Reach = Limit.body()[0];
    Term Late = Limit.body().body();
    SmallVector<Term> Plain;
    SmallVector<Term> OfFolds;
    for (Term Fact : getConjuncts(Late[1]))
      (contains(Fact, Reach) ? OfFolds : Plain).push_back(Fact);
    if (!OfFolds.empty())
      Plain.push_back(Ctx.makeQuantifier(
          Op::Exists, Limit[0],
          Ctx.makeQuantifier(Op::Forall, Reach,
                             Ctx.makeImplies(Late[0], Ctx.makeAnd(OfFolds)))));
    return Ctx.makeAnd(Plain);
  }

  static void addFolds(Context &Ctx, Clause &C, ArrayRef<MapFold> Folds,
                       const DenseMap<Symbol, Symbol> &Extended) {
    SmallVector<Term> Before = C.terms();
    std::vector<FoldTracker> Trackers;
    for (const MapFold &Fold : Folds)
      Trackers.emplace_back(Ctx, Fold);
    C.transform([&](Term T) {
      if (!T.is(Op::Predicate) || !Extended.contains(T.symbol()))
        return T;
      SmallVector<Term> Args(T.args());
      for (auto [Fold, Tracker] : llvm::zip_equal(Folds, Trackers))
        for (Term Arg : T.args())
          if (Arg.sort() == Fold.mapSort())
            Args.push_back(Tracker(Arg));
      return Ctx.apply(Extended.lookup(T.symbol()), Args);
    });
    for (FoldTracker &Tracker : Trackers)
      C.constrain(Ctx, Tracker.findFacts(Before));
  }
};
} // namespace

SmallVector<Sort> catalia::findSummableMaps(const Module &Mod) {
  llvm::SetVector<Sort> Empty;
  DenseSet<Sort> Written;
  for (const Clause &C : Mod.Clauses)
    walk(C.terms(), [&](Term T) {
      if (T.is(Op::ConstArray) && T.sort().index().isInt() &&
          (T[0].isFalse() || T[0] == Mod.context().getInt(0)))
        Empty.insert(T.sort());
      if (T.is(Op::Store))
        Written.insert(T.sort());
      return true;
    });
  Empty.remove_if([&](Sort Map) { return !Written.contains(Map); });
  return SmallVector<Sort>(Empty.getArrayRef());
}

void catalia::registerTrackSums(Registry &Known) { Known.addPass<TrackSums>(); }
