//===- Exploration.cpp - Discover lemmas by enumerating terms -------------===//
// Theory exploration as in HipSpec (Claessen, Johansson, Rosen and Smallbone,
// CADE 2013). Terms are built only from smaller ones that are in normal form
// and differ in the tests, so each lemma prunes what follows it: once
// `append(x, nil)` is seen to be x, no larger term contains it. A law enters
// the theory only with a proof.
//===----------------------------------------------------------------------===//

#include "Laws.h"
#include "Lemmas.h"

namespace catalia::induct {

namespace {
class Explorer {
public:
  explicit Explorer(ProofState &State)
      : Known(State.Known), P(State.P), Proofs(State.Proofs),
        Callees(State.findRelevantFunctions()),
        Tests(P, State.S.options().Seed + State.Round + 1), Laws(P, Callees),
        Budget(limits::ExplorationWorkFactor * State.Budget.Work),
        WorkLimit(work() + Budget) {}

  void run(unsigned MaxSize) {
    addLeaves();
    for (unsigned Size = 2; Size <= MaxSize && !isSpent(); ++Size) {
      // Half of the work is kept for the proofs.
      EnumerationLimit = work() + (WorkLimit - work()) / 2;
      enumerate(Size);
      // A law of a function with one argument may rest on a law of one with
      // two.
      if (Size != limits::BasicTermSize - 1 || Size == MaxSize)
        proveConjectures(Size);
    }
  }

private:
  /// What an argument may be. An element is only compared or stored, so that
  /// variables are all it needs.
  struct Slot {
    Type Ty;
    bool IsElement;
  };

  uint64_t work() { return Proofs.work() + Tests.evaluator().work() / 2; }
  bool isSpent() { return work() > WorkLimit || Proofs.mustStop(); }

  std::vector<const TestedTerm *> &termsOf(Slot S, unsigned Size) {
    Type Ty = isNumeric(S.Ty) && !S.IsElement ? NatType : S.Ty;
    return Terms[{Ty, S.IsElement, Size}];
  }

  SmallVector<Slot> slotsOf(const Function &F) const {
    bool IsArithmetic =
        llvm::all_of(F.Params, [](Expr X) { return isNumeric(X->Ty); });
    Exprs Counters = findCounters(F);
    SmallVector<Slot> Slots;
    for (Expr Param : F.Params)
      Slots.push_back({Param->Ty, Param->Ty == BoolType ||
                                      P.isOpaque(Param->Ty) ||
                                      (isNumeric(Param->Ty) && !IsArithmetic &&
                                       !llvm::is_contained(Counters, Param))});
    return Slots;
  }

  SmallVector<Slot> slotsOf(const DataCtor &Ctor) const {
    SmallVector<Slot> Slots;
    for (Type Ty : Ctor.Fields)
      Slots.push_back({Ty, !isData(Ty) || P.isOpaque(Ty)});
    return Slots;
  }

  void addLeaves(Slot S) {
    if (!termsOf(S, 1).empty())
      return;
    bool IsCounter = isNumeric(S.Ty) && !S.IsElement;
    Type Ty = IsCounter ? NatType : S.Ty;
    unsigned Count = isData(Ty) && P.dataType(Ty).IsRecursive
                         ? limits::NumDataVariables
                         : limits::NumOtherVariables;
    for (unsigned Index = 0; Index < Count; ++Index) {
      unsigned Own = NumVariables[Ty]++;
      const Column &Values = Tests.column(Ty, Own);
      termsOf(S, 1).push_back(Laws.addVariable(
          P.variable(Ty, Own),
          Column(Values.begin(), Values.begin() + limits::NumLawTests),
          S.IsElement));
    }
    if (IsCounter)
      consider(P.number(0), P.number(0), {}, 1);
    if (!isData(Ty))
      return;
    for (unsigned Ctor : P.dataType(Ty).Ctors) {
      Ctors.push_back(Ctor);
      if (P.Ctors[Ctor].Fields.empty())
        consider(P.construct(Ctor, {}), P.construct(Ctor, {}), {}, 1);
      for (Slot Field : slotsOf(P.Ctors[Ctor]))
        addLeaves(Field);
    }
  }

  void addLeaves() {
    for (unsigned Callee : Callees) {
      const Function &F = P.Functions[Callee];
      for (Slot S : slotsOf(F))
        addLeaves(S);
      if (isData(F.Range) && !P.isOpaque(F.Range))
        addLeaves({F.Range, false});
    }
  }

