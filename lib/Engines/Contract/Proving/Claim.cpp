//===- Claim.cpp - A lemma, with how to use it and how to prove it --------===//

#include "Claim.h"
#include "Engines/Contract/Limits.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::contract;

/// Whether a pattern with this operator matches terms that have the same one.
static bool isRigid(Term T) {
  return T.symbol() || T.is(Op::Select) || T.is(Op::Store) ||
         hasTrait(T, OnSequences | IntegerDivision);
}

/// The variables that a match of \p Pattern binds.
static SmallVector<Term> findBindable(Term Pattern) {
  SmallVector<Term> Vars;
  walk(Pattern, [&](Term T) {
    if (T.isVariable())
      Vars.push_back(T);
    return isRigid(T) || T.is(Op::Add) || T.is(Op::Sub);
  });
  llvm::sort(Vars);
  return Vars;
}

/// Reads `Pattern = Value` as equations for the variables of \p Pattern.
static void solve(Context &Ctx, Term Pattern, Term Value, TermMap &Solved) {
  if (Pattern.isVariable() && !contains(Value, Pattern))
    Solved.try_emplace(Pattern, Value);
  if (!Pattern.is(Op::Constructor))
    return;
  for (auto [Field, Selector] : llvm::zip_equal(
           Pattern.args(), constructorOf(Pattern.symbol()).Selectors))
    solve(Ctx, Field, Ctx.apply(Selector, Value), Solved);
}

Claim::Claim(Context &Ctx, Lemma Own) : Lemma(std::move(Own)) {
  for (Term Premise : splitDenial(Ctx, Statement))
    for (unsigned Side = 0; Premise.is(Op::Eq) && Side < 2; ++Side)
      solve(Ctx, Premise[Side], Premise[1 - Side], Determined);
  walk(Statement, [&](Term T) {
    if ((isCall(T) || T.is(Op::Select)) && T.has(Feature::Variable))
      Patterns.push_back(T);
    return !T.isQuantifier();
  });
  for (Term Pattern : Patterns) {
    SmallVector<Term> Own = findBindable(Pattern);
    if (llvm::none_of(Patterns, [&](Term Other) {
          SmallVector<Term> More = findBindable(Other);
          return More.size() > Own.size() &&
                 std::ranges::includes(More, Own, {}, &Term::id, &Term::id);
        }))
      Triggers.push_back(Pattern);
  }
}

std::vector<Order> Claim::findOrders(Program &Prog) const {
  Context &Ctx = Prog.Ctx;
  std::vector<std::pair<Order, int>> Votes;
  auto Vote = [&](Order Own, int Weight) {
    auto Same =
        llvm::find_if(Votes, [&](auto &Each) { return Each.first == Own; });
    if (Same == Votes.end())
      Votes.emplace_back(std::move(Own), Weight);
    else
      Same->second += Weight;
  };
  for (Term Call : Patterns) {
    const Function *F = isCall(Call) ? Prog.find(Call.symbol()) : nullptr;
    if (!F)
      continue;
    // A function that builds data has the recursion that the others follow.
    int Weight = Call.sort().isBool() || Call.sort().isInt() ? 4 : 6;
    Order Own;
    for (unsigned Position : F->Descending)
      if (Term Var = stripSelectors(Call[Position]);
          Var.isVariable() && !llvm::is_contained(Own.Parts, Var))
        Own.Parts.push_back(Var);
    if (!F->IsStructural && !Own.Parts.empty()) {
      SmallVector<Term> Sizes;
      for (Term Var : Own.Parts)
        Sizes.push_back(Prog.sizeOf(Var));
      Vote({{}, Ctx.makeSum(Sizes)}, 3 * Weight);
    }
    if (Own.Parts.size() > 1) {
      Vote(Own, 3 * Weight);
      Vote({{Own.Parts[1], Own.Parts[0]}}, 1);
    }
    for (Term Var : Own.Parts)
      Vote({{Var}}, Weight);
    for (unsigned Position : F->Counters) {
      Term Counter = Call[Position];
      if (Counter.isVariable() && (F->Descending.empty() || !F->IsStructural))
        Vote({{}, measureOf(Ctx, Counter)}, Weight);
    }
  }
  for (Term Param : Params)
    if (Votes.empty() && Param.sort().isDatatype() &&
        Param.sort().datatype().IsRecursive && !Patterns.empty())
      Vote({{Param}}, 0);
  sortStably(Votes, [](auto &A, auto &B) { return A.second > B.second; });
  auto Best =
      llvm::make_first_range(ArrayRef(Votes).take_front(limits::MaxOrders));
  return {Best.begin(), Best.end()};
}

Change contract::compare(const Order &Own, const Claim &Cited,
                         ArrayRef<Term> Args) {
  for (auto [Part, Theirs] : llvm::zip(Own.Parts, Cited.Lowers.Parts)) {
    Term Arg = Args[llvm::find(Cited.Params, Theirs) - Cited.Params.begin()];
    if (Arg != Part)
      return stripSelectors(Arg) == Part ? Change::Smaller : Change::Unknown;
  }
  return !Own.Parts.empty() && Own.Parts.size() == Cited.Lowers.Parts.size()
             ? Change::Same
             : Change::Unknown;
}

