//===- Walk.cpp - Walking and rewriting terms -----------------------------===//

#include "catalia/IR/Walk.h"
#include "catalia/Support/Work.h"

using namespace catalia;

void catalia::walk(ArrayRef<Term> Roots, function_ref<bool(Term)> Visit) {
  llvm::SmallDenseSet<Term, 32> Seen;
  SmallVector<Term, 32> Stack(llvm::reverse(Roots));
  while (!Stack.empty()) {
    Term T = Stack.pop_back_val();
    if (Seen.insert(T).second && Visit(T))
      llvm::append_range(Stack, llvm::reverse(T.args()));
  }
  work::spend(work::VisitTerm, 1 + Seen.size());
}

/// \p Enter decides whether a term is new; \p Leave follows its arguments.
template <typename EnterFn, typename LeaveFn>
static void traverse(Term Root, EnterFn Enter, LeaveFn Leave) {
  SmallVector<std::pair<Term, unsigned>, 32> Stack;
  if (Enter(Root))
    Stack.push_back({Root, 0});
  for (; !Stack.empty(); work::spend(work::VisitTerm)) {
    auto &[T, Next] = Stack.back();
    if (Next == T.args().size())
      Leave(Stack.pop_back_val().first);
    else if (Term Arg = T[Next++]; Enter(Arg))
      Stack.push_back({Arg, 0});
  }
}

void catalia::walkPostOrder(ArrayRef<Term> Roots,
                            function_ref<void(Term)> Visit,
                            function_ref<bool(Term)> Skip) {
  llvm::SmallDenseSet<Term, 32> Seen;
  auto Enter = [&](Term T) {
    return !(Skip && Skip(T)) && Seen.insert(T).second;
  };
  for (Term Root : Roots)
    traverse(Root, Enter, Visit);
}

Term catalia::rewrite(Term Root, TermMap &Cache, RewriteRule Rule,
                      function_ref<bool(Term)> Keep) {
  auto Result = [&](Term T) {
    Term Known = Cache.lookup(T);
    return Known ? Known : T;
  };
  SmallVector<Term, 8> Args;
  traverse(
      Root, [&](Term T) { return !Cache.contains(T) && !(Keep && Keep(T)); },
      [&](Term T) {
        Args.clear();
        for (Term Arg : T.args())
          Args.push_back(Result(Arg));
        Term Replacement = Rule(T, Args);
        Cache[T] = Replacement;
      });
  return Result(Root);
}

Substitution::Substitution(Context &Ctx, ArrayRef<Term> Vars,
                           ArrayRef<Term> Values)
    : Ctx(Ctx) {
  for (auto [Var, Value] : llvm::zip_equal(Vars, Values))
    bind(Var, Value);
}

static bool hasNoVariable(Term T) { return !T.has(Feature::Variable); }

Term Substitution::operator()(Term T) {
  return rewrite(
      T, Cache,
      [&](Term Old, ArrayRef<Term> Args) { return Ctx.withArgs(Old, Args); },
      hasNoVariable);
}

SmallVector<Term> Substitution::operator()(ArrayRef<Term> Terms) {
  SmallVector<Term> Results;
  for (Term T : Terms)
    Results.push_back((*this)(T));
  return Results;
}

Term catalia::instantiate(Context &Ctx, Term Body, ArrayRef<Term> Params,
                          ArrayRef<Term> Args) {
  Substitution Subst(Ctx, Params, Args);
  for (Term Var : findBoundVariables(Body))
    Subst.bind(Var, Ctx.cloneVariable(Var));
  return Subst(Body);
}

SmallVector<Term> catalia::findFreeVariables(ArrayRef<Term> Roots) {
  SmallVector<Term> Bound = findBoundVariables(Roots);
  DenseSet<Term> IsBound(Bound.begin(), Bound.end());
  SmallVector<Term> Free;
  walk(Roots, [&](Term T) {
    if (T.isVariable() && !IsBound.contains(T))
      Free.push_back(T);
    return T.has(Feature::Variable);
  });
  return Free;
}

SmallVector<Term> catalia::findBoundVariables(ArrayRef<Term> Roots) {
  SmallVector<Term> Bound;
  walk(Roots, [&](Term T) {
    if (T.isQuantifier())
      llvm::append_range(Bound, T.boundVariables());
    return T.has(Feature::Quantifier);
  });
  return Bound;
}

bool catalia::contains(Term Root, Term Part) {
  bool Found = false;
  walk(Root, [&](Term T) {
    Found |= T == Part;
    return !Found && Part < T; // A term is younger than its parts.
  });
  return Found;
}

size_t catalia::countNodes(ArrayRef<Term> Roots) {
  size_t Count = 0;
  walk(Roots, [&](Term) { return ++Count; });
  return Count;
}

SmallVector<Term> catalia::getConjuncts(Term Formula) {
  SmallVector<Term> Conjuncts;
  walk(Formula, [&](Term T) {
    if (!T.is(Op::And) && !T.isTrue())
      Conjuncts.push_back(T);
    return T.is(Op::And);
  });
  return Conjuncts;
}

SmallVector<Sort> catalia::getSorts(ArrayRef<Term> Terms) {
  SmallVector<Sort> Sorts;
  for (Term T : Terms)
    Sorts.push_back(T.sort());
  return Sorts;
}
