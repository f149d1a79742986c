//===- Operators.h - Spellings and sorts of the built-in operators --------===//

#ifndef CATALIA_IR_OPERATORS_H
#define CATALIA_IR_OPERATORS_H

#include "catalia/IR/Context.h"
#include <optional>

namespace catalia {

/// Bounds the number in Context::getElement().
constexpr unsigned MaxElementNumber = 1000;

constexpr unsigned MaxBitVectorWidth = 1 << 16;

struct OpInfo {
  enum SignatureKind : uint8_t {
    Logical,
    Comparison,
    Arithmetic,
    Bitwise,
    BitComparison,
    Special
  };
  Op Kind;
  StringRef Spelling;
  SignatureKind Signature;
  unsigned MinArgs;
  /// Zero stands for any number.
  unsigned MaxArgs;
  unsigned NumIndices;
};

/// \p Kind must be one of those in Ops.def.
const OpInfo &getOpInfo(Op Kind);
const OpInfo *findOperator(StringRef Spelling);

/// The indices of a term such as `((_ extract 7 0) x)`.
SmallVector<unsigned, 2> getIndices(Term T);

/// The sort of a built-in application, or null if it is ill-sorted.
Sort inferSort(Context &Ctx, Op Kind, ArrayRef<Term> Args,
               ArrayRef<unsigned> Indices);

/// Applies any SMT-LIB operator by name, also a chained or derived one such as
/// `distinct`. Null if there is none for these arguments.
Term lowerOperator(Context &Ctx, StringRef Name, ArrayRef<Term> Args,
                   ArrayRef<unsigned> Indices = {});

/// Whether lowerOperator() knows \p Name.
bool isOperatorName(StringRef Name);

/// \p Digits must hold nothing but digits of \p Radix.
Integer parseInteger(StringRef Digits, unsigned Radix = 10);
std::string toDecimal(const Integer &Value);
Integer powerOfTwo(unsigned Exponent);

} // namespace catalia

#endif // CATALIA_IR_OPERATORS_H
