//===- RecordLayout.h - Records, and arrays of them, as their parts -------===//
// A datatype that is not recursive has as its parts a tag, if it has several
// constructors, and the parts of all their fields. The fields of the other
// constructors hold defaults. An array of such values has one array for each
// part, so a heap becomes an array of tags and an array for each field.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TRANSFORMS_ARRAYS_RECORDLAYOUT_H
#define CATALIA_LIB_TRANSFORMS_ARRAYS_RECORDLAYOUT_H

#include "catalia/IR/Module.h"

namespace catalia {

/// Its methods recurse on sorts, whose depth it bounds.
class RecordLayout {
public:
  explicit RecordLayout(const Module &Mod);

  bool isEmpty() const { return Records.empty(); }
  bool isSplit(Sort Type) const;
  /// A sort that is not split is its own part.
  SmallVector<Sort> sortsOf(Sort Type) const;
  /// Where the parts of \p Selector's field start among those of its record.
  size_t offsetOf(Symbol Selector) const;

  /// The parts of a constructor's application, given those of its fields.
  SmallVector<Term> construct(Symbol Make, ArrayRef<Term> Fields) const;
  SmallVector<Term> defaultsOf(Sort Type) const;
  /// A part of any term, by selectors and testers. No term spells a part of an
  /// array, so \p OfArray supplies those.
  Term partOf(Term Whole, size_t Position,
              function_ref<Term(Term, size_t)> OfArray) const;
  /// The value that has these values as its parts.
  Term join(Sort Type, ArrayRef<Term> Parts) const;

private:
  Term joinArray(Sort Type, ArrayRef<Term> Parts) const;

  Context &Ctx;
  DenseMap<Sort, SmallVector<Sort>> Records;
};

} // namespace catalia

#endif // CATALIA_LIB_TRANSFORMS_ARRAYS_RECORDLAYOUT_H
