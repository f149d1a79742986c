//===- OpTraits.h - Families of operators ---------------------------------===//

#ifndef CATALIA_IR_OPTRAITS_H
#define CATALIA_IR_OPTRAITS_H

#include "catalia/IR/Term.h"

namespace catalia {

enum OpTrait : uint16_t {
  /// Any operator of Ops.def.
  BuiltInOp = 1,
  OnNumbers = 2,
  /// `<`, `<=`, `>` and `>=`.
  Ordering = 4,
  /// `+`, `-` and `*`.
  RingOp = 8,
  IntegerDivision = 16,
  OnBitVectors = 32,
  OnSequences = 64,
  /// It looks for one sequence in another.
  SearchesSequence = 128,
  OnStringsOnly = 256,
};

/// Whether \p Kind has one of the \p Traits.
constexpr bool hasTrait(Op Kind, unsigned Traits) {
#define CATALIA_OP(Name, ...) CATALIA_OP_WITH(0, Name)
#define CATALIA_OP_WITH(Own, Name, ...)                                        \
  if (Kind == Op::Name)                                                        \
    return (((Own) | BuiltInOp) & Traits) != 0;
#include "catalia/IR/Ops.def"
  return false;
}

inline bool hasTrait(Term T, unsigned Traits) {
  return hasTrait(T.op(), Traits);
}

} // namespace catalia

#endif // CATALIA_IR_OPTRAITS_H