  /// \p Root applied to the values of \p Args gives those of \p E.
  void consider(Expr E, Expr Root, ArrayRef<const TestedTerm *> Args,
                unsigned Size) {
    Scratch.clear();
    if (E->is(Kind::Call) && Rewriter(Known, Scratch)(E) != E)
      return;
    if (!Considered.insert(E).second)
      return;
    TestedTerm New{E, Column(limits::NumLawTests), 0, Size};
    SmallVector<Value> Row(Args.size());
    for (const TestedTerm *Arg : Args)
      New.Variables |= Arg->Variables;
    unsigned Failures = 0;
    for (auto [Test, Result] : llvm::enumerate(New.Values)) {
      for (auto [Entry, Arg] : llvm::zip_equal(Row, Args))
        Entry = Arg->Values[Test];
      Result = Tests.evaluator().apply(Root, Row);
      if (Result == NoValue && ++Failures > limits::MaxLawFailures)
        return;
    }
    Known.Work += limits::NumLawTests / 2;
    const TestedTerm *Kept = Laws.add(std::move(New));
    if (Kept && E->Ty != BoolType && E->Ty != IntType)
      termsOf({E->Ty, false}, Size).push_back(Kept);
  }

  using Builder =
      function_ref<void(ArrayRef<const TestedTerm *>, ArrayRef<Expr>)>;

  void chooseArguments(ArrayRef<Slot> Slots, unsigned Size,
                       SmallVector<const TestedTerm *> &Args, Builder Build) {
    if (Slots.empty()) {
      Exprs Own;
      for (const TestedTerm *Arg : Args)
        Own.push_back(Arg->E);
      if (Size == 0)
        Build(Args, Own);
      return;
    }
    for (unsigned First = Slots.size() == 1 ? Size : 1;
         First + Slots.size() - 1 <= Size; ++First)
      for (const TestedTerm *Arg : termsOf(Slots[0], First)) {
        if (work() > EnumerationLimit || Tests.evaluator().isFull() ||
            Considered.size() > limits::MaxExploredTerms)
          return;
        Args.push_back(Arg);
        chooseArguments(Slots.drop_front(), Size - First, Args, Build);
        Args.pop_back();
      }
  }

  void enumerate(unsigned Size) {
    SmallVector<const TestedTerm *> Chosen;
    for (unsigned Ctor : Ctors)
      chooseArguments(slotsOf(P.Ctors[Ctor]), Size - 1, Chosen,
                      [&](auto Args, auto Own) {
                        consider(P.construct(Ctor, Own), P.construct(Ctor, Own),
                                 Args, Size);
                      });
    Slot Counter{NatType, false};
    Expr X = P.variable(NatType, 0), Y = P.variable(NatType, 1);
    if (!termsOf(Counter, 1).empty()) {
      chooseArguments(Counter, Size - 1, Chosen, [&](auto Args, auto Own) {
        consider(P.offset(Own[0], 1), P.offset(X, 1), Args, Size);
      });
      chooseArguments(
          {Counter, Counter}, Size - 1, Chosen, [&](auto Args, auto Own) {
            if (Own[0] != P.number(0) && Own[1] != P.number(0))
              consider(P.add(Own[0], Own[1]), P.add(X, Y), Args, Size);
          });
    }
    // Properties come first, since they are the premises of other conjectures.
    for (bool Properties : {true, false})
      for (unsigned Callee : Callees)
        if ((P.Functions[Callee].Range == BoolType) == Properties)
          chooseArguments(slotsOf(P.Functions[Callee]), Size - 1, Chosen,
                          [&](auto Args, auto Own) {
                            consider(P.call(Callee, Own), P.call(Callee, Own),
                                     Args, Size);
                          });
  }

  bool isWanted(const Conjecture &C) {
    Exprs Calls = collect(C.Literals, Kind::Call);
    return llvm::any_of(Calls, [&](Expr Pattern) {
      return Pattern->Size + 1 >= C.Subject->Size &&
             llvm::any_of(Proofs.stuckCalls(), [&](Expr Stuck) {
               Binding Found;
               return match(P, Pattern, Stuck, Found);
             });
    });
  }

  bool hasFailedMoreGenerally(const Conjecture &C) {
    Known.Work += Failed.size() / 8;
    return llvm::any_of(Failed, [&](const Conjecture *General) {
      Binding Found;
      // A constant may make the claim a different one, and an easier one.
      return match(P, General->Subject, C.Subject, Found) &&
             General->Literals.size() == C.Literals.size() &&
             (C.Subject->Size > General->Subject->Size ||
              collect(C.Subject, Kind::Ctor).size() ==
                  collect(General->Subject, Kind::Ctor).size());
    });
  }

