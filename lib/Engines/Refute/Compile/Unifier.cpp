//===- Unifier.cpp - Solve equations between patterns ---------------------===//

#include "Unifier.h"

using namespace catalia;
using namespace catalia::refute;

Term Unifier::follow(Term T) const {
  while (Term Next = T.isVariable() ? Bound.lookup(T) : Term())
    T = Next;
  return T;
}

void Unifier::unify(Term A, Term B) {
  SmallVector<std::pair<Term, Term>> Work{{A, B}};
  // Cycles are found later, and must not trap this loop.
  llvm::SmallDenseSet<std::pair<Term, Term>> Opened;
  while (!Work.empty()) {
    Term Left = follow(Work.back().first), Right = follow(Work.back().second);
    Work.pop_back();
    if (Left == Right)
      continue;
    if (!Left.isVariable())
      std::swap(Left, Right);
    if (Left.isVariable()) {
      Bound[Left] = Right;
      BoundInOrder.push_back(Left);
    } else if (!Left.is(Op::Constructor) || Left.symbol() != Right.symbol()) {
      HasFailed = true;
    } else if (Opened.insert({Left, Right}).second) {
      for (auto [X, Y] : llvm::zip_equal(Left.args(), Right.args()))
        Work.emplace_back(X, Y);
    }
  }
}

Term Unifier::resolve(Term Pattern) {
  auto IsLeaf = [](Term T) { return T.isVariable() || T.isValue(); };
  Term Root = follow(Pattern);
  if (IsLeaf(Root))
    return Root;
  SmallVector<std::pair<Term, unsigned>> Stack;
  if (Resolved.try_emplace(Root).second)
    Stack.emplace_back(Root, 0);
  while (!Stack.empty() && !HasFailed) {
    auto &[T, Position] = Stack.back();
    if (Position < T.args().size()) {
      Term Arg = follow(T[Position++]);
      if (IsLeaf(Arg))
        continue;
      if (auto [Entry, IsNew] = Resolved.try_emplace(Arg); IsNew)
        Stack.emplace_back(Arg, 0);
      else if (!Entry->second)
        HasFailed = true;
      continue;
    }
    SmallVector<Term> Args;
    for (Term Arg : T.args()) {
      Arg = follow(Arg);
      Args.push_back(IsLeaf(Arg) ? Arg : Resolved[Arg]);
    }
    Resolved[T] = Ctx.withArgs(T, Args);
    Stack.pop_back();
  }
  return Resolved[Root];
}

bool Unifier::isSolvable() {
  for (Term Var : BoundInOrder)
    resolve(Var);
  return !HasFailed;
}
