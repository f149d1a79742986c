//===- Operators.cpp - Spellings and sorts of the built-in operators ------===//

#include "catalia/IR/Operators.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Sequences.h"
#include "catalia/Support/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace catalia;

static constexpr OpInfo OpTable[] = {
#define CATALIA_OP(Name, Spelling, Signature, Min, Max, Indices)               \
  {Op::Name, Spelling, OpInfo::Signature, Min, Max, Indices},
#include "catalia/IR/Ops.def"
};

const OpInfo &catalia::getOpInfo(Op Kind) {
  return OpTable[static_cast<size_t>(Kind) - static_cast<size_t>(Op::Not)];
}

const OpInfo *catalia::findOperator(StringRef Spelling) {
  static const llvm::StringMap<const OpInfo *> BySpelling = [] {
    llvm::StringMap<const OpInfo *> Table;
    for (const OpInfo &Info : OpTable)
      Table.try_emplace(Info.Spelling, &Info);
    return Table;
  }();
  return BySpelling.lookup(Spelling);
}

SmallVector<unsigned, 2> catalia::getIndices(Term T) {
  if (T.is(Op::Extract))
    return {T.index(), T.index() + 1 - T.sort().width()};
  if (hasTrait(T, BuiltInOp) && getOpInfo(T.op()).NumIndices)
    return {T.index()};
  return {};
}

static Sort bitVectorOrNull(Context &Ctx, uint64_t Width) {
  return Width && Width <= MaxBitVectorWidth ? Ctx.bitVectorSort(Width)
                                             : Sort();
}

static Sort onlyIf(bool WellSorted, Sort Result) {
  return WellSorted ? Result : Sort();
}

static Sort inferSpecialSort(Context &Ctx, Op Kind, ArrayRef<Term> Args,
                             ArrayRef<unsigned> Indices, bool Uniform) {
  Sort First = Args[0].sort();
  switch (Kind) {
  case Op::Eq:
    return onlyIf(Uniform, Ctx.boolSort());
  case Op::Ite:
    return onlyIf(First.isBool() && Args[1].sort() == Args[2].sort(),
                  Args[1].sort());
  case Op::Div:
  case Op::Mod:
    return onlyIf(Uniform && First.isInt(), First);
  case Op::RealDiv:
    return onlyIf(Uniform && First.isReal(), First);
  case Op::ToReal:
    return onlyIf(First.isInt(), Ctx.realSort());
  case Op::ToInt:
    return onlyIf(First.isReal(), Ctx.intSort());
  case Op::Select:
    return onlyIf(First.index() == Args[1].sort(), First.element());
  case Op::Store:
    return onlyIf(First.index() == Args[1].sort() &&
                      First.element() == Args[2].sort(),
                  First);
  case Op::Concat:
    return onlyIf(First.isBitVector() && Args[1].sort().isBitVector(),
                  bitVectorOrNull(Ctx, First.width() + Args[1].sort().width()));
  case Op::Extract:
    return onlyIf(Indices[0] < First.width() && Indices[1] <= Indices[0],
                  bitVectorOrNull(Ctx, Indices[0] - Indices[1] + 1));
  case Op::ZeroExtend:
  case Op::SignExtend:
    return onlyIf(First.isBitVector(),
                  bitVectorOrNull(Ctx, uint64_t(First.width()) + Indices[0]));
  case Op::BvToInt:
    return onlyIf(First.isBitVector(), Ctx.intSort());
  case Op::IntToBv:
    return onlyIf(First.isInt(), bitVectorOrNull(Ctx, Indices[0]));
  default:
    return hasTrait(Kind, OnSequences) ? inferSequenceSort(Ctx, Kind, Args)
                                       : Sort();
  }
}

Sort catalia::inferSort(Context &Ctx, Op Kind, ArrayRef<Term> Args,
                        ArrayRef<unsigned> Indices) {
  if (!hasTrait(Kind,
                BuiltInOp)) // Only the operators of Ops.def are in the table.
    return {};
  const OpInfo &Info = getOpInfo(Kind);
  if (Args.empty() || Args.size() < Info.MinArgs ||
      Indices.size() != Info.NumIndices ||
      (Info.MaxArgs && Args.size() > Info.MaxArgs))
    return {};
  Sort First = Args[0].sort();
  if (!First)
    return {};
  bool Uniform = llvm::all_of(Args, [&](Term A) { return A.sort() == First; });
  bool Numeric = Uniform && (First.isInt() || First.isReal());
  switch (Info.Signature) {
  case OpInfo::Logical:
    return onlyIf(Uniform && First.isBool(), First);
  case OpInfo::Comparison:
    return onlyIf(Numeric, Ctx.boolSort());
  case OpInfo::Arithmetic:
    return onlyIf(Numeric, First);
  case OpInfo::Bitwise:
    return onlyIf(Uniform && First.isBitVector(), First);
  case OpInfo::BitComparison:
    return onlyIf(Uniform && First.isBitVector(), Ctx.boolSort());
  case OpInfo::Special:
    break;
  }
  return inferSpecialSort(Ctx, Kind, Args, Indices, Uniform);
}

Integer catalia::parseInteger(StringRef Digits, unsigned Radix) {
  constexpr size_t DigitsPerWord = 15;
  Integer Value(0);
  for (; !Digits.empty(); Digits = Digits.substr(DigitsPerWord)) {
    int64_t Word = 0;
    int64_t Scale = 1;
    for (char Digit : Digits.take_front(DigitsPerWord)) {
      Word = Word * Radix + llvm::hexDigitValue(Digit);
      Scale *= Radix;
    }
    Value = Value * Scale + Word;
  }
  return Value;
}

std::string catalia::toDecimal(const Integer &Value) {
  return render([&](raw_ostream &OS) { Value.print(OS); });
}

Integer catalia::powerOfTwo(unsigned Exponent) {
  constexpr unsigned Step = 32;
  Integer Result(int64_t(1) << (Exponent % Step));
  for (unsigned I = 0; I < Exponent / Step; ++I)
    Result *= int64_t(1) << Step;
  return Result;
}
