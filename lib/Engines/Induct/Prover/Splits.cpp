//===- Splits.cpp - The case distinctions that let a sequent go on --------===//
// As in lazy narrowing, a split is made only where a call is stuck. In
// `append(append(x, y), z)` both calls wait for x, so x is split into `nil` and
// `cons(a, l)`. The cases of a split cover all values.
//===----------------------------------------------------------------------===//

#include "Tactics.h"

namespace catalia::induct {

namespace {
class SplitFinder {
public:
  SplitFinder(Theory &Known, const Sequent &G)
      : P(Known.P), G(G), Simplify(G.makeRewriter()) {}

  Splits run() {
    for (Source Wanted : {Source::Claim, Source::Hypothesis, Source::Lemma})
      for (const Fact &F : G.Facts)
        if ((From = F.From) == Wanted)
          inspectLiteral(F.Literal);
    sortStably(Result.Unrolling, [](const Split &A, const Split &B) {
      return std::pair(A.Subject->isVar(), A.Score) >
             std::pair(B.Subject->isVar(), B.Score);
    });
    return std::move(Result);
  }

private:
  void inspectLiteral(Expr Literal) {
    inspect(Literal);
    Expr Subject = atomOf(Literal);
    if (Subject->is(Kind::Is))
      offerData(Subject->Args[0], false);
    if (!Subject->is(Kind::Eq) || (Subject == Literal && Subject->HasCall))
      return;
    if (Subject->Args[0]->Ty == BoolType && !Subject->HasCall)
      offerCondition(Subject->Args[0]);
    else if (Subject->Args[0]->Ty == BoolType)
      offer(Subject->Args[0], true);
    else if (Expr Side = Subject->Args[0]; !P.dataType(Side->Ty).IsRecursive)
      for (Expr Var : Subject->Args)
        if (Var->isVar())
          offerData(Var, true);
  }

  void inspect(Expr Root) {
    visit(Root, [&](Expr E) {
      if (!Seen.insert(E).second)
        return false;
      if (E->is(Kind::Ite)) {
        offerCondition(E->Args[0]);
      } else if (E->is(Kind::Field)) {
        offerData(E->Args[0], true);
      } else if (E->is(Kind::Call)) {
        inspectCall(E);
      }
      return true;
    });
  }

  void inspectCall(Expr Call) {
    Obstacle Halt = Simplify.findObstacle(Call);
    if (!Halt.Condition)
      return;
    Expr Condition = atomOf(Halt.Condition);
    bool Recurses = P.Functions[Call->Data].IsRecursive;
    bool Completes = Halt.Progress > 0 || !Recurses;
    bool InspectsCall = Halt.Progress > 0 && Halt.Original->HasCall;
    if (Condition->is(Kind::Is) &&
        (Recurses ? InspectsCall
                  : P.dataType(Condition->Args[0]->Ty).Ctors.size() > 2)) {
      Result.Finite = Result.Finite ? Result.Finite : Condition;
    } else if (Condition->is(Kind::Is)) {
      offerData(Condition->Args[0], Completes);
    } else if (Recurses && isCounterTest(Halt.Original) &&
               Condition->isComparison()) {
      Polynomial Sum(Condition->Args[0]);
      Expr First = Sum.Terms[0].first;
      offer(First->isVar() && First->Ty == NatType ? First : Condition,
            Completes);
    } else if (Completes) {
      offerCondition(Condition);
    } else {
      offer(Condition, false);
    }
    if (++Depth < limits::MaxObstacleDepth)
      inspect(Condition);
    --Depth;
  }

  void offerCondition(Expr Condition) {
    while (Condition->is(Kind::Ite) || Condition->is(Kind::Not))
      Condition = Condition->Args[0];
    if (Condition->is(Kind::Is))
      offerData(Condition->Args[0], true);
    else if (!Result.Finite)
      Result.Finite = Condition;
  }

  void offerData(Expr Data, bool Completes) {
    if (P.isOpaque(Data->Ty))
      return;
    if (!Data->isVar() || P.dataType(Data->Ty).IsRecursive)
      offer(Data, Completes);
    else if (!Result.Finite)
      Result.Finite = Data;
  }

  void offer(Expr Subject, bool Completes) {
    auto *Known = llvm::find_if(
        Result.Unrolling, [&](const Split &S) { return S.Subject == Subject; });
    if (Known == Result.Unrolling.end())
      Known = &Result.Unrolling.emplace_back(
          Split{Subject, false, -generationOf(Subject)});
    Known->Completes |= Completes && From == Source::Claim;
    Known->Score += (Completes ? 3 : 1) * (From == Source::Claim ? 2 : 1);
  }

  /// The number of splits that led to a variable.
  int generationOf(Expr Var) const {
    Expr Origin = P.originOf(Var);
    return Origin && !Origin->Args.empty() ? 1 + generationOf(Origin->Args[0])
                                           : 0;
  }

  ExprPool &P;
  const Sequent &G;
  Rewriter Simplify;
  Source From = Source::Claim;
  llvm::SmallDenseSet<Expr, 32> Seen;
  unsigned Depth = 0;
  Splits Result;
};
} // namespace

Splits findSplits(Theory &Known, Steps &Log, const Sequent &G) {
  size_t Mark = Log.size();
  Splits Found = SplitFinder(Known, G).run();
  // A condition means nothing to the checker, so how it was found is no step.
  Log.resize(Mark);
  return Found;
}

SmallVector<Sequent, 2> makeCases(ExprPool &P, const Sequent &G, Expr Subject) {
  SmallVector<Sequent, 2> Cases;
  if (isData(Subject->Ty)) {
    for (unsigned Ctor : P.dataType(Subject->Ty).Ctors)
      Cases.emplace_back(G).assumeConstructor(Subject, Ctor);
    // Base cases fail fastest.
    if (!P.Ctors[P.dataType(Subject->Ty).Ctors[0]].Fields.empty())
      std::reverse(Cases.begin(), Cases.end());
    return Cases;
  }
  Expr Condition =
      isNumeric(Subject->Ty) ? P.less(P.number(0), Subject) : Subject;
  Cases.emplace_back(G).assume(P.negate(Condition));
  Cases.emplace_back(G).assume(Condition);
  return Cases;
}

} // namespace catalia::induct
