//===- LimitInstances.cpp - Instances for "from some point on" ------------===//
// A model speaks of the sum of a map as `exists from. forall n >= from. ...`,
// where `n` bounds the keys that are added up. A conclusion of that form is
// tried from the greatest of the premises' points and the clause's keys, and
// the premises are used at the `n` for which it would fail.
//
// The lemmas that serve here have an `n` as their last parameter. Any other
// parameter that their trigger leaves open is a key.
// A poor choice here loses a proof, and cannot make a wrong one.
//===----------------------------------------------------------------------===//

#include "Check/Kernel/Facts.h"
#include "catalia/Check/Instances.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

/// Instances of one lemma for one term.
static constexpr size_t MaxKeyTuples = 150;

/// Whether \p T is `forall n. ...` about a function of an array and `n`.
static bool isAboutLateValues(Term T) {
  bool Found = false;
  if (T.is(Op::Forall) && T.args().size() == 2 && T[0].sort().isInt())
    walk(T.body(), [&](Term Part) {
      Found |= Part.is(Op::Function) && Part.args().size() == 2 &&
               Part[0].sort().isArray() && Part[1] == T[0];
      return !Found && Part.has(Feature::Function);
    });
  return Found;
}

static bool isLimit(Term T) {
  return T.is(Op::Exists) && T.args().size() == 2 && T[0].sort().isInt() &&
         isAboutLateValues(T.body());
}

namespace {
class LimitChooser {
public:
  explicit LimitChooser(Facts &Into) : Into(Into), Ctx(Into.theory().Ctx) {}

  bool run(Term Goal, bool PairsKeys) {
    SmallVector<Term> Premises = collect(isAboutLateValues);
    SmallVector<Term> Conclusions = collect(isLimit);
    if (Premises.empty() && Conclusions.empty())
      return false;
    for (Term Access : collect([](Term T) {
           return (T.is(Op::Select) || T.is(Op::Store)) && T[1].sort().isInt();
         }))
      Keys.insert(Access[1]);
    Keys.insert(Ctx.getInt(0));
    Reaches.push_back(choosePoint(Goal));
    for (Term Conclusion : Conclusions)
      Into.instantiate(Conclusion, Reaches[0]);
    for (Term Late : collect(isAboutLateValues))
      if (!llvm::is_contained(Premises, Late))
        llvm::append_range(Reaches, Into.nameCounterexample(Late));
    for (Term Premise : Premises)
      for (Term Reach : Reaches)
        Into.instantiate(Premise, Reach);
    // A later lemma may mention terms that an earlier one is about.
    for (const Lemma *L : llvm::reverse(Into.theory().Proved))
      if (L->Trigger && !L->Params.empty() && L->Params.back().sort().isInt())
        instantiate(*L, PairsKeys);
    return true;
  }

private:
  /// The subterms of the facts that pass \p Test and have no bound variable.
  SmallVector<Term> collect(function_ref<bool(Term)> Test) const {
    SmallVector<Term> Roots;
    for (const Obligation::Fact &Fact : Into.obligation().Facts)
      Roots.push_back(Fact.Formula);
    SmallVector<Term> Vars = findBoundVariables(Roots);
    DenseSet<Term> Bound(Vars.begin(), Vars.end());
    SmallVector<Term> Found;
    walk(Roots, [&](Term T) {
      if (Test(T) && llvm::none_of(findFreeVariables(T), [&](Term Var) {
            return Bound.contains(Var);
          }))
        Found.push_back(T);
      return true;
    });
    return Found;
  }

  Term choosePoint(Term Goal) const {
    Term Point = Ctx.getInt(0);
    auto Raise = [&](Term To) {
      Point = Ctx.makeIte(Ctx.make(Op::Le, {Point, To}), To, Point);
    };
    SmallVector<Term> Given = findFreeVariables(Goal);
    for (Term Var : findFreeVariables(Into.obligation().Facts[0].Formula))
      if (Var.sort().isInt() && !llvm::is_contained(Given, Var))
        Raise(Var);
    for (Term Key : Keys) {
      Raise(Ctx.make(Op::Neg, Key));
      Raise(Ctx.makeSum({Key, Ctx.getInt(1)}));
    }
    return Point;
  }

  void instantiate(const Lemma &L, bool PairsKeys) {
    for (Term Subject : collect([&](Term T) {
           return T.op() == L.Trigger.op() && T.symbol() == L.Trigger.symbol();
         })) {
      TermMap Found;
      if (!matchTrigger(L.Trigger, Subject, Found))
        continue;
      auto AddAll = [&](ArrayRef<Term> AtKeys) {
        SmallVector<SmallVector<Term>> Choices;
        for (Term Param : L.Params) {
          if (Found.contains(Param))
            Choices.push_back({Found[Param]});
          else if (Param.sort().isInt())
            Choices.emplace_back(Param == L.Params.back() ? Reaches : AtKeys);
          else
            return;
        }
        for (ArrayRef<Term> Args : combineChoices(Choices, MaxKeyTuples))
          Into.instantiate(L, Args);
      };
      if (PairsKeys)
        AddAll(Keys.getArrayRef());
      for (Term Key : Keys)
        AddAll(Key);
    }
  }

  Facts &Into;
  Context &Ctx;
  llvm::SetVector<Term> Keys;
  /// The values of `n`.
  SmallVector<Term> Reaches;
};
} // namespace

bool catalia::addLimitInstances(Facts &Into, Term Goal, unsigned Level) {
  return LimitChooser(Into).run(Goal, /*PairsKeys=*/Level > 0);
}
