//===- Clauses.cpp - What both checkers need to know of a clause ----------===//

#include "catalia/Witness/Checker.h"

using namespace catalia;

std::string catalia::describeClause(const Module &Mod, unsigned Index) {
  const Clause &C = Mod.Clauses[Index];
  std::string Text = "clause " + std::to_string(Index + 1);
  if (!C.name().empty())
    Text += " " + quoted(C.name());
  if (C.Loc.Line != 0)
    Text += " (line " + std::to_string(C.Loc.Line) + ")";
  return Text;
}

namespace {
/// A formula, and whether it stands under an even number of negations.
using Signed = std::pair<Term, unsigned>;
} // namespace

/// The sign of argument \p Index of \p Parent, if it has only one.
static std::optional<unsigned> signOf(Signed Parent, size_t Index) {
  auto [T, Positive] = Parent;
  if (T.is(Op::Not) || (T.is(Op::Implies) && Index == 0))
    return !Positive;
  if (T.is(Op::And) || T.is(Op::Or) || T.is(Op::Implies) ||
      (T.is(Op::Ite) && Index > 0) ||
      (T.is(Positive ? Op::Forall : Op::Exists) &&
       Index + 1 == T.args().size()))
    return Positive;
  return std::nullopt;
}

/// Gives each quantifier in \p Formula variables of its own.
static Term renameBinders(Context &Ctx, Term Formula) {
  TermMap Renamed;
  return rewrite(
      Formula, Renamed,
      [&](Term T, ArrayRef<Term> Args) {
        Term Same = Ctx.withArgs(T, Args);
        return T.isQuantifier() ? instantiate(Ctx, Same, {}, {}) : Same;
      },
      [](Term T) { return !T.has(Feature::Quantifier); });
}

Term catalia::dropUniversals(Context &Ctx, Term Formula) {
  if (!Formula.has(Feature::Quantifier))
    return Formula;
  // A model's terms are not verified. Were two quantifiers to free the same
  // variable, `(or (forall (x) p) (forall (x) (not p)))` would seem valid.
  SmallVector<Term> Bound = findBoundVariables(Formula);
  if (DenseSet<Term>(Bound.begin(), Bound.end()).size() != Bound.size())
    Formula = renameBinders(Ctx, Formula);
  DenseMap<Signed, Term> Done;
  SmallVector<Signed> Stack{{Formula, 1}};
  while (!Stack.empty()) {
    Signed Top = Stack.back();
    auto [T, Positive] = Top;
    size_t Height = Stack.size();
    SmallVector<Term> Args(T.args());
    for (auto [Index, Arg] : llvm::enumerate(Args)) {
      std::optional<unsigned> Sign = signOf(Top, Index);
      if (!Sign || !Arg.has(Feature::Quantifier))
        continue;
      if (Term Known = Done.lookup({Arg, *Sign}))
        Arg = Known;
      else
        Stack.push_back({Arg, *Sign});
    }
    if (Stack.size() > Height)
      continue;
    Stack.pop_back();
    Done[Top] = T.is(Positive ? Op::Forall : Op::Exists)
                    ? Args.back()
                    : Ctx.withArgs(T, Args);
  }
  // A quantifier that is shared may be dropped in one place and kept in
  // another. There it needs variables of its own.
  return renameBinders(Ctx, Done[{Formula, 1}]);
}
