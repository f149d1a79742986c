//===- Invariants.cpp - What a loop may keep, as a goal suggests ----------===//

#include "Invariants.h"
#include "catalia/IR/Simplifier.h"

using namespace catalia;
using namespace catalia::contract;

/// \p State with a variable for each part below \p Depth constructors.
static Term generalize(Context &Ctx, Term State, unsigned Depth) {
  if (Depth == 0 || !State.is(Op::Constructor) || State.args().empty())
    return Ctx.makeVariable("state", State.sort());
  SmallVector<Term> Fields;
  for (Term Field : State.args())
    Fields.push_back(generalize(Ctx, Field, Depth - 1));
  return Ctx.withArgs(State, Fields);
}

SmallVector<Term> contract::suggestInvariants(const Program &Prog,
                                              const Claim &Goal) {
  Context &Ctx = Prog.Ctx;
  Simplifier Simplify(Ctx);
  SmallVector<Term> Premises = splitDenial(Ctx, Goal.Statement);
  Term Conclusion = Simplify(Ctx.makeNot(Premises.pop_back_val()));
  auto Keep = [&](Term T, ArrayRef<Term> Args) {
    return Ctx.withArgs(T, Args);
  };
  SmallVector<Term> Suggestions;
  for (unsigned Depth : {0, 2}) {
    // A term before the first step, and after the last.
    TermMap Before, After;
    walk(Conclusion, [&](Term Call) {
      const Function *F = isCall(Call) ? Prog.find(Call.symbol()) : nullptr;
      if (!F || !F->State || Call[*F->State].isVariable())
        return !Call.isQuantifier();
      unsigned Position = !F->Descending.empty() ? F->Descending[0]
                          : !F->Counters.empty() ? F->Counters[0]
                                                 : *F->State;
      if (!Call[Position].isVariable())
        return true;
      SmallVector<Term> Args(Call.args());
      Before[Call] = Args[*F->State] = generalize(Ctx, Args[*F->State], Depth);
      Before[Call[Position]] = Ctx.getDefault(Call[Position].sort());
      After[Call] = Ctx.withArgs(Call, Args);
      return false;
    });
    if (After.empty())
      break;
    auto Suggest = [&](Term Kept, bool IsEquation) {
      Term First = rewrite(Kept, Before, Keep);
      Term Last = rewrite(Kept, After, Keep);
      if (Last != Kept)
        Suggestions.push_back(
            Ctx.makeImplies(Ctx.makeAnd(Premises),
                            IsEquation ? Simplify(Ctx.makeEq(Last, First))
                                       : Ctx.makeImplies(First, Last)));
    };
    if (Conclusion.is(Op::Eq) && Conclusion[0].sort().isInt())
      Suggest(Ctx.make(Op::Sub, Conclusion.args()), /*IsEquation=*/true);
    else if (Conclusion.is(Op::Eq)) {
      for (Term Side : Conclusion.args())
        Suggest(Side, /*IsEquation=*/true);
    }
    Suggest(Conclusion, /*IsEquation=*/false);
  }
  return Suggestions;
}
