//===- ExprEvaluator.cpp - Compute the values of expressions --------------===//
// Data and calls share one hash table of records. Equal data is thus one
// number, and the call `rev(cons(1, l))` finds `rev(l)` computed by an earlier
// test.
//===----------------------------------------------------------------------===//

#include "Testing.h"
#include "catalia/Support/Work.h"
#include "llvm/Support/MathExtras.h"

namespace catalia::induct {

namespace {
enum RecordCell : uint8_t { TagCell, ResultCell, LengthCell, FirstArgCell };
} // namespace

void ExprEvaluator::clear() {
  Cells.assign(1, 0);
  Slots.assign(1 << 10, 0);
  NumRecords = 0;
}

size_t ExprEvaluator::findSlot(Value Tag, ArrayRef<Value> Args) const {
  uint64_t Hash = mixHash(1, Tag);
  for (Value Arg : Args)
    Hash = mixHash(Hash, Arg);
  size_t Slot = Hash & (Slots.size() - 1);
  for (; Slots[Slot]; Slot = (Slot + 1) & (Slots.size() - 1))
    if (const Value *Record = &Cells[Slots[Slot]];
        Record[TagCell] == Tag &&
        llvm::all_of_zip(Args, ArrayRef(Record + FirstArgCell, Args.size()),
                         std::equal_to<>()))
      break;
  return Slot;
}

size_t ExprEvaluator::findRecord(Value Tag, ArrayRef<Value> Args) {
  size_t Slot = findSlot(Tag, Args);
  if (Slots[Slot])
    return Slots[Slot];
  size_t Place = Slots[Slot] = Cells.size();
  Cells.insert(Cells.end(), {Tag, NoValue, static_cast<Value>(Args.size())});
  llvm::append_range(Cells, Args);
  if (++NumRecords * 2 > Slots.size()) {
    Slots.assign(Slots.size() * 4, 0);
    for (size_t At = 1; At < Cells.size();
         At += FirstArgCell + Cells[At + LengthCell]) {
      ArrayRef<Value> Own(Cells.data() + At + FirstArgCell,
                          Cells[At + LengthCell]);
      Slots[findSlot(Cells[At + TagCell], Own)] = At;
    }
  }
  return Place;
}

Value ExprEvaluator::construct(unsigned Ctor, ArrayRef<Value> Fields) {
  for (auto [Ty, Field] : llvm::zip_equal(P.Ctors[Ctor].Fields, Fields))
    if (Ty == NatType && Field < 0)
      return NoValue;
  return static_cast<Value>(findRecord(Ctor, Fields));
}

std::pair<Symbol, ArrayRef<Value>> ExprEvaluator::takeApart(Value Data) const {
  return {P.Ctors[Cells[Data + TagCell]].Source->Make,
          ArrayRef(Cells).slice(Data + FirstArgCell, Cells[Data + LengthCell])};
}

void ExprEvaluator::forgetCalls() {
  for (size_t At = 1; At < Cells.size();
       At += FirstArgCell + Cells[At + LengthCell])
    Cells[At + ResultCell] = NoValue;
}

void ExprEvaluator::visitOpaqueCalls(
    function_ref<void(const Function &, ArrayRef<Value>, Value)> Visit) const {
  for (size_t At = 1; At < Cells.size();
       At += FirstArgCell + Cells[At + LengthCell])
    if (Cells[At + ResultCell] != NoValue &&
        P.Functions[~Cells[At + TagCell]].IsOpaque)
      Visit(P.Functions[~Cells[At + TagCell]],
            ArrayRef(Cells).slice(At + FirstArgCell, Cells[At + LengthCell]),
            Cells[At + ResultCell]);
}

Value ExprEvaluator::invent(Type Ty, uint64_t Hash, unsigned Depth) {
  constexpr unsigned MaxDepth = 3, Spread = 7;
  if (Ty == BoolType)
    return static_cast<Value>(Hash % 2);
  if (isNumeric(Ty))
    return static_cast<Value>(Hash % Spread) - (Ty == IntType ? Spread / 2 : 0);
  if (P.isOpaque(Ty))
    return static_cast<Value>(Hash % limits::NumOpaqueValues);
  const DataType &Data = P.dataType(Ty);
  if (Depth == MaxDepth)
    return run(Data.Default, {});
  unsigned Ctor = Data.Ctors[Hash % Data.Ctors.size()];
  SmallVector<Value, 4> Fields;
  for (Type Field : P.Ctors[Ctor].Fields)
    Fields.push_back(invent(Field, Hash = mixHash(Hash, 1), Depth + 1));
  return construct(Ctor, Fields);
}

Value ExprEvaluator::callOpaque(const Function &F, unsigned Callee,
                                ArrayRef<Value> Args) {
  Term Source = F.Source.Body;
  if (Source.is(Op::Div) || Source.is(Op::Mod)) {
    if (Args[1] == 0)
      return NoValue;
    Value Rest = Args[0] % Args[1];
    Rest += Rest < 0 ? std::abs(Args[1]) : 0;
    return Source.is(Op::Mod) ? Rest : (Args[0] - Rest) / Args[1];
  }
  if (Source.is(Op::AbstractValue))
    return Source.index();
  uint64_t Hash = mixHash(P.OpaqueSeed + 1, Callee);
  for (Value Arg : Args)
    Hash = mixHash(Hash + 1, Arg);
  if (P.OpaqueValues == Completion::Random || Source.isValue())
    return invent(F.Range, Hash);
  return P.OpaqueValues == Completion::None ? NoValue
         : isData(F.Range) && !P.isOpaque(F.Range)
             ? run(P.dataType(F.Range).Default, {})
             : 0;
}

Value ExprEvaluator::call(unsigned Callee, ArrayRef<Value> Args) {
  const Function &F = P.Functions[Callee];
  if (++Work > WorkLimit || Depth > limits::MaxCallDepth || !F.Body)
    return NoValue;
  size_t Result = findRecord(~static_cast<Value>(Callee), Args) + ResultCell;
  if (Cells[Result] != NoValue)
    return Cells[Result];
  for (auto [Param, Arg] : llvm::zip_equal(F.Params, Args))
    if (Param->Ty == NatType && Arg < 0)
      return NoValue;
  ++Depth;
  Value Computed =
      F.IsOpaque ? callOpaque(F, Callee, Args) : run(F.Body, {F.Params, Args});
  --Depth;
  return Cells[Result] = Computed;
}

Value ExprEvaluator::compute(Expr E, ArrayRef<Value> Args) {
  Value Result = E->Data;
  switch (E->Op) {
  case Kind::Ctor:
    return construct(E->Data, Args);
  case Kind::Call:
    return call(E->Data, Args);
  case Kind::Sum:
    for (auto [Index, Arg] : llvm::enumerate(Args))
      if (Value Part = 0;
          llvm::MulOverflow(Arg, E->Coefficients[Index], Part) ||
          llvm::AddOverflow(Result, Part, Result))
        return NoValue;
    return Result;
  case Kind::Product:
    Result = 1;
    for (Value Arg : Args)
      if (llvm::MulOverflow(Result, Arg, Result))
        return NoValue;
    return Result;
  case Kind::Not:
  case Kind::Zero:
    return Args[0] == 0;
  case Kind::NonNegative:
    return Args[0] >= 0;
  case Kind::Eq:
    return Args[0] == Args[1];
  case Kind::Is:
    return Cells[Args[0] + TagCell] == E->Data;
  case Kind::Field: {
    auto [Ctor, Position] = P.Fields[E->Data];
    return Cells[Args[0] + TagCell] == Ctor
               ? Cells[Args[0] + FirstArgCell + Position]
               : NoValue;
  }
  case Kind::Ite:
    return Args[Args[0] ? 1 : 2];
  default:
    return Result;
  }
}

Value ExprEvaluator::run(Expr E, const Frame &Env) {
  work::spend(work::EvaluateExpr);
  while (E->is(Kind::Ite)) {
    Value Condition = run(E->Args[0], Env);
    if (Condition == NoValue)
      return NoValue;
    E = E->Args[Condition ? 1 : 2];
  }
  if (E->isVar())
    return Env.Values[llvm::find(Env.Vars, E) - Env.Vars.begin()];
  SmallVector<Value, 4> Args;
  for (Expr Arg : E->Args)
    if (Args.emplace_back(run(Arg, Env)) == NoValue)
      return NoValue;
  return compute(E, Args);
}

Value ExprEvaluator::evaluate(Expr E, ArrayRef<Expr> Vars,
                              ArrayRef<Value> Values) {
  WorkLimit = ++Work + limits::MaxCallsPerRun;
  return run(E, {Vars, Values});
}

Value ExprEvaluator::apply(Expr E, ArrayRef<Value> Args) {
  WorkLimit = ++Work + limits::MaxCallsPerRun;
  return llvm::is_contained(Args, NoValue) ? NoValue : compute(E, Args);
}

} // namespace catalia::induct
