//===- Acceleration.cpp - Replace counting loops by arithmetic ------------===//
// If the only recursive rule of a relation adds constants to its arguments,
// then k rounds add k times as much:
//
//   even(0).  even(n + 2) :- even(n).     becomes     even(2k) :- k >= 0.
//
// A convex guard holds in all rounds if it does in the first and in the last.
// The rounds are spelt out later, for the calls in the final derivation alone.
//===----------------------------------------------------------------------===//

#include "Rules.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
struct Condition {
  LiteralKind Kind;
  LinearSum Sum;
};
using System = std::vector<Condition>;
} // namespace

static LinearSum sumOf(const Literal &L) {
  LinearSum Sum{{}, Integer(L.Constant)};
  for (auto [Arg, Factor] : llvm::zip_equal(L.Args, L.Factors))
    Sum.add(Arg, Integer(Factor));
  return Sum;
}

/// Nothing unless all but the calls are linear constraints.
static std::optional<System> conditionsOf(const ModedRule &R) {
  System All;
  for (const Literal &L : R.Body) {
    if (L.isLinear())
      All.push_back({L.Kind, sumOf(L)});
    else if (!L.isCall())
      return std::nullopt;
  }
  return All;
}

/// Uses equations to remove the variables that are not \p Kept.
static void eliminateOthers(System &Conditions, ArrayRef<Term> Kept) {
  for (size_t Index = 0; Index < Conditions.size(); ++Index) {
    if (Conditions[Index].Kind != LiteralKind::Zero)
      continue;
    LinearSum Pivot = Conditions[Index].Sum;
    auto Unit = llvm::find_if(Pivot.Coefficients, [&](const auto &Part) {
      return abs(Part.second) == 1 && !llvm::is_contained(Kept, Part.first);
    });
    if (Unit == Pivot.Coefficients.end())
      continue;
    for (auto &[Kind, Sum] : Conditions) {
      auto Found = Sum.Coefficients.find(Unit->first);
      if (Found == Sum.Coefficients.end())
        continue;
      Integer Times = -Found->second * Unit->second;
      Sum.Constant += Times * Pivot.Constant;
      for (const auto &[Var, Factor] : Pivot.Coefficients)
        Sum.add(Var, Times * Factor);
    }
  }
  llvm::erase_if(Conditions, [](const Condition &C) {
    return C.Kind == LiteralKind::Zero && C.Sum.Coefficients.empty() &&
           C.Sum.Constant == 0;
  });
}

/// Returns false if a number is too large.
static bool addConditions(ModedRule &R, const System &Conditions) {
  for (const auto &[Kind, Sum] : Conditions) {
    if (abs(Sum.Constant) >= Literal::MaxFactor)
      return false;
    Literal &L = R.Body.emplace_back(Literal{Kind});
    L.Constant = int64_t(Sum.Constant);
    for (const auto &[Var, Factor] : Sum.Coefficients) {
      if (abs(Factor) >= Literal::MaxFactor)
        return false;
      L.Args.push_back(Var);
      L.Factors.push_back(int64_t(Factor));
    }
  }
  return true;
}

namespace {
class Loop {
public:
  Loop(Context &Ctx, const ModedRule &Round)
      : Ctx(Ctx), Round(Round),
        Params(Ctx.makeVariables("x", getSorts(Round.Head))),
        Count(Ctx.makeVariable("rounds", Ctx.intSort())) {}

  /// Whether each round adds the same amounts, under a convex guard.
  bool analyze(const Literal &Call) {
    std::optional<System> All = conditionsOf(Round);
    if (!All)
      return false;
    SmallVector<Term> Counters;
    for (auto [Param, After, Before] :
         llvm::zip_equal(Params, Round.Head, Call.Args)) {
      if (Param.sort().isInt()) {
        All->push_back(
            {LiteralKind::Zero, LinearSum::difference(Param, After)});
        Counters.push_back(Param);
        // The change is no condition: it only undergoes the substitutions.
        All->push_back(
            {LiteralKind::Call, LinearSum::difference(After, Before)});
      } else if (After != Before || !After.isVariable() ||
                 llvm::count(Round.Head, After) != 1) {
        return false;
      }
    }
    eliminateOthers(*All, Params);
    const Term *Counter = Counters.begin();
    for (Condition &C : *All) {
      if (C.Kind == LiteralKind::Call && C.Sum.Coefficients.empty())
        Strides[*Counter++] = C.Sum.Constant;
      else if (isGuard(C))
        Guards.push_back(std::move(C));
      else
        return false;
    }
    return true;
  }

