//===- Decoder.cpp - Read the machine's words as terms --------------------===//

#include "Decoder.h"

using namespace catalia;
using namespace catalia::refute;

static bool hasFields(Word W) { return isData(W) && fieldsOf(W); }

Term Decoder::decodeLeaf(Word W, Sort Type) {
  Context &Ctx = Prog.context();
  if (isInt(W))
    return Ctx.getInt(numberOf(W));
  if (isData(W))
    return Type.isBool() ? Ctx.getBool(constructorNumber(W))
                         : Ctx.apply(Prog.constructorOf(W));
  if (!isVariable(W))
    return opaqueOf(W);
  Term &Known = Decoded[W];
  if (Known)
    return Known;
  if (Policy == Unbound::NewVariable) {
    Known = Ctx.makeVariable("open", Type);
    Made.emplace_back(variableOf(W), Known);
  } else {
    Known = Type.isInt() ? Ctx.getInt(variableOf(W)->range().nearestToZero())
                         : Ctx.getDefault(Type);
  }
  return Known;
}

Term Decoder::decode(Word W, Sort Type) {
  W = peek(W);
  if (!hasFields(W))
    return decodeLeaf(W, Type);
  SmallVector<std::pair<Word, unsigned>> Stack;
  if (Decoded.try_emplace(W).second)
    Stack.emplace_back(W, 0);
  while (!Stack.empty()) {
    auto &[Data, Position] = Stack.back();
    Symbol Make = Prog.constructorOf(Data);
    ArrayRef<Word> Fields(fieldsOf(Data), Make.domain().size());
    if (Position < Fields.size()) {
      Word Field = peek(Fields[Position++]);
      if (!hasFields(Field))
        continue;
      if (auto [Entry, IsNew] = Decoded.try_emplace(Field); IsNew)
        Stack.emplace_back(Field, 0);
      else if (!Entry->second)
        return {};
      continue;
    }
    SmallVector<Term> Args;
    for (auto [Field, FieldType] : llvm::zip_equal(Fields, Make.domain()))
      Args.push_back(hasFields(peek(Field))
                         ? Decoded[peek(Field)]
                         : decodeLeaf(peek(Field), FieldType));
    Decoded[Data] = Prog.context().apply(Make, Args);
    Stack.pop_back();
  }
  return Decoded[W];
}

Variable *refute::readUntilUnbound(Store &S, Word W) {
  SmallVector<Word> Open{W};
  llvm::SmallDenseSet<Word> Seen;
  while (!Open.empty()) {
    W = S.read(Open.pop_back_val());
    if (isVariable(W))
      return variableOf(W);
    if (hasFields(W) && Seen.insert(W).second)
      Open.append(fieldsOf(W), fieldsOf(W) + S.program().arityOf(W));
  }
  return nullptr;
}
