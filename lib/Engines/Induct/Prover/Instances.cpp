//===- Instances.cpp - Assume instances of lemmas and of the hypothesis ---===//
// A claim's calls serve as triggers, as in an SMT solver. If the claim speaks
// of `revOnto(x, acc)`, and the case `x = cons(a, l)` calls `revOnto(l, cons(a,
// acc))`, then the hypothesis is assumed at l and `cons(a, acc)`. An instance
// of the hypothesis is always smaller in the induction's order.
//===----------------------------------------------------------------------===//

#include "Tactics.h"

namespace catalia::induct {

/// The calls, and the equations that take the result of a call apart.
static Exprs findTriggers(ArrayRef<Expr> Literals) {
  Exprs Triggers = collect(Literals, Kind::Call);
  for (Expr Literal : Literals)
    if (isDataEquation(Literal) && llvm::any_of(Literal->Args, [](Expr Side) {
          return Side->is(Kind::Ctor) && !Side->HasCall;
        }))
      Triggers.push_back(Literal);
  return Triggers;
}

namespace {
/// Finds the ways in which calls of a claim match calls of a sequent.
class TriggerSearch {
public:
  TriggerSearch(Theory &Known, const Claim &Matched, ArrayRef<Expr> Subjects)
      : Known(Known), Params(Matched.Params),
        Patterns(findTriggers(Matched.Literals)), Subjects(Subjects) {
    sortStably(Patterns, [](Expr A, Expr B) { return A->Size > B->Size; });
    extend(0);
  }

  /// The number of the claim's calls that the sequent has for these arguments.
  unsigned score(ArrayRef<Expr> Args) const {
    Binding Instance(Params, Args);
    unsigned Total = 0;
    for (Expr Pattern : Patterns)
      Total += llvm::is_contained(Subjects, Instance.apply(Known.P, Pattern));
    return Total;
  }

  /// Whether the sequent has one of the claim's largest calls for these
  /// arguments.
  bool hasLargestCall(ArrayRef<Expr> Args) const {
    Binding Instance(Params, Args);
    return llvm::any_of(Patterns, [&](Expr Pattern) {
      return Pattern->Size == Patterns[0]->Size &&
             llvm::is_contained(Subjects, Instance.apply(Known.P, Pattern));
    });
  }

  /// A value for each parameter, or null where no match gave one.
  std::vector<Exprs> Matches;

private:
  bool isBound(Expr E) const {
    return E->isVar()
               ? Found.lookup(E) != nullptr
               : llvm::all_of(E->Args, [&](Expr A) { return isBound(A); });
  }

  void extend(size_t Next) {
    if (++Visits > limits::MaxTriggerVisits)
      return;
    ++Known.Work;
    while (Next < Patterns.size() && isBound(Patterns[Next]))
      ++Next;
    if (Next == Patterns.size()) {
      Exprs Args;
      for (Expr Param : Params)
        Args.push_back(Found.lookup(Param));
      if (Found.size() > 0 && !llvm::is_contained(Matches, Args))
        Matches.push_back(Args);
      return;
    }
    size_t Before = Found.size();
    for (Expr Subject : Subjects) {
      if (match(Known.P, Patterns[Next], Subject, Found))
        extend(Next + 1);
      Found.truncate(Before);
    }
    extend(Next + 1);
  }