  /// Adds the rules for \p Start followed by any number of rounds.
  bool summarize(const ModedRule &Start,
                 std::vector<ModedRule> &Summary) const {
    std::optional<System> All = conditionsOf(Start);
    if (!All)
      return false;
    ModedRule Whole{Start.Head};
    for (auto [Param, Arg] : llvm::zip_equal(Params, Whole.Head)) {
      if (!Param.sort().isInt())
        continue;
      LinearSum Moved = LinearSum::difference(std::exchange(Arg, Param), Param);
      Moved.add(Count, Strides.at(Param));
      All->push_back({LiteralKind::Zero, Moved});
    }
    All->push_back({LiteralKind::NonPositive,
                    LinearSum::difference(Ctx.getInt(!Guards.empty()), Count)});
    for (const Condition &Last : Guards) {
      Condition First = Last;
      for (const auto &[Param, Factor] : Last.Sum.Coefficients) {
        First.Sum.add(Count, -Factor * Strides.at(Param));
        First.Sum.Constant += Factor * Strides.at(Param);
      }
      All->insert(All->end(), {First, Last});
    }
    if (!Guards.empty())
      Summary.push_back({Start.Head, Start.Body});
    SmallVector<Term> Kept = findFreeVariables(Whole.Head);
    eliminateOthers(*All, Kept);
    return addConditions(Summary.emplace_back(std::move(Whole)), *All);
  }

private:
  bool isGuard(const Condition &C) const {
    return (C.Kind == LiteralKind::Zero ||
            C.Kind == LiteralKind::NonPositive) &&
           llvm::all_of(C.Sum.Coefficients, [&](const auto &Part) {
             return llvm::is_contained(Params, Part.first);
           });
  }

  Context &Ctx;
  const ModedRule &Round;
  SmallVector<Term> Params;
  Term Count;
  std::map<Term, Integer> Strides;
  /// On the arguments after a round.
  System Guards;
};
} // namespace

/// No rules unless the relation is a counting loop.
static std::vector<ModedRule> summarizeLoop(Context &Ctx, const Relation &Owner,
                                            unsigned Index) {
  const ModedRule *Round = nullptr;
  const Literal *Call = nullptr;
  for (const ModedRule &R : Owner.Rules)
    for (const Literal &L : R.Body) {
      if (!L.isCall())
        continue;
      if (Round || L.Callee != Index)
        return {};
      std::tie(Round, Call) = std::pair(&R, &L);
    }
  if (!Round || llvm::any_of(Round->Head,
                             [](Term Arg) { return Arg.is(Op::Constructor); }))
    return {};
  Loop Counter(Ctx, *Round);
  if (!Counter.analyze(*Call))
    return {};
  std::vector<ModedRule> Summary;
  for (const ModedRule &Start : Owner.Rules)
    if (&Start != Round && !Counter.summarize(Start, Summary))
      return {};
  for (ModedRule &R : Summary)
    R.Deferred.push_back({LiteralKind::Call, R.Head, Index});
  return Summary;
}

/// Puts the constraints of \p Summary where the caller's guards can see them.
static void inlineSummary(Context &Ctx, const ModedRule &Summary,
                          const Literal &Call, ModedRule &Caller) {
  TermMap Renamed;
  for (auto [Param, Arg] : llvm::zip_equal(Summary.Head, Call.Args))
    Renamed[Param] = Arg;
  for (Literal L : Summary.Body) {
    for (Term &Arg : L.Args) {
      Term &Known = Renamed[Arg];
      Arg = Known = Known ? Known : Ctx.cloneVariable(Arg);
    }
    Caller.Body.push_back(std::move(L));
  }
  Caller.Deferred.push_back(Call);
}

void refute::accelerateLoops(Context &Ctx, RuleSet &Set) {
  DenseMap<unsigned, unsigned> Summaries;
  for (unsigned Index : llvm::seq<unsigned>(Set.Relations.size()))
    if (auto Rules = summarizeLoop(Ctx, Set.Relations[Index], Index);
        !Rules.empty())
      Summaries[Index] =
          Set.add({Set.Relations[Index].Arity, std::move(Rules)});
  if (Summaries.empty())
    return;
  for (auto [Index, Owner] : llvm::enumerate(Set.Relations)) {
    if (Summaries.contains(Index))
      continue;
    for (ModedRule &R : Owner.Rules)
      for (Literal &L : std::exchange(R.Body, {})) {
        if (unsigned Summary = L.isCall() ? Summaries.lookup(L.Callee) : 0) {
          ArrayRef<ModedRule> Rules = Set.Relations[Summary].Rules;
          if (Rules.size() == 1 && llvm::all_of(Rules[0].Head, [](Term Arg) {
                return Arg.sort().isInt();
              })) {
            inlineSummary(Ctx, Rules[0], L, R);
            continue;
          }
          L.Callee = Summary;
        }
        R.Body.push_back(std::move(L));
      }
  }
}
