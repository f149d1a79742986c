//===- Sequences.h - Strings and sequences --------------------------------===//

#ifndef CATALIA_IR_SEQUENCES_H
#define CATALIA_IR_SEQUENCES_H

#include "catalia/IR/Context.h"

namespace catalia {

/// The last code point of SMT-LIB's strings.
constexpr int64_t MaxCodePoint = 0x2ffff;

/// The sort of a sequence operator's application, or null if it is ill-sorted.
/// The number of arguments must be right.
Sort inferSequenceSort(Context &Ctx, Op Kind, ArrayRef<Term> Args);

/// Applies an operator to values. Elements must be equal only if they are the
/// same term. Null if the result is unspecified.
Term foldSequence(Context &Ctx, Op Kind, ArrayRef<Term> Args);

/// The string that the text of a literal spells, with its `\u` escapes. Null if
/// the text is not ASCII, on which solvers disagree.
Term parseString(Context &Ctx, StringRef Text);
/// The reverse of that, for a string value.
std::string spellString(Term Value);

/// `seq.len` is `str.len` for a string, and so on.
std::string spellSequenceOperator(Term T);

} // namespace catalia

#endif // CATALIA_IR_SEQUENCES_H