  struct Ranking {
    bool IsDoubtful;
    /// Laws of callees come before those of callers, and general ones first.
    unsigned LastCallee;
    int FewVariables;
    auto operator<=>(const Ranking &) const = default;
  };

  Ranking rank(const Conjecture &C, unsigned Size) {
    Exprs Calls = collect(C.Subject, Kind::Call);
    bool IsBasic =
        C.Subject->Size < limits::BasicTermSize ||
        (Calls.size() <= 2 && !isData(C.Subject->Ty) &&
         llvm::all_of(Calls.back()->Args, std::mem_fn(&Node::isVar)));
    Ranking Result{!IsBasic && !isWanted(C), 0,
                   -static_cast<int>(variablesOf(C.Literals).size())};
    for (Expr Call : Size <= limits::BasicTermSize
                         ? collect(C.Literals, Kind::Call)
                         : Exprs())
      if (P.Functions[Call->Data].Rank > 0)
        Result.LastCallee = std::max<unsigned>(Result.LastCallee, Call->Data);
    return Result;
  }

  /// That an operation keeps a property is often easier than the converse.
  void proveEitherWay(Expr Literal, Effort Each) {
    Expr Same = atomOf(Literal);
    if (Same == Literal || !Same->is(Kind::Eq) ||
        !llvm::all_of(Same->Args, [](Expr Side) {
          return Side->is(Kind::Call) && Side->Ty == BoolType;
        }))
      return;
    for (unsigned Side : {0, 1})
      Proofs.proveLemma({Same->Args[Side], P.negate(Same->Args[1 - Side])},
                        Each);
  }

  void proveConjectures(unsigned Size) {
    std::multimap<Ranking, const Conjecture *> Ranked;
    for (; NumSeen < Laws.Conjectures.size(); ++NumSeen)
      if (const Conjecture &C = Laws.Conjectures[NumSeen]; C.Subject->HasCall)
        Ranked.emplace(rank(C, Size), &C);
    size_t FirstFailure = Failed.size(), NumLemmas = Known.Lemmas.size();
    uint64_t Share =
        std::max(limits::FirstWork, Budget / limits::ConjectureShare);
    unsigned IsAmple = Share > 2 * limits::FirstWork;
    for (auto [Rank, C] : Ranked) {
      if (isSpent())
        return;
      if (!hasFailedMoreGenerally(*C) &&
          !Proofs.proveLemma(C->Literals,
                             !Rank.IsDoubtful
                                 ? Effort{1 + IsAmple, 2 + IsAmple, Share}
                                 : Effort{0, 1, Share / limits::QuickShare})) {
        Failed.push_back(C);
        if (!Rank.IsDoubtful)
          proveEitherWay(C->Literals[0], {0, 1, Share / limits::QuickShare});
      }
    }
    // One conjecture may have needed a later one.
    if (Known.Lemmas.size() == NumLemmas)
      return;
    Proofs.reconsider();
    Failed.erase(std::remove_if(Failed.begin() + FirstFailure, Failed.end(),
                                [&](const Conjecture *C) {
                                  return !isSpent() &&
                                         Proofs.proveLemma(C->Literals,
                                                           {0, 2, Share / 2});
                                }),
                 Failed.end());
  }

  Theory &Known;
  ExprPool &P;
  Prover &Proofs;
  SmallVector<unsigned> Callees, Ctors;
  /// Its own, since the samples hold its data.
  Tester Tests;
  LawFinder Laws;
  uint64_t Budget, WorkLimit, EnumerationLimit = UINT64_MAX;
  std::map<std::tuple<Type, bool, unsigned>, std::vector<const TestedTerm *>>
      Terms;
  DenseMap<Type, unsigned> NumVariables;
  DenseSet<Expr> Considered;
  std::vector<const Conjecture *> Failed;
  size_t NumSeen = 0;
  Steps Scratch;
};
} // namespace

void exploreTheory(ProofState &State) {
  // The lemmas that termination needs are mostly small.
  unsigned Size =
      limits::termSizeIn(State.Round) - (State.Round == 0 && !State.Terminates);
  State.S.setStatus("looking for lemmas of up to " + Twine(Size) +
                    " symbols, to prove " + State.describeOpen());
  Explorer(State).run(Size);
}

} // namespace catalia::induct
