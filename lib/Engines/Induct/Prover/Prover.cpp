//===- Prover.cpp - Prove claims by induction -----------------------------===//
// An induction fixes only an order. Cases are split as stuck calls demand, and
// the hypothesis is assumed at any smaller instance that matches the sequent,
// as in cyclic provers (Jones, Ong and Ramsay, "CycleQ", PLDI 2022). A case
// that stays stuck is generalised to a lemma, which is proved in the same way.
// For `rev(rev(x)) = x`, the case `cons(a, l)` is stuck at `rev(snoc(rev(l),
// a)) = cons(a, l)`. That gives the lemma `rev(snoc(y, a)) = cons(a, rev(y))`,
// which a second induction proves.
//===----------------------------------------------------------------------===//

#include "Prover.h"
#include "llvm/Support/SaveAndRestore.h"

namespace catalia::induct {

struct Prover::Attempt {
  Steps &Log;
  /// Null where there is no induction.
  const Claim *Own = nullptr;
  InductionOrder Order = {};
  /// Set when a case passes a test, so that the claim is false.
  bool IsFalse = false;
};

bool Prover::mustStop() const {

  return End.expired() || P.numExpressions() > limits::MaxExpressions;
}

/// Whether the two sides of some equation cannot have the same size.
static bool differsInSize(Theory &Known, Steps &Log, const Sequent &G) {
  ExprPool &P = Known.P;
  size_t Mark = Log.size();
  Sequent Measured = G;
  for (const Fact &F : G.Facts)
    if (Expr Size = isDataEquation(F.Literal)
                        ? Known.Sizes.lookup(F.Literal->Args[0]->Ty)
                        : nullptr)
      // The equation itself would rewrite one size to the other.
      Measured.assume(
          Rewriter(Known, Log)(P.equal(P.rebuild(Size, F.Literal->Args[0]),
                                       P.rebuild(Size, F.Literal->Args[1]))));
  if (Measured.Facts.size() > G.Facts.size() && Measured.simplify())
    return true;
  Log.resize(Mark);
  return false;
}

bool Prover::closes(Attempt &A, Sequent &G) {
  if (G.simplify())
    return true;
  for (unsigned Round = 0; Round < limits::NumInstanceRounds; ++Round) {
    bool Grew = A.Own && assumeHypotheses(Known, A.Log, G, *A.Own, A.Order);
    if (Grew && G.simplify())
      return true;
    if (!assumeLemmas(Known, A.Log, G) && !Grew)
      break;
    if (G.simplify())
      return true;
  }
  return !Known.Sizes.empty() && differsInSize(Known, A.Log, G);
}

bool Prover::solveCases(Attempt &A, const Sequent &G, Expr Subject, Effort Left,
                        unsigned Depth) {
  size_t Mark = A.Log.size();
  for (Sequent &Case : makeCases(P, G, Subject))
    if (!solve(A, std::move(Case), Left, Depth + 1)) {
      A.Log.resize(Mark);
      return false;
    }
  return true;
}

bool Prover::speculate(Attempt &A, const Sequent &G, Effort Left) {
  Exprs Literals = G.literals();
  if (sizeOf(Literals) > limits::MaxGeneralizedSize)
    return false;
  if ((A.IsFalse = Tests.satisfies(Literals)))
    return false;
  if (RecordsStuckCalls && Stuck.size() < limits::MaxStuckCalls)
    for (Expr Call : collect(Literals, Kind::Call))
      Stuck.insert(Call);
  --Left.Nesting;
  Left.Work /= limits::NestingShare;
  size_t Mark = A.Log.size();
  for (const Exprs &Conjecture : proposeLemmas(Known, Tests, A.Log, G))
    if (proveByLemma(Conjecture, A.Log, Left))
      return true;
  A.Log.resize(Mark);
  return false;
}

bool Prover::solve(Attempt &A, Sequent G, Effort Left, unsigned Depth) {
  if (A.IsFalse || Depth > limits::MaxSplitDepth || work() > WorkLimit ||
      mustStop())
    return false;
  if (closes(A, G))
    return true;
  Splits Next = findSplits(Known, A.Log, G);
  if (Next.Finite)
    return solveCases(A, G, Next.Finite, Left, Depth);

  Effort Deeper = Left;
  --Deeper.Unrollings;
  ArrayRef<Split> Choices =
      ArrayRef(Next.Unrolling)
          .take_front(Left.Unrollings ? limits::MaxSplitChoices : 0);
  for (const Split &Choice : Choices)
    if (solveCases(A, G, Choice.Subject, {0, Deeper.Unrollings, Left.Work},
                   Depth))
      return true;
  if (Left.Nesting == 0 || work() > WorkLimit)
    return false;
  if (speculate(A, G,
                {Left.Nesting, std::max(Left.Unrollings, limits::MinUnrollings),
                 Left.Work}))
    return true;
  auto *Completing = llvm::find_if(Next.Unrolling, [&](const Split &S) {
    // Cases of a call's result seldom generalise well, so they come late.
    return S.Completes &&
           (S.Subject->isVar() || !isData(S.Subject->Ty) || Left.Nesting > 1);
  });
  return Left.Unrollings > 0 && Completing != Next.Unrolling.end() &&
         solveCases(A, G, Completing->Subject, Deeper, Depth);
}

SmallVector<InductionOrder> Prover::findOrders(const Claim &C) {
  SmallVector<InductionOrder> Orders;
  for (Expr Call : collect(C.Literals, Kind::Call)) {
    const Function &F = P.Functions[Call->Data];
    if (!F.Measure || !F.isUsable())
      continue;
    Expr Measure = Binding(F.Params, Call->Args).apply(P, F.Measure);
    if (Measure->Size == F.Measure->Size &&
        llvm::none_of(Orders, [&](const InductionOrder &O) {
          return O.Measure == Measure;
        }))
      Orders.push_back({{}, Measure});
  }
  Steps Scratch;
  Sequent Root(Known, Scratch, C.Literals);
  SmallVector<unsigned> Ranked;
  auto Rank = [&](Expr Var) {
    unsigned At = llvm::find(C.Params, Var) - C.Params.begin();
    if (At < C.Params.size() && Var->Ty != BoolType && !P.isOpaque(Var->Ty) &&
        !llvm::is_contained(Ranked, At))
      Ranked.push_back(At);
  };
  for (const Split &S : findSplits(Known, Scratch, Root).Unrolling)
    Rank(S.Subject->isComparison()
             ? Polynomial(S.Subject->Args[0]).Terms[0].first
             : S.Subject);
  size_t NumMajor = Ranked.size();
  for (Expr Param : C.Params)
    if (isData(Param->Ty))
      Rank(Param);
  // A counter that may be negative need not fall, so data may have to.
  if (llvm::any_of(Ranked,
                   [&](unsigned At) { return C.Params[At]->Ty == IntType; }))
    NumMajor = Ranked.size();
  for (size_t Major = 0; Major < NumMajor; ++Major) {
    SmallVector<unsigned> Positions = Ranked;
    std::rotate(Positions.begin(), Positions.begin() + Major,
                Positions.begin() + Major + 1);
    Orders.push_back({Positions});
  }
  return Orders;
}

std::optional<unsigned> Prover::tryInductions(const Claim &C, Effort Budget,
                                              bool &IsFalse) {
  SmallVector<InductionOrder> Orders = findOrders(C);
  if (Orders.empty())
    Orders.emplace_back();
  for (unsigned Nesting : {0U, Budget.Nesting}) {
    for (const InductionOrder &Order : Orders) {
      uint64_t Share = Budget.Work /
                       (Nesting < Budget.Nesting ? limits::QuickShare : 1) /
                       std::min<size_t>(Orders.size(), limits::FullInductions);
      llvm::SaveAndRestore Limit(WorkLimit,
                                 std::min(WorkLimit, work() + Share));
      Steps Log;
      bool IsStructural = !Order.Positions.empty();
      Attempt A{Log, IsStructural || Order.Measure ? &C : nullptr, Order};
      Sequent Root(Known, Log, C.Literals);
      Root.Current = C.Params;
      Effort Left{Nesting, Budget.Unrollings, Budget.Work};
      Expr First = IsStructural ? C.Params[Order.Positions[0]] : nullptr;
      if (Order.Measure) {
        // The measure falls only once the function has unfolded.
        Splits Next = findSplits(Known, Log, Root);
        First = Next.Unrolling.empty() ? nullptr : Next.Unrolling[0].Subject;
      }
      if (First ? solveCases(A, Root, First, Left, 0)
                : solve(A, Root, Left, 0)) {
        Report("lemma " + Twine(Known.Lemmas.size() + 1) + ": " +
               showClaim(P, C.Literals));
        return Known.add({C, std::move(Log), Order.Measure});
      }
      if ((IsFalse = A.IsFalse))
        return std::nullopt;
    }
    if (Budget.Nesting == 0)
      break;
  }
  return std::nullopt;
}

std::optional<unsigned> Prover::proveClaim(const Claim &C, Effort Budget) {
  Expr Key = P.tuple(C.Literals);
  Record Old = Records.lookup(Key);
  if (Old.State == Record::Proved)
    return Old.Lemma;
  if (Old.State != Record::Open || work() > WorkLimit ||
      (Old.Epoch == Epoch && Old.Nesting >= Budget.Nesting))
    return std::nullopt;
  Records[Key].State = Record::Active;
  bool IsFalse = Old.Epoch == 0 && Tests.satisfies(C.Literals);
  std::optional<unsigned> Lemma =
      IsFalse ? std::nullopt : tryInductions(C, Budget, IsFalse);
  Records[Key] = {Lemma     ? Record::Proved
                  : IsFalse ? Record::False
                            : Record::Open,
                  Lemma.value_or(0), Epoch, Budget.Nesting};
  return Lemma;
}

bool Prover::proveByLemma(ArrayRef<Expr> Literals, Steps &Log, Effort Budget) {
  size_t Mark = Log.size();
  std::optional<Exprs> Simple = simplifyLiterals(Known, Log, Literals);
  if (!Simple)
    return true;
  CanonicalForm Form(P, *Simple);
  if (std::optional<unsigned> Lemma =
          proveClaim({Form.Params, Form.Literals}, Budget)) {
    Log.push_back(P.cite(*Lemma, Form.Args));
    return true;
  }
  Log.resize(Mark);
  return false;
}

bool Prover::proveLemma(ArrayRef<Expr> Literals, Effort Budget) {
  llvm::SaveAndRestore Limit(WorkLimit,
                             work() + limits::LemmaWorkFactor * Budget.Work);
  Steps Log;
  Attempt A{Log};
  Sequent G(Known, Log, Literals);
  {
    // What follows from the lemmas by a few cases is not worth keeping.
    llvm::SaveAndRestore Brief(WorkLimit,
                               work() + Budget.Work / limits::TrivialShare);
    if (closes(A, G) ||
        (G.Facts.size() == 1 &&
         collect(G.literals(), Kind::Call) != collect(Literals, Kind::Call) &&
         solve(A, G, {0, 0, 0}, 0)))
      return true;
  }
  return proveByLemma(Literals, Log, Budget);
}

bool Prover::prove(ArrayRef<Expr> Literals, Steps &Log, Effort Budget) {
  llvm::SaveAndRestore Limit(WorkLimit,
                             work() + limits::ClauseWorkFactor * Budget.Work);
  llvm::SaveAndRestore Recording(RecordsStuckCalls, true);
  size_t Mark = Log.size();
  Attempt A{Log};
  Sequent G(Known, Log, Literals);
  if (closes(A, G))
    return true;
  {
    llvm::SaveAndRestore Brief(WorkLimit,
                               work() + Budget.Work / limits::QuickShare);
    if (solve(A, G, {0, 1, Budget.Work}, 0))
      return true;
  }
  Effort Outer{Budget.Nesting + 1, Budget.Unrollings,
               limits::NestingShare * Budget.Work};
  if (speculate(A, G, Outer) || proveByLemma(G.literals(), Log, Budget))
    return true;
  Outer.Unrollings = 0;
  if (findSplits(Known, Log, G).Finite && solve(A, G, Outer, 0))
    return true;
  Log.resize(Mark);
  return false;
}

} // namespace catalia::induct
