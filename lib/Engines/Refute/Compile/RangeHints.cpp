//===- RangeHints.cpp - Bound the integers that a rule can derive ---------===//
// With `even(0). even(n + 2) :- even(n).` the goal `even(-1)` descends for
// ever. An interval analysis shows that the second rule needs at least 2.
//===----------------------------------------------------------------------===//

#include "Engines/Shared/Interval.h"
#include "Rules.h"

using namespace catalia;
using namespace catalia::refute;

namespace {
using Box = SmallVector<Interval, 4>;

class RangeAnalysis {
public:
  explicit RangeAnalysis(RuleSet &Set)
      : Set(Set), Derived(Set.Relations.size()) {}

  void run() {
    constexpr unsigned MaxRounds = 32;
    for (unsigned Round = 0; Round < MaxRounds; ++Round)
      if (!grow())
        return addHints();
  }

private:
  struct Summary {
    std::optional<Box> Args;
    unsigned NumChanges = 0;
  };

  Interval rangeOf(Term Pattern) const {
    if (!Pattern.is(Op::Numeral) || abs(Pattern.value()) >= Infinity)
      return Vars.lookup(Pattern);
    return {int64_t(Pattern.value()), int64_t(Pattern.value())};
  }

  bool narrow(Term Pattern, Interval To) {
    if (To == Interval())
      return true;
    To = To.meet(rangeOf(Pattern));
    Vars[Pattern] = To;
    return !To.isEmpty();
  }

  bool narrowSum(const Literal &L, int64_t Sign) {
    LeastSum Least(Sign * L.Constant);
    Box Parts;
    for (auto [Factor, Arg] : llvm::zip_equal(L.Factors, L.Args))
      Least.add(Sign * Factor, Parts.emplace_back(rangeOf(Arg)));
    for (auto [Factor, Arg, Part] : llvm::zip_equal(L.Factors, L.Args, Parts))
      if (!narrow(Arg, Least.limit(Sign * Factor, Part)))
        return false;
    return true;
  }

  /// Nothing if the rule cannot apply yet.
  std::optional<Box> evaluate(const ModedRule &R) {
    Vars.clear();
    for (const Literal &L : R.Body) {
      if (!L.isCall())
        continue;
      if (!Derived[L.Callee].Args)
        return std::nullopt;
      for (auto [Arg, Range] : llvm::zip_equal(L.Args, *Derived[L.Callee].Args))
        if (!narrow(Arg, Range))
          return std::nullopt;
    }
    for (const Literal &L : R.Body) {
      bool IsEquation = L.Kind == LiteralKind::Zero;
      if ((IsEquation || L.Kind == LiteralKind::NonPositive) &&
          (!narrowSum(L, 1) || (IsEquation && !narrowSum(L, -1))))
        return std::nullopt;
    }
    Box Head;
    for (Term Arg : R.Head)
      Head.push_back(Arg.sort().isInt() ? rangeOf(Arg) : Interval());
    return Head;
  }

  static bool widen(Summary &Known, const Box &Added) {
    constexpr unsigned Patience = 2;
    if (!Known.Args) {
      Known.Args = Added;
      return true;
    }
    bool Changed = false, Jumps = Known.NumChanges >= Patience;
    for (auto [Old, New] : llvm::zip_equal(*Known.Args, Added)) {
      Changed |= New.Low < Old.Low || New.High > Old.High;
      if (New.Low < Old.Low)
        Old.Low = !Jumps ? New.Low : New.Low >= 0 ? 0 : -Infinity;
      if (New.High > Old.High)
        Old.High = Jumps ? Infinity : New.High;
    }
    Known.NumChanges += Changed;
    return Changed;
  }

  bool grow() {
    bool Changed = false;
    for (auto [Owner, Known] : llvm::zip_equal(Set.Relations, Derived))
      for (const ModedRule &R : Owner.Rules)
        if (std::optional<Box> Head = evaluate(R))
          Changed |= widen(Known, *Head);
    return Changed;
  }

  void addHints() {
    for (Relation &Owner : Set.Relations)
      llvm::erase_if(Owner.Rules, [&](ModedRule &R) {
        std::optional<Box> Head = evaluate(R);
        if (Head && llvm::any_of(R.Body, std::mem_fn(&Literal::isCall)))
          for (auto [Arg, Range] : llvm::zip_equal(R.Head, *Head))
            if (Arg.isVariable())
              addHints(R, Arg, Range);
        return !Head;
      });
  }

  static void addHints(ModedRule &R, Term Var, Interval Range) {
    if (Range.Low != -Infinity)
      R.Hints.push_back({LiteralKind::NonPositive, {Var}, 0, {-1}, Range.Low});
    if (Range.High != Infinity)
      R.Hints.push_back({LiteralKind::NonPositive, {Var}, 0, {1}, -Range.High});
  }

  RuleSet &Set;
  std::vector<Summary> Derived;
  llvm::SmallDenseMap<Term, Interval, 16> Vars;
};
} // namespace

void refute::addRangeHints(RuleSet &Set) { RangeAnalysis(Set).run(); }
