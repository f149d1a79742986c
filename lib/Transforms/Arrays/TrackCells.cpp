//===- TrackCells.cpp - Abstract an array to a few of its cells -----------===//
// Replaces `P(a, x)` by `P'(x, k, a[k])`, which is to hold for every `k`. The
// head of a clause takes a new `k`, and each body atom is repeated at that `k`
// and at each index that the clause reads. So `P(a, i) => P(store(a, i, 0), i)`
// becomes `P'(i, k, a[k]) => P'(i, k, ite(k = i, 0, a[k]))`.
// Paper: Monniaux and Gonnord, "Cell Morphing", SAS 2016.
// Guarantee: a model of the result, under `forall k`, is one of the input. A
// derivation may be spurious, and is not translated.
//===----------------------------------------------------------------------===//

#include "Reads.h"
#include "Transforms/PassSupport.h"
#include "catalia/Analysis/ValueClasses.h"
#include "catalia/Check/Instances.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Transforms/Cells.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// Copies of one body atom. Each slows every query about its clause.
static constexpr size_t MaxCopiesOfAtom = 25;

namespace {
struct TrackedPredicate {
  Symbol Old, New;
  CellView View;
};

struct QuantifyCells final : BackTranslator {
  explicit QuantifyCells(Context &Ctx) : Ctx(Ctx) {}

  Expected<Model> translateModel(Model M) const override {
    Interpretation Interpret(Ctx, M.Predicates);
    M.Predicates.clear();
    for (const auto &[Old, New, View] : Tracked) {
      SmallVector<Term> Plain;
      SmallVector<Term> OfCells;
      SmallVector<Term> Used;
      for (Term Fact : getConjuncts(Interpret(Ctx.apply(New, View.Args)))) {
        auto Occurs = [&](Term Index) { return contains(Fact, Index); };
        (llvm::any_of(View.Indices, Occurs) ? OfCells : Plain).push_back(Fact);
      }
      Term Body = Ctx.makeAnd(OfCells);
      llvm::copy_if(View.Indices, std::back_inserter(Used),
                    [&](Term Index) { return contains(Body, Index); });
      Plain.push_back(Ctx.makeQuantifier(Op::Forall, Used, Body));
      M.Predicates.push_back({Old, View.Params, Ctx.makeAnd(Plain)});
    }
    return M;
  }

  Expected<Derivation> translateDerivation(Derivation) const override {
    return failure("the tracked cells are too few to prove the clauses");
  }

  Context &Ctx;
  std::vector<TrackedPredicate> Tracked;
};

class ClauseMorpher {
public:
  using Table = DenseMap<Symbol, const TrackedPredicate *>;

  ClauseMorpher(Context &Ctx, const Table &Tracked, const ValueClasses &Copies)
      : Ctx(Ctx), Tracked(Tracked), Copies(Copies), Simplify(Ctx) {}

  void run(Clause &C, unsigned ClauseIndex) {
    if (!C.isQuery())
      Skolems = Ctx.cloneVariables(viewOf(C.Head).Indices);
    walk(C.terms(), [&](Term T) {
      if (T.is(Op::Select))
        noteRead(T, Copies.ofTerm(ClauseIndex, outermostArray(T)));
      return !T.isQuantifier();
    });
    if (!C.isQuery()) {
      forEachRead(C.Head, Skolems,
                  [&](Term Read, unsigned Class) { noteRead(Read, Class); });
      C.Head = abstract(C.Head, Skolems);
    }
    llvm::SmallSetVector<Term, 8> Body;
    for (Term Atom : C.Body)
      for (ArrayRef<Term> Indices : chooseInstances(Atom))
        Body.insert(abstract(Atom, Indices));
    C.Body.assign(Body.begin(), Body.end());
    C.Constraint = Simplify(resolveReads(Ctx, C.Constraint));
    C.bindFreeVariables();
  }

private:
  const CellView &viewOf(Term Atom) const {
    return Tracked.lookup(Atom.symbol())->View;
  }

  static Term outermostArray(Term Read) {
    while (Read.is(Op::Select))
      Read = Read[0];
    return Read;
  }

  Substitution bind(Term Atom, ArrayRef<Term> Indices) const {
    Substitution Actual(Ctx, viewOf(Atom).Params, Atom.args());
    for (auto [Index, Value] : llvm::zip_equal(viewOf(Atom).Indices, Indices))
      Actual.bind(Index, Value);
    return Actual;
  }

