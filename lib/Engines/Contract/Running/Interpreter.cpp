//===- Interpreter.cpp - Run the program on values ------------------------===//

#include "Interpreter.h"
#include "Engines/Contract/Limits.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::contract;

Code::Code(ArrayRef<Term> Params, ArrayRef<Term> Roots) {
  DenseMap<Term, unsigned> Positions;
  auto Add = [&](Term T, ArrayRef<Term> Args) {
    Node Own{T, {}};
    for (Term Arg : Args)
      Own.Args.push_back(Positions.lookup(Arg));
    Positions[T] = Nodes.size();
    Nodes.push_back(std::move(Own));
  };
  for (Term Param : Params)
    Add(Param, {});
  walkPostOrder(
      Roots, [&](Term T) { Add(T, T.args()); },
      [&](Term T) {
        if (T.isQuantifier() && !Positions.contains(T))
          Add(T, {});
        return Positions.contains(T);
      });
  for (Term Root : Roots)
    Results.push_back(Positions.lookup(Root));
}

size_t Interpreter::enter(const Code &Compiled, ArrayRef<Term> Args) {
  size_t Frame = Stack.size();
  Stack.resize(Frame + Compiled.Nodes.size());
  for (auto [Index, Arg] : llvm::enumerate(Args))
    Stack[Frame + Index] = {Arg, true};
  return Frame;
}

SmallVector<Term> Interpreter::run(const Code &Compiled, ArrayRef<Term> Args) {
  Fuel = limits::MaxCallsPerRun;
  size_t Frame = enter(Compiled, Args);
  SmallVector<Term> Values;
  for (unsigned Root : Compiled.Results)
    Values.push_back(evaluate(Compiled, Root, Frame));
  Stack.resize(Frame);
  return Values;
}

/// Whether \p Value, as argument \p Index of \p T, makes the others idle.
static bool decides(Term T, size_t Index, Term Value) {
  bool Wanted = T.is(Op::Or) || (T.is(Op::Implies) && Index == 1);
  return (T.is(Op::And) || T.is(Op::Or) || T.is(Op::Implies)) && Value &&
         Value.isTrue() == Wanted;
}

Term Interpreter::evaluate(const Code &Compiled, unsigned Index, size_t Frame) {
  if (Stack[Frame + Index].IsKnown)
    return Stack[Frame + Index].Value;
  const auto &[T, Operands] = Compiled.Nodes[Index];
  auto Compute = [&, &T = T, &Operands = Operands]() -> Term {
    if (T.isVariable() || T.isQuantifier())
      return {};
    SmallVector<Term, 6> Args;
    for (auto [Position, Operand] : llvm::enumerate(Operands)) {
      Term Value = Args.emplace_back(evaluate(Compiled, Operand, Frame));
      if (T.is(Op::Ite))
        return Value
                   ? evaluate(Compiled, Operands[Value.isTrue() ? 1 : 2], Frame)
                   : Term();
      if (decides(T, Position, Value))
        return Ctx.getBool(!T.is(Op::And));
    }
    return compute(T, Args);
  };
  Term Value = Compute();
  Stack[Frame + Index] = {Value, true};
  return Value;
}

Term Interpreter::apply(Term T, ArrayRef<Term> Args) {
  Fuel = limits::MaxCallsPerRun;
  if (T.is(Op::Ite))
    return Args[0] ? Args[Args[0].isTrue() ? 1 : 2] : Term();
  for (auto [Position, Value] : llvm::enumerate(Args))
    if (decides(T, Position, Value))
      return Ctx.getBool(!T.is(Op::And));
  return compute(T, Args);
}

Term Interpreter::compute(Term T, ArrayRef<Term> Args) {
  static const Integer Largest(int64_t(1) << 40);
  work::spend(work::RunTerm);
  if (llvm::is_contained(Args, Term()))
    return {};
  if (isCall(T))
    return call(T.symbol(), Args);
  if (Args.empty())
    return T.isValue() ? T : Term();
  if (T.is(Op::Selector) && Args[0].symbol() != constructorOf(T.symbol()).Make)
    return {};
  Term Value = foldConstants(Ctx, T, Args);
  bool IsHuge = Value.is(Op::Numeral) ? abs(Value.value()) > Largest
                                      : Value.args().size() > limits::MaxNodes;
  return Value.isValue() && !IsHuge ? Value : Term();
}

Term Interpreter::call(Symbol Name, ArrayRef<Term> Args) {
  Term Call = Ctx.apply(Name, Args);
  // A call that is under way has no value yet, and so has an open case.
  auto [Entry, IsNew] = Results.try_emplace(Call);
  if (!IsNew)
    return Entry->second;
  const Function *F = Prog.find(Name);
  if (!F) {
    // A function of which nothing is said may be any, so it is made up.
    unsigned Number = Call.id() * 2654435761U >> 20;
    Sort Type = Name.range();
    return Entry->second = Prog.Constrained.contains(Name) ? Term()
                           : Type.isBool() ? Ctx.getBool(Number % 2)
                           : Type.isInt()  ? Ctx.getInt(Number % 5)
                           : Type.isUninterpreted()
                               ? Ctx.getElement(Type, Number % 4)
                               : Term();
  }
  Term Value;
  if (Fuel > 0 && Depth < limits::MaxCallDepth) {
    --Fuel;
    std::unique_ptr<Code> &Slot = Bodies[Name];
    if (!Slot)
      Slot = std::make_unique<Code>(F->Def.Params, F->Def.Body);
    const Code &Body = *Slot;
    size_t Frame = enter(Body, Args);
    ++Depth;
    Value = evaluate(Body, Body.Results[0], Frame);
    --Depth;
    Stack.resize(Frame);
  } else {
    Fuel = 0;
  }
  // With all the fuel to itself, an inner call might have ended.
  if (!Value && Fuel == 0 && Depth > 0)
    Results.erase(Call);
  else
    Results[Call] = Value;
  return Value;
}
