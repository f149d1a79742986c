//===- LikelyFacts.cpp - Choose the facts for an obligation ---------------===//
// A poor choice here loses a proof, and cannot make a wrong one.
//===----------------------------------------------------------------------===//

#include "Facts.h"
#include "llvm/ADT/MapVector.h"

using namespace catalia;

/// Keeps an obligation from growing without end.
static constexpr size_t MaxFacts = 50'000;

namespace {
class FactChooser {
public:
  explicit FactChooser(Facts &Into)
      : Into(Into), Known(Into.theory()), Ctx(Known.Ctx) {}

  void run(unsigned Level) {
    collect();
    if (Level > 0) {
      openRecords();
      instantiateOnAllPairs();
      collect();
      unfoldCalls(/*RecursiveToo=*/true);
      collect();
    }
    unfoldFolds();
    for (size_t Before = 0; Before != Pool.size();) {
      Before = Pool.size();
      unfoldCalls(/*RecursiveToo=*/false);
      collect();
    }
    instantiateOnTriggers();
  }

private:
  bool isFull() const { return Into.obligation().Facts.size() > MaxFacts; }

  /// Extends the pool by the terms of new facts, outside their binders' reach.
  void collect() {
    SmallVector<Term> Roots;
    for (const auto &Fact : ArrayRef(Into.obligation().Facts).drop_front(Read))
      Roots.push_back(Fact.Formula);
    Read += Roots.size();
    for (Term Var : findBoundVariables(Roots))
      Open.insert(Var);
    walkPostOrder(
        Roots,
        [&](Term T) {
          if (llvm::any_of(T.args(), [&](Term A) { return Open.contains(A); }))
            Open.insert(T);
          else
            addToPool(T);
        },
        [&](Term T) { return Open.contains(T) || InPool.contains(T); });
  }

  void addToPool(Term T) {
    if (InPool.insert(T).second)
      Pool.push_back(T);
  }

  void openRecords() {
    // NOLINTNEXTLINE(modernize-loop-convert): the pool grows meanwhile.
    for (size_t I = 0; I < Pool.size() && I < MaxFacts; ++I) {
      Term T = Pool[I];
      if (!T.sort().isDatatype() || T.sort().datatype().IsRecursive ||
          T.is(Op::Constructor))
        continue;
      for (const Constructor &Ctor : T.sort().datatype().Constructors)
        for (Symbol Selector : Ctor.Selectors)
          if (Selector.range().isDatatype())
            addToPool(Ctx.apply(Selector, T));
    }
  }

  void unfoldCalls(bool RecursiveToo) {
    for (Term T : Pool)
      if (T.is(Op::Function) && !isFull() &&
          (RecursiveToo || !Known.Recursive.contains(T.symbol())))
        Into.unfold(T);
  }

  /// The equations of each fold, on the data that is built or taken apart.
  void unfoldFolds() {
    llvm::MapVector<Sort, SmallVector<Symbol>> Folds;
    for (const Definition &Def : Known.Functions)
      if (Def.Params.size() == 1 && Def.Name.range().isInt())
        Folds[Def.Params[0].sort()].push_back(Def.Name);
    for (Term T : Pool) {
      bool Inspects = T.is(Op::Selector) || T.is(Op::Tester);
      if (Term Data = Inspects ? T[0] : T; Inspects || T.is(Op::Constructor))
        for (Symbol Fold : Folds[Data.sort()])
          Into.unfold(Ctx.apply(Fold, Data));
    }
    collect();
  }

  static bool match(Term Pattern, Term Subject, TermMap &Found) {
    SmallVector<std::pair<Term, Term>> Work{{Pattern, Subject}};
    while (!Work.empty()) {
      auto [P, S] = Work.pop_back_val();
      if (P.sort() != S.sort())
        return false;
      auto [Entry, IsNew] = Found.try_emplace(P, S);
      if (Entry->second != S)
        return false;
      if (P.isVariable() || !IsNew)
        continue;
      if (P.op() != S.op() || P.symbol() != S.symbol() ||
          P.args().size() != S.args().size() || (P.args().empty() && P != S))
        return false;
      for (auto [PArg, SArg] : llvm::zip_equal(P.args(), S.args()))
        Work.push_back({PArg, SArg});
    }
    return true;
  }

  void instantiateOnTriggers() {
    // A later lemma may mention terms that an earlier one is about.
    for (const Lemma *L : llvm::reverse(Known.Proved)) {
      if (!L->Trigger)
        continue;
      for (Term T : Pool) {
        TermMap Found;
        if (T.sort() != L->Trigger.sort() || isFull() ||
            !match(L->Trigger, T, Found))
          continue;
        SmallVector<Term> Args;
        for (Term Param : L->Params)
          Args.push_back(Found.lookup(Param));
        if (!llvm::is_contained(Args, Term()))
          Into.instantiate(*L, Args);
      }
      collect();
    }
  }

  /// Passes split and merge equations, so the pair that a lemma about
  /// disequality needs may stand in no equation of the input.
  void instantiateOnAllPairs() {
    constexpr size_t MaxTerms = 24;
    for (const Lemma *L : Known.Proved) {
      if (!L->Trigger || !L->Trigger.is(Op::Eq) ||
          L->Trigger.args() != ArrayRef<Term>(L->Params))
        continue;
      SmallVector<Term> Terms;
      for (Term T : Pool)
        if (T.sort() == L->Params[0].sort() && Terms.size() < MaxTerms)
          Terms.push_back(T);
      for (Term A : Terms)
        for (Term B : Terms)
          if (A != B)
            Into.instantiate(*L, {A, B});
    }
  }

  Facts &Into;
  const Theory &Known;
  Context &Ctx;
  size_t Read = 0;
  std::vector<Term> Pool;
  DenseSet<Term> InPool, Open;
};
} // namespace

void catalia::addLikelyFacts(Facts &Into, unsigned Level) {
  if (!Into.theory().Functions.empty() || !Into.theory().Proved.empty())
    FactChooser(Into).run(Level);
}