  Theory &Known;
  ArrayRef<Expr> Params;
  Exprs Patterns;
  ArrayRef<Expr> Subjects;
  Binding Found;
  unsigned Visits = 0;
};

/// A value below a parameter, and how the lemma's proof can name it.
struct SmallerValue {
  Expr Value, Path, Guard;
};

struct Hypothesis {
  Exprs Args;
  /// The step to log.
  Expr Step;
  unsigned Score;
  /// The argument that is smaller, if it is one alone.
  Expr Lowered;
};
} // namespace

static void listParts(ExprPool &P, SmallerValue Whole,
                      SmallVectorImpl<SmallerValue> &Parts) {
  if (!Whole.Value->is(Kind::Ctor))
    return;
  Expr Guard = P.both(Whole.Guard, P.is(Whole.Value->Data, Whole.Path));
  for (auto [Position, Part] : llvm::enumerate(Whole.Value->Args)) {
    if (!isData(Part->Ty))
      continue;
    Parts.push_back(
        {Part, P.field(Whole.Value->Data, Position, Whole.Path), Guard});
    listParts(P, Parts.back(), Parts);
  }
}

static SmallVector<SmallerValue> findSmallerValues(ExprPool &P, Expr Param,
                                                   Expr Current) {
  SmallVector<SmallerValue> Parts;
  listParts(P, {Current, Param, P.boolean(true)}, Parts);
  llvm::erase_if(Parts,
                 [&](const auto &S) { return S.Value->Ty != Param->Ty; });
  if (Current->Ty == NatType && !Current->Args.empty() &&
      Current->is(Kind::Sum))
    for (int64_t Step = 1;
         Step <= std::min(Current->Data, limits::MaxInductionStep); ++Step) {
      Expr Path = P.offset(Param, -Step);
      Parts.push_back(
          {P.offset(Current, -Step), Path, P.atMost(P.number(0), Path)});
    }
  return Parts;
}

/// Makes \p H a step that the checker sees to be smaller, if it is smaller.
static bool justifyStructurally(ExprPool &P, const Sequent &G, const Claim &Own,
                                const InductionOrder &Order, Hypothesis &H) {
  Exprs Cited = H.Args;
  for (unsigned At : Order.Positions) {
    Cited[At] = Own.Params[At];
    if (H.Args[At] == G.Current[At])
      continue;
    for (auto [Value, Path, Guard] :
         findSmallerValues(P, Own.Params[At], G.Current[At]))
      if (Value == H.Args[At]) {
        Cited[At] = Path;
        H.Step = P.tuple({Guard, P.cite(OwnHypothesis, Cited)});
        H.Lowered = Value;
        return true;
      }
    break;
  }
  return false;
}

/// Whether \p G is contradictory in each case of the conditions in \p Value.
static bool refuteByCases(Theory &Known, Steps &Log, Sequent G, Expr Value,
                          unsigned Splits) {
  if (G.simplify())
    return true;
  for (unsigned Round = 0; Round < limits::NumMeasureRounds; ++Round)
    if (assumeLemmas(Known, Log, G) && G.simplify())
      return true;
  Exprs Choices = collect(G.makeRewriter()(Value), Kind::Ite);
  return Splits > 0 && !Choices.empty() &&
         llvm::all_of(
             makeCases(Known.P, G, Choices[0]->Args[0]), [&](Sequent &Case) {
               return refuteByCases(Known, Log, Case, Value, Splits - 1);
             });
}

static bool justifyByMeasure(Theory &Known, Steps &Log, const Sequent &G,
                             const Claim &Own, Expr Measure, Hypothesis &H) {
  ExprPool &P = Known.P;
  Expr Before = Binding(Own.Params, G.Current).apply(P, Measure);
  Expr After = Binding(Own.Params, H.Args).apply(P, Measure);
  if (Before == After)
    return false;
  size_t Mark = Log.size();
  Sequent Otherwise = G;
  Otherwise.assume(
      P.negate(P.both(P.atMost(P.number(0), Before), P.less(After, Before))));
  bool Descends = refuteByCases(Known, Log, std::move(Otherwise), After,
                                limits::NumMeasureRounds);
  if (!Descends)
    Log.resize(Mark);
  H.Step = P.tuple({P.boolean(true), P.cite(OwnHypothesis, H.Args)});
  H.Lowered = After;
  return Descends;
}

/// The arguments worth trying: those that matching gives, and the case at hand
/// with one parameter lowered.
static std::vector<Exprs> proposeArguments(ExprPool &P, const Sequent &G,
                                           const Claim &Own,
                                           const InductionOrder &Order,
                                           std::vector<Exprs> Matches) {
  if (!Order.Measure) {
    unsigned Major = Order.Positions.front();
    Matches.emplace_back(Own.Params.size(), nullptr);
    for (size_t Index : llvm::seq(Matches.size()))
      if (!Matches[Index][Major])
        for (const SmallerValue &S :
             findSmallerValues(P, Own.Params[Major], G.Current[Major])) {
          Matches.push_back(Exprs(Matches[Index]));
          Matches.back()[Major] = S.Value;
        }
  }
  std::vector<Exprs> Result;
  for (Exprs &Args : Matches) {
    for (auto [Arg, Current] : llvm::zip_equal(Args, G.Current))
      Arg = Arg ? Arg : Current;
    if (!llvm::is_contained(Result, Args))
      Result.push_back(Args);
  }
  return Result;
}

/// Whether the arguments for natural parameters are known to be natural.
static bool fitsTypes(ArrayRef<Expr> Params, ArrayRef<Expr> Args,
                      Rewriter &Facts) {
  return llvm::all_of_zip(Params, Args, [&](Expr Param, Expr Arg) {
    return Param->Ty != NatType ||
           Facts.arithmetic().impliesNonNegative(Polynomial(Arg));
  });
}

static Expr instanceOf(ExprPool &P, const Claim &C, ArrayRef<Expr> Args) {
  return P.negate(P.all(Binding(C.Params, Args).apply(P, C.Literals)));
}

bool assumeHypotheses(Theory &Known, Steps &Log, Sequent &G, const Claim &Own,
                      const InductionOrder &Order) {
  ExprPool &P = Known.P;
  Exprs Subjects = findTriggers(G.literals());
  TriggerSearch Triggers(Known, Own, Subjects);
  std::vector<Hypothesis> Found;
  Rewriter Facts = G.makeRewriter();
  // An equation between data is no premise to split on, so it must be known.
  auto HasItsEquations = [&](ArrayRef<Expr> Args) {
    return llvm::all_of(Own.Literals, [&](Expr Literal) {
      return !isDataEquation(Literal) || Own.Literals.size() == 1 ||
             Facts(Binding(Own.Params, Args).apply(P, Literal))->isTrue();
    });
  };
  size_t Mark = Log.size();
  for (Exprs &Args : proposeArguments(P, G, Own, Order, Triggers.Matches))
    if (Hypothesis H{Args, nullptr, 0, nullptr};
        fitsTypes(Own.Params, Args, Facts) &&
        (Order.Measure || justifyStructurally(P, G, Own, Order, H)) &&
        HasItsEquations(Args)) {
      H.Score = Triggers.score(Args);
      Found.push_back(std::move(H));
    }
  Log.resize(Mark);
  sortStably(Found,
             [](const auto &A, const auto &B) { return A.Score > B.Score; });

  llvm::SmallDenseMap<Expr, std::pair<unsigned, unsigned>> UsesAndBest;
  size_t Before = G.Facts.size();
  size_t Present = llvm::count_if(
      G.Facts, [](const Fact &F) { return F.From == Source::Hypothesis; });
  Exprs Instances;
  for (Hypothesis &H : Found) {
    Expr Key = P.cite(OwnHypothesis, H.Args);
    bool IsNew = !llvm::is_contained(G.Cited, Key);
    if (Present + Instances.size() >= limits::MaxHypotheses)
      break;
    if (Order.Measure && IsNew &&
        !justifyByMeasure(Known, Log, G, Own, Order.Measure, H))
      continue;
    auto &[Uses, Best] = UsesAndBest[H.Lowered];
    Best = std::max(Best, H.Score);
    ++Uses;
    if (Uses > limits::MaxHypothesesPerValue ||
        (Uses > 1 && H.Score * 2 < Best) || !IsNew)
      continue;
    G.Cited.push_back(Key);
    Log.push_back(H.Step);
    Instances.push_back(instanceOf(P, Own, H.Args));
  }
  for (Expr Instance : Instances)
    G.assume(Instance, Source::Hypothesis);
  return G.Facts.size() > Before;
}

/// Whether a simplified instance is worth its place in a sequent with these
/// calls.
static bool isRelevant(Expr Instance, ArrayRef<Expr> Subjects) {
  Expr Subject = atomOf(Instance);
  if (Subject->is(Kind::Bool))
    return Instance->isFalse();
  unsigned Present = 0, Absent = 0;
  visit(Subject, [&](Expr E) {
    if (E->is(Kind::Call))
      ++(llvm::is_contained(Subjects, E) ? Present : Absent);
    return !E->is(Kind::Call);
  });
  if (!Subject->is(Kind::Ite))
    return Present > 0 || Absent == 0;
  // A disjunction costs a split, so it must be one on a plain condition.
  return Present > 0 && collect(Subject, Kind::Ite).size() == 1 &&
         llvm::count_if(Subject->Args, std::mem_fn(&Node::HasCall)) == 1;
}

bool assumeLemmas(Theory &Known, Steps &Log, Sequent &G) {
  ExprPool &P = Known.P;
  Exprs Subjects = findTriggers(G.literals());
  Rewriter Simplify = G.makeRewriter();
  size_t Before = G.Facts.size();
  size_t Present = llvm::count_if(
      G.Facts, [](const Fact &F) { return F.From == Source::Lemma; });
  for (unsigned Index : Known.Implications) {
    const ProvedLemma &L = Known.Lemmas[Index];
    if (llvm::none_of(Subjects,
                      [&](Expr Call) { return Call->Data == L.MainCallee; }))
      continue;
    TriggerSearch Triggers(Known, L, Subjects);
    for (const Exprs &Args : Triggers.Matches) {
      if (llvm::is_contained(Args, nullptr) || !Triggers.hasLargestCall(Args) ||
          !fitsTypes(L.Params, Args, Simplify))
        continue;
      Expr Step = P.cite(Index, Args);
      if (llvm::is_contained(G.Cited, Step))
        continue;
      size_t Mark = Log.size();
      Simplify.forget();
      Expr Instance = Simplify(instanceOf(P, L, Args));
      if (!isRelevant(Instance, Subjects) ||
          (Present >= limits::MaxLemmaInstances && !Instance->isFalse())) {
        Log.resize(Mark);
        continue;
      }
      Log.push_back(Step);
      G.Cited.push_back(Step);
      G.assume(Instance, Source::Lemma);
      if (Instance->isFalse())
        return true;
      ++Present;
    }
  }
  return G.Facts.size() > Before;
}

} // namespace catalia::induct