namespace {
/// Matching modulo the equations of a case (Detlefs, Nelson and Saxe,
/// "Simplify", 2005).
class Matcher {
public:
  using Visitor = function_ref<void(ArrayRef<Term>, ArrayRef<Term>)>;

  Matcher(Context &Ctx, const Claim &Own, const Case &Now,
          ArrayRef<Term> Defaults, Visitor Visit)
      : Ctx(Ctx), Own(Own), Now(Now), Defaults(Defaults), Visit(Visit),
        Args(Own.Params.size()) {}

  /// Matches \p Pattern with each term, and goes on with the other patterns.
  void matchAnywhere(Term Pattern) {
    for (Term T : Now.terms()) {
      if (!hasSameHead(Pattern, T) || Left == 0)
        continue;
      Matched.push_back(T);
      matchArguments(Pattern, T, 0, [&] { complete(); });
      Matched.pop_back();
    }
  }

private:
  using Continuation = function_ref<void()>;

  static bool hasSameHead(Term Pattern, Term T) {
    return Pattern.op() == T.op() && Pattern.symbol() == T.symbol() &&
           Pattern.args().size() == T.args().size() &&
           (T.args().empty() || Pattern[0].sort() == T[0].sort());
  }

  Term &valueOf(Term Var) {
    return Args[llvm::find(Own.Params, Var) - Own.Params.begin()];
  }

  void matchArguments(Term Pattern, Term T, size_t Position,
                      Continuation Next) {
    if (Position == T.args().size())
      return Next();
    matchTerm(Pattern[Position], T[Position],
              [&] { matchArguments(Pattern, T, Position + 1, Next); });
  }

  void matchTerm(Term Pattern, Term T, Continuation Next) {
    work::spend(work::VisitTerm);
    if (Pattern.isVariable() && !valueOf(Pattern)) {
      valueOf(Pattern) = T;
      Next();
      valueOf(Pattern) = {};
    } else if (Pattern.isVariable() || !Pattern.has(Feature::Variable)) {
      if (Now.agree(Pattern.isVariable() ? valueOf(Pattern) : Pattern, T))
        Next();
    } else if (isRigid(Pattern)) {
      for (Term Member : Now.membersOf(Now.classOf(T)))
        if (hasSameHead(Pattern, Member) && Left > 0)
          matchArguments(Pattern, Member, 0, Next);
    } else if (LinearSum Sum = T.sort().isInt() ? LinearSum::difference(
                                                      Pattern, Ctx.getInt(0))
                                                : LinearSum();
               Sum.Coefficients.size() == 1 &&
               Sum.Coefficients.begin()->second == 1 && Sum.Constant != 0) {
      // `k + 1` matches any number.
      matchTerm(Sum.Coefficients.begin()->first,
                LinearSum::difference(T, Ctx.getInt(Sum.Constant)).toTerm(Ctx),
                Next);
    } else {
      Next();
    }
  }

  void complete() {
    auto IsOpen = [&](Term Var) { return !valueOf(Var); };
    unsigned Before = Left;
    for (Term Pattern : Own.Patterns)
      if (Left == Before && !llvm::is_contained(Used, Pattern) &&
          llvm::any_of(findBindable(Pattern), IsOpen)) {
        Used.push_back(Pattern);
        matchAnywhere(Pattern);
        Used.pop_back();
      }
    if (Left == Before || llvm::is_contained(Defaults, Own.Params[0]))
      fillIn(0);
  }

  void fillIn(size_t Position) {
    if (Left == 0)
      return;
    if (Position == Args.size()) {
      --Left;
      return Visit(Args, Matched);
    }
    if (Args[Position])
      return fillIn(Position + 1);
    Term Param = Own.Params[Position];
    if (Term Solution = Own.Determined.lookup(Param);
        Solution && llvm::all_of(findFreeVariables(Solution), [&](Term Var) {
          return bool(valueOf(Var));
        })) {
      Substitution Fill(Ctx);
      for (auto [Var, Arg] : llvm::zip_equal(Own.Params, Args))
        if (Arg)
          Fill.bind(Var, Arg);
      Args[Position] = Fill(Solution);
      fillIn(Position + 1);
      Args[Position] = {};
      return;
    }
    for (Term Value : Defaults)
      if (Value.sort() == Param.sort() &&
          (Value == Param || Defaults != ArrayRef(Own.Params))) {
        Args[Position] = Value;
        fillIn(Position + 1);
      }
    Args[Position] = {};
  }

  Context &Ctx;
  const Claim &Own;
  const Case &Now;
  ArrayRef<Term> Defaults;
  Visitor Visit;
  SmallVector<Term> Args, Matched, Used;
  unsigned Left = limits::MaxMatches;
};
} // namespace

void Claim::match(
    Context &Ctx, const Case &Now, ArrayRef<Term> Defaults,
    ArrayRef<Term> FurtherTriggers,
    function_ref<void(ArrayRef<Term>, ArrayRef<Term>)> Visit) const {
  for (Term Trigger : llvm::concat<const Term>(Triggers, FurtherTriggers))
    Matcher(Ctx, *this, Now, Defaults, Visit).matchAnywhere(Trigger);
}
