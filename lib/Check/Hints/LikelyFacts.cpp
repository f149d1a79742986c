//===- LikelyFacts.cpp - Choose the facts for an obligation ---------------===//
// A poor choice here loses a proof, and cannot make a wrong one.
//===----------------------------------------------------------------------===//

#include "Check/Kernel/Facts.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// Keeps an obligation from growing without end.
static constexpr size_t MaxFacts = 50'000;

bool catalia::matchTrigger(Term Pattern, Term Subject, TermMap &Found) {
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

namespace {
class FactChooser {
public:
  explicit FactChooser(Facts &Into)
      : Into(Into), Known(Into.theory()), Ctx(Known.Ctx) {}

  void run(unsigned Level) {
    collect();
    SmallVector<Term> Parameters = chooseParameters();
    // With a quantifier, the solver may search for long when facts are missing.
    if (Level > 0 || !Parameters.empty()) {
      instantiateQuantifiers(Parameters);
      openRecords();
      instantiateOnAllPairs();
      collect();
      unfoldCalls(/*RecursiveToo=*/true);
      collect();
    }
    unfoldFolds(Parameters);
    for (size_t Before = 0; Before != Pool.size();) {
      Before = Pool.size();
      unfoldCalls(/*RecursiveToo=*/false);
      collect();
    }
    instantiateOnTriggers();
    instantiateQuantifiers(Parameters);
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
          if (T.isQuantifier() ? !isClosed(T)
                               : llvm::any_of(T.args(), [&](Term A) {
                                   return Open.contains(A);
                                 }))
            Open.insert(T);
          else
            addToPool(T);
        },
        [&](Term T) { return Open.contains(T) || InPool.contains(T); });
  }

  bool isClosed(Term Quantified) const {
    return llvm::none_of(findFreeVariables(Quantified),
                         [&](Term Var) { return Open.contains(Var); });
  }

  void addToPool(Term T) {
    if (InPool.insert(T).second)
      Pool.push_back(T);
  }

  static bool isAboutParameter(Term T) {
    return T.is(Op::Forall) && T.has(Feature::Function) &&
           T.args().size() == 2 && T[0].sort().isInt();
  }

  static bool takesParameter(Symbol Name) {
    return Name.range().isInt() && Name.domain().size() == 2 &&
           Name.domain()[0].isDatatype() && Name.domain()[1].isInt();
  }

  /// The values at which to take folds that have a parameter: those at which
  /// the goal does, or else its own numbers.
  SmallVector<Term> chooseParameters() {
    constexpr size_t MaxParameters = 12;
    if (llvm::none_of(Known.Proved,
                      [](const Lemma *L) {
                        return L->Statement.has(Feature::Quantifier);
                      }) &&
        llvm::none_of(Pool, isAboutParameter))
      return {};
    llvm::SetVector<Term> Used;
    llvm::SetVector<Term> Numbers;
    walk(Into.obligation().Facts[0].Formula, [&](Term T) {
      if (Open.contains(T) || !T.sort().isInt())
        return true;
      if (T.is(Op::Function) && takesParameter(T.symbol()))
        Used.insert(T[1]);
      else if (T.isVariable() || T.is(Op::Function) || T.is(Op::Selector))
        Numbers.insert(T);
      return true;
    });
    return SmallVector<Term>((Used.empty() ? Numbers : Used)
                                 .getArrayRef()
                                 .take_front(MaxParameters));
  }

  void instantiateQuantifiers(ArrayRef<Term> Parameters) {
    for (Term T : Pool)
      for (Term Parameter : isAboutParameter(T) ? Parameters : ArrayRef<Term>())
        Into.instantiate(T, Parameter);
    collect();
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
  void unfoldFolds(ArrayRef<Term> Parameters) {
    llvm::MapVector<Sort, SmallVector<Symbol>> Folds;
    for (const Definition &Def : Known.Functions)
      if ((Def.Params.size() == 1 && Def.Name.range().isInt()) ||
          takesParameter(Def.Name))
        Folds[Def.Params[0].sort()].push_back(Def.Name);
    for (Term T : Pool) {
      bool Inspects = T.is(Op::Selector) || T.is(Op::Tester);
      if (!Inspects && !T.is(Op::Constructor))
        continue;
      Term Data = Inspects ? T[0] : T;
      for (Symbol Fold : Folds[Data.sort()]) {
        if (!takesParameter(Fold))
          Into.unfold(Ctx.apply(Fold, Data));
        else
          for (Term Parameter : Parameters)
            Into.unfold(Ctx.apply(Fold, {Data, Parameter}));
      }
    }
    collect();
  }

  void instantiateOnTriggers() {
    // A later lemma may mention terms that an earlier one is about.
    for (const Lemma *L : llvm::reverse(Known.Proved)) {
      if (!L->Trigger)
        continue;
      for (Term T : Pool) {
        TermMap Found;
        if (T.sort() != L->Trigger.sort() || isFull() ||
            !matchTrigger(L->Trigger, T, Found))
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
