//===- Case.cpp - One conjunction over a predicate's parameters -----------===//

#include "Case.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::summarize;

namespace {
/// Spells the terms of a clause by the parameters of its head.
class Projection {
public:
  Projection(Context &Ctx, Propagator &Propagate)
      : Ctx(Ctx), Propagate(Propagate) {}

  /// Notes that \p Place, a part of a parameter, has the value \p Arg.
  void match(Term Arg, Term Place) {
    if (!Arg.isValue() && Spellings.try_emplace(Arg, Place).second &&
        !Arg.isVariable())
      open(Arg, Place);
    else if (Spellings.lookup(Arg) != Place)
      Equations.push_back({Arg, Place});
  }

  Case finish(ArrayRef<Term> Facts) {
    // A variable is best spelled by a parameter that is just that variable.
    for (auto [Var, Spelling] : Inverses)
      Spellings.try_emplace(Var, Spelling);
    for (auto [Arg, Place] : Equations)
      add(Ctx.makeEq(Place, spell(Arg)));
    for (auto [Arg, Place] : Compounds)
      describe(Arg, Place);
    for (Term Fact : Facts)
      add(spell(Fact));
    return {Conjuncts.begin(), Conjuncts.end()};
  }

private:
  void open(Term Arg, Term Place) {
    if (Arg.is(Op::Constructor)) {
      const Constructor &Ctor = constructorOf(Arg.symbol());
      if (Arg.sort().datatype().Constructors.size() > 1)
        add(Ctx.apply(Ctor.Test, Place));
      for (auto [Field, Selector] : llvm::zip_equal(Arg.args(), Ctor.Selectors))
        match(Field, Ctx.apply(Selector, Place));
      return;
    }
    Compounds.push_back({Arg, Place});
    if ((Arg.is(Op::Add) || Arg.is(Op::Sub)) && Arg.args().size() == 2 &&
        Arg[1].isValue())
      Inverses.push_back({Arg[0], Ctx.make(Arg.is(Op::Add) ? Op::Sub : Op::Add,
                                           {Place, Arg[1]})});
  }

  /// Says what can be said of \p Place, whose value is the compound \p Arg.
  void describe(Term Arg, Term Place) {
    if (Term Whole = spellArguments(Arg)) {
      add(Ctx.makeEq(Place, Whole));
    } else if (Arg.sort().isInt()) {
      auto [Least, Most] = Propagate.rangeOf(Arg);
      add(Least ? Ctx.make(Op::Le, {Least, Place}) : Term());
      add(Most ? Ctx.make(Op::Le, {Place, Most}) : Term());
    } else if (Term Index = Arg.is(Op::Store) ? spell(Arg[1]) : Term()) {
      Term Cell = Ctx.make(Op::Select, {Place, Index});
      if (Term Element = spell(Arg[2]))
        add(Ctx.makeEq(Cell, Element));
    }
  }

  /// Null if \p T needs a variable that no parameter holds.
  Term spell(Term T, unsigned Depth = 0) {
    if (!T.has(Feature::Variable))
      return T;
    if (auto Known = Spellings.find(T); Known != Spellings.end())
      return Known->second;
    Term Result = spellArguments(T, Depth);
    return Spellings[T] = Result;
  }

  Term spellArguments(Term T, unsigned Depth = 0) {
    constexpr unsigned MaxDepth = 32;
    if (T.isVariable() || T.isQuantifier() || Depth == MaxDepth)
      return {};
    SmallVector<Term> Args;
    for (Term Arg : T.args())
      if (!Args.emplace_back(spell(Arg, Depth + 1)))
        return {};
    return Ctx.withArgs(T, Args);
  }

  void add(Term Conjunct) {
    if (Conjunct && !Conjunct.isTrue())
      Conjuncts.insert(Conjunct);
  }

  Context &Ctx;
  Propagator &Propagate;
  llvm::SmallDenseMap<Term, Term, 64> Spellings;
  SmallVector<std::pair<Term, Term>, 8> Equations, Compounds, Inverses;
  llvm::SmallSetVector<Term, 32> Conjuncts;
};
} // namespace

Case summarize::project(Context &Ctx, Propagator &Propagate,
                        ArrayRef<Term> Facts, ArrayRef<Term> Args,
                        ArrayRef<Term> Params) {
  Projection Result(Ctx, Propagate);
  for (auto [Arg, Param] : llvm::zip_equal(Args, Params))
    Result.match(Arg, Param);
  return Result.finish(Facts);
}

Case summarize::keepImplied(Propagator &Propagate, const Case &Known,
                            ArrayRef<Term> Formulas) {
  SmallVector<Term, 32> Facts(Known.begin(), Known.end());
  SmallVector<Term, 32> Values(Formulas);
  bool IsPossible = Propagate.propagate(Facts, Values);
  Case Implied;
  for (auto [Formula, Value] : llvm::zip_equal(Formulas, Values))
    if (!IsPossible || Value.isTrue() || llvm::is_contained(Known, Formula))
      Implied.push_back(Formula);
  return Implied;
}

Case summarize::widen(Context &Ctx, Propagator &Propagate, const Case &Old,
                      const Case &New) {
  Case Kept = keepImplied(Propagate, New, Old);
  SmallVector<Term> Halves;
  for (Term Lost : Old)
    if (Lost.is(Op::Eq) && Lost[0].sort().isInt() &&
        !llvm::is_contained(Kept, Lost))
      Halves.append({Ctx.make(Op::Le, {Lost[0], Lost[1]}),
                     Ctx.make(Op::Le, {Lost[1], Lost[0]})});
  if (!Halves.empty())
    llvm::append_range(Kept, keepImplied(Propagate, New, Halves));
  return Kept;
}
