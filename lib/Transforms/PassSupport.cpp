//===- PassSupport.cpp - What the built-in passes share -------------------===//

#include "PassSupport.h"

using namespace catalia;

void catalia::rewriteClosedTerms(Context &Ctx, Clause &C, Feature Wanted,
                                 RewriteRule Rule) {
  SmallVector<Term> Bound = findBoundVariables(C.terms());
  DenseSet<Term> Open(Bound.begin(), Bound.end());
  if (!Open.empty())
    walkPostOrder(C.terms(), [&](Term T) {
      if (llvm::any_of(T.args(), [&](Term Arg) { return Open.contains(Arg); }))
        Open.insert(T);
    });
  TermMap Cache;
  C.transform([&](Term Root) {
    return rewrite(
        Root, Cache,
        [&](Term T, ArrayRef<Term> Args) {
          return Open.contains(T) ? Ctx.withArgs(T, Args) : Rule(T, Args);
        },
        [&](Term T) { return !T.has(Wanted); });
  });
}

DenseSet<Term> catalia::findNegatedEquations(const Clause &C) {
  enum : uint8_t { Positive = 1, Negative = 2, Both = 3 };
  DenseSet<Term> Negated;
  llvm::SmallDenseMap<Term, uint8_t, 32> Signs;
  SmallVector<std::pair<Term, uint8_t>> Work;
  for (Term Root : C.terms())
    Work.push_back({Root, Positive});
  while (!Work.empty()) {
    auto [T, Sign] = Work.pop_back_val();
    if (!T.has(Feature::Data) || (Signs[T] & Sign) == Sign)
      continue;
    Signs[T] |= Sign;
    if (T.is(Op::Eq) && T[0].sort().isDatatype() && Sign != Positive)
      Negated.insert(T);
    uint8_t Flipped = Sign == Both ? Both : Both ^ Sign;
    for (auto [Index, Arg] : llvm::enumerate(T.args())) {
      bool Flips = T.is(Op::Not) || (T.is(Op::Implies) && Index == 0);
      bool Keeps = T.is(Op::And) || T.is(Op::Or) || T.is(Op::Implies) ||
                   (T.is(Op::Ite) && Index > 0);
      Work.push_back({Arg, Flips ? Flipped : Keeps ? Sign : uint8_t(Both)});
    }
  }
  return Negated;
}

Symbol catalia::replacePredicate(ModuleRewriter &Rewriter, Symbol Old,
                                 ArrayRef<Term> Params, ArrayRef<Term> Args) {
  Symbol New = Rewriter.addPredicate(Old.name(), getSorts(Args), Old.location(),
                                     Old.attributes());
  Rewriter.removePredicate({Old, SmallVector<Term>(Params),
                            Rewriter.input().context().apply(New, Args)});
  return New;
}
