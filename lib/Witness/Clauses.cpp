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

Term catalia::dropUniversals(Context &Ctx, Term Formula) {
  if (!Formula.has(Feature::Quantifier))
    return Formula;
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
  TermMap Renamed;
  return rewrite(
      Done[{Formula, 1}], Renamed,
      [&](Term T, ArrayRef<Term> Args) {
        Term Same = Ctx.withArgs(T, Args);
        if (!T.isQuantifier())
          return Same;
        return Substitution(Ctx, T.boundVariables(),
                            Ctx.cloneVariables(T.boundVariables()))(Same);
      },
      [](Term T) { return !T.has(Feature::Quantifier); });
}