  Term abstract(Term Atom, ArrayRef<Term> Indices) {
    Term New = Ctx.apply(Tracked.lookup(Atom.symbol())->New,
                         bind(Atom, Indices)(viewOf(Atom).Args));
    return Simplify(resolveReads(Ctx, Simplify(New)));
  }

  /// Visits the reads that make up the cells of \p Atom, with their classes.
  void forEachRead(Term Atom, ArrayRef<Term> Indices,
                   function_ref<void(Term, unsigned)> Visit) const {
    const CellView &View = viewOf(Atom);
    Substitution Actual = bind(Atom, Indices);
    for (auto [Cell, Role] : llvm::zip_equal(View.Args, View.Roles)) {
      if (Role != CellView::Cell)
        continue;
      unsigned Class = Copies.ofArgument(
          Atom.symbol(),
          llvm::find(View.Params, outermostArray(Cell)) - View.Params.begin());
      for (Term Read = Cell; Read.is(Op::Select); Read = Read[0])
        Visit(Actual(Read), Class);
    }
  }

  void noteRead(Term Read, unsigned Class) {
    Reads[{Class, Read[0].sort()}].push_back(Read[1]);
  }

  std::vector<SmallVector<Term>> chooseInstances(Term Atom) {
    SmallVector<Term> Unknowns = Ctx.cloneVariables(viewOf(Atom).Indices);
    SmallVector<SmallVector<Term>> Choices;
    for (Term Unknown : Unknowns) {
      llvm::SetVector<Term> Values;
      for (Term Skolem : Skolems)
        if (Skolem.sort() == Unknown.sort())
          Values.insert(Skolem);
      forEachRead(Atom, Unknowns, [&](Term Cell, unsigned Class) {
        for (Term Index : Reads.lookup({Class, Cell[0].sort()}))
          if (Term Value = solveForIndex(Ctx, Unknown, Cell[1], Index))
            Values.insert(Simplify(Value));
      });
      if (Values.empty())
        Values.insert(Ctx.getDefault(Unknown.sort()));
      Choices.emplace_back(Values.getArrayRef());
    }
    return combineChoices(Choices, MaxCopiesOfAtom);
  }

  Context &Ctx;
  const Table &Tracked;
  const ValueClasses &Copies;
  Simplifier Simplify;
  SmallVector<Term> Skolems;
  /// The indices that are read, by the class and the sort of the array.
  DenseMap<std::pair<unsigned, Sort>, SmallVector<Term>> Reads;
};

struct TrackCells final : PassBase<TrackCells> {
  static constexpr PassInfo Info{
      "track-cells",
      "Replace each array argument by an arbitrary index and the cell there"};
  Option<unsigned> Count{*this, "cells", "Indices to track at once: 1 or 2", 1};
  Option<bool> Links{*this, "links",
                     "Also track the cells that a tracked cell points to"};

  PassResult run(Module &Mod, PassEnvironment &) override {
    if (*Count != 1 && *Count != 2)
      return failure("track-cells tracks 1 or 2 cells, not " + Twine(*Count));
    Context &Ctx = Mod.context();
    std::vector<CellView> Views = chooseCells(Mod, {*Count, *Links});
    if (llvm::all_of(Views, [](auto &View) { return View.Indices.empty(); }))
      return nullptr;
    ValueClasses Copies(Mod, ValueClasses::ByCopying);
    auto Back = std::make_unique<QuantifyCells>(Ctx);
    for (auto [Predicate, View] : llvm::zip_equal(Mod.Predicates, Views)) {
      Symbol Old = Predicate;
      Predicate =
          Ctx.makePredicate(Old.name(), getSorts(View.Args), Old.location());
      Back->Tracked.push_back({Old, Predicate, std::move(View)});
    }
    ClauseMorpher::Table Tracked;
    for (const TrackedPredicate &Each : Back->Tracked)
      Tracked[Each.Old] = &Each;
    for (auto [Index, C] : llvm::enumerate(Mod.Clauses))
      ClauseMorpher(Ctx, Tracked, Copies).run(C, Index);
    return Back;
  }
};
} // namespace

void catalia::registerTrackCells(Registry &Known) {
  Known.addPass<TrackCells>();
}
