//===- Tape.cpp - Evaluate the same terms many times ----------------------===//

#include "Tape.h"
#include "Engines/Learn/Limits.h"
#include "catalia/IR/ConstantFold.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/Work.h"

using namespace catalia;
using namespace catalia::learn;

static bool isHuge(Term Value) {
  static const Integer Limit = [] {
    Integer Power(1);
    for (unsigned Bit = 0; Bit < limits::MaxNumberBits; ++Bit)
      Power *= 2;
    return Power;
  }();
  if (Value.is(Op::RealDiv))
    return abs(Value[0].value()) > Limit || Value[1].value() > Limit;
  return Value.is(Op::Numeral) && abs(Value.value()) > Limit;
}

Word learn::encode(Term Value) {
  if (!Value || !Value.isValue())
    return NoValue;
  if (Value.sort().isBool())
    return Value.isTrue();
  if (Value.is(Op::Numeral) && Value.value() > -FirstHandle &&
      Value.value() < FirstHandle)
    return static_cast<int64_t>(Value.value());
  return isHuge(Value) ? NoValue : FirstHandle + Value.id();
}

Term learn::decode(Context &Ctx, Word W, Sort Type) {
  if (!isSmall(W))
    return Ctx.terms()[W - FirstHandle];
  return Type.isBool() ? Ctx.getBool(W != 0) : Ctx.getNumber(Integer(W), Type);
}

/// Words are compared as they are, so an array that the input writes out must
/// have the spelling of one that is computed.
static Word encodeLiteral(Context &Ctx, Term T) {
  if (!T.isValue() || T.args().empty())
    return encode(T);
  TermMap Cache;
  return encode(rewrite(T, Cache, [&](Term Part, ArrayRef<Term> Args) {
    return Part.is(Op::Store) ? foldConstants(Ctx, Part, Args)
                              : Ctx.withArgs(Part, Args);
  }));
}

unsigned Tape::add(Term T) {
  auto IsLeaf = [](Term Part) { return Part.isValue() || Part.isQuantifier(); };
  auto Append = [&](Term Part, ArrayRef<Term> Args) {
    if (!SlotOf.try_emplace(Part, Nodes.size()).second)
      return;
    Nodes.push_back({Part, Part.op(), static_cast<unsigned>(Operands.size()),
                     static_cast<unsigned>(Args.size())});
    for (Term Arg : Args)
      Operands.push_back(SlotOf.lookup(Arg));
    Blank.push_back(encodeLiteral(*Ctx, Part));
  };
  walkPostOrder(
      T, [&](Term Part) { Append(Part, Part.args()); },
      [&](Term Part) {
        if (IsLeaf(Part))
          Append(Part, {});
        return SlotOf.contains(Part);
      });
  return SlotOf.lookup(T);
}

SmallVector<unsigned> Tape::add(ArrayRef<Term> Terms) {
  SmallVector<unsigned> Slots;
  for (Term T : Terms)
    Slots.push_back(add(T));
  return Slots;
}

void Tape::sweep(std::vector<Word> &Slots) const {
  work::spend(work::RunTape, 2 + Nodes.size());
  for (size_t Slot = 0; Slot < Nodes.size(); ++Slot)
    if (Slots[Slot] == NoValue && Nodes[Slot].Count != 0)
      Slots[Slot] = compute(Nodes[Slot], Slots);
}

Word Tape::fold(const Node &N, const std::vector<Word> &Slots) const {
  SmallVector<Term, 4> Args;
  for (auto [Index, Arg] : llvm::enumerate(N.Source.args()))
    Args.push_back(decode(*Ctx, Slots[Operands[N.First + Index]], Arg.sort()));
  return encode(foldConstants(*Ctx, N.Source, Args));
}

/// `NoValue` if the result is not small, or the operator is not a common one.
static Word computeSmall(Op Kind, Word A, Word B) {
  Word Result = NoValue;
  switch (Kind) {
  case Op::Le:
    return A <= B;
  case Op::Lt:
    return A < B;
  case Op::Ge:
    return A >= B;
  case Op::Gt:
    return A > B;
  case Op::Add:
    Result = A + B;
    break;
  case Op::Sub:
    Result = A - B;
    break;
  case Op::Mul:
    if (llvm::MulOverflow(A, B, Result))
      return NoValue;
    break;
  case Op::Div:
    return B > 0 ? llvm::divideFloorSigned(A, B) : NoValue;
  case Op::Mod:
    return B > 0 ? llvm::mod(A, B) : NoValue;
  default:
    break;
  }
  return isSmall(Result) ? Result : NoValue;
}

Word Tape::compute(const Node &N, const std::vector<Word> &Slots) const {
  auto Arg = [&](unsigned Index) { return Slots[Operands[N.First + Index]]; };
  if (N.Kind == Op::Ite)
    return Arg(0) == NoValue ? NoValue : Arg(Arg(0) != 0 ? 1 : 2);
  bool IsJunction = N.Kind == Op::And || N.Kind == Op::Or;
  Word Decisive = N.Kind == Op::Or;
  bool AllKnown = true;
  for (unsigned Index = 0; Index < N.Count; ++Index) {
    if (IsJunction && Arg(Index) == Decisive)
      return Decisive;
    AllKnown &= Arg(Index) != NoValue;
  }
  if (!AllKnown)
    return NoValue;
  if (IsJunction)
    return 1 - Decisive;
  if (N.Kind == Op::Not)
    return 1 - Arg(0);
  if (N.Kind == Op::Eq)
    return Arg(0) == Arg(1);
  if (N.Kind == Op::Select) {
    Term Index = decode(*Ctx, Arg(1), N.Source[1].sort());
    Term Array = decode(*Ctx, Arg(0), N.Source[0].sort());
    while (Array.is(Op::Store) && Array[1] != Index)
      Array = Array[0];
    return encode(Array.args().back());
  }
  Word Result = N.Count > 1 ? Arg(0) : NoValue;
  for (unsigned Index = 1; Index < N.Count; ++Index)
    Result = isSmall(Result) && isSmall(Arg(Index))
                 ? computeSmall(N.Kind, Result, Arg(Index))
                 : NoValue;
  return Result != NoValue ? Result : fold(N, Slots);
}

Evaluation::Evaluation(Context &Ctx, ArrayRef<Term> Variables,
                       ArrayRef<Term> Results)
    : Code(Ctx), Inputs(Code.add(Variables)), Outputs(Code.add(Results)),
      Result(Results.size()) {}

const State &Evaluation::operator()(ArrayRef<Word> Values) {
  Slots = Code.blank();
  for (auto [Slot, Value] : llvm::zip_equal(Inputs, Values))
    Slots[Slot] = Value;
  Code.sweep(Slots);
  for (auto [Slot, Value] : llvm::zip_equal(Outputs, Result))
    Value = Slots[Slot];
  return Result;
}
