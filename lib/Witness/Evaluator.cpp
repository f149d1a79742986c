//===- Evaluator.cpp - The values of ground terms -------------------------===//

#include "catalia/Witness/Evaluator.h"
#include "catalia/IR/ConstantFold.h"

using namespace catalia;

Evaluator::Evaluator(Context &Ctx, ArrayRef<Definition> Functions) : Ctx(Ctx) {
  define(Functions);
}

void Evaluator::define(ArrayRef<Definition> Functions) {
  for (const Definition &Def : Functions)
    Defs[Def.Name] = Def;
}

void Evaluator::bind(const Bindings &Where) {
  for (auto [Var, Value] : Where)
    bind(Var, Value);
}

static Term foldAll(Context &Ctx, Term Root, TermMap &Values) {
  return rewrite(
      Root, Values,
      [&](Term T, ArrayRef<Term> Args) {
        return T.isVariable() ? T : foldConstants(Ctx, T, Args);
      },
      [](Term T) { return T.isValue(); });
}

Term Evaluator::operator()(Term T) {
  Term Folded = foldAll(Ctx, T, Values);
  return Folded.has(Feature::Function) ? runCalls(Folded) : Folded;
}

Term Evaluator::advance(Term T, unsigned &Position) {
  auto Known = [&](Term Part) {
    return Part.has(Feature::Function) ? Results.lookup(Part) : Part;
  };
  auto Finish = [&](Term Value) {
    Results[T] = Value;
    return Term();
  };
  auto Become = [&](Term Next) {
    Term Value = Known(Next);
    return Value ? Finish(Value) : Next;
  };
  // A call behind a condition that failed may not terminate, so it must wait.
  for (; Position < T.args().size(); ++Position) {
    Term Value = Known(T[Position]);
    if (!Value)
      return T[Position];
    if (T.is(Op::Ite))
      return Value.isValue() ? Become(T[Value.isTrue() ? 1 : 2]) : Finish(T);
    if (T.is(Op::Or) ? Value.isTrue() : T.is(Op::And) && Value.isFalse())
      return Finish(Value);
    if (T.is(Op::Implies) && Position == 0 && Value.isFalse())
      return Finish(Ctx.getTrue());
  }
  SmallVector<Term> Args = llvm::to_vector(llvm::map_range(T.args(), Known));
  auto Def = T.is(Op::Function) ? Defs.find(T.symbol()) : Defs.end();
  if (Def == Defs.end() || Fuel == 0 ||
      !llvm::all_of(Args, [](Term Arg) { return Arg.isValue(); }))
    return Finish(foldConstants(Ctx, T, Args));
  --Fuel;
  TermMap Frame;
  for (auto [Param, Arg] : llvm::zip_equal(Def->second.Params, Args))
    Frame[Param] = Arg;
  return Become(foldAll(Ctx, Def->second.Body, Frame));
}

Term Evaluator::runCalls(Term Root) {
  constexpr uint64_t MaxCalls = 4'000'000;
  Fuel = MaxCalls;
  std::vector<std::pair<Term, unsigned>> Stack{{Root, 0}};
  while (!Stack.empty()) {
    auto &[T, Position] = Stack.back();
    if (Term Needed = Results.contains(T) ? Term() : advance(T, Position))
      Stack.emplace_back(Needed, 0);
    else
      Stack.pop_back();
  }
  return Results[Root];
}
