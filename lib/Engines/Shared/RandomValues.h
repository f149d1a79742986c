//===- RandomValues.h - Small random values of any sort -------------------===//
// As in QuickCheck (Claessen and Hughes, 2000), a size is shared out among the
// recursive fields, so size 3 gives a list or a tree of three nodes.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_RANDOMVALUES_H
#define CATALIA_LIB_ENGINES_SHARED_RANDOMVALUES_H

#include "Peano.h"
#include <random>

namespace catalia {

struct RandomValues {
  std::mt19937 &Random;
  /// How many different numbers there are. Few make equal elements likely.
  unsigned Range;
  bool HasNegatives = false;
  /// Sorted data is rare by chance, and many clauses assume it.
  bool Ascends = false;
  /// If there are any, half of the integers are one of these or next to it.
  ArrayRef<int64_t> Numerals = {};
  int64_t Last = 0;

  unsigned below(unsigned Bound) { return Random() % Bound; }

  int64_t drawNumber(bool IsNatural) {
    if (!IsNatural && !Numerals.empty() && below(2)) {
      int64_t Near = Numerals[below(Numerals.size())];
      return Near + (below(4) + 1) / 2 - 1;
    }
    if (Ascends)
      return Last += below(Range / 2 + 1);
    int64_t Number = below(Range);
    return !IsNatural && HasNegatives ? Number - Range / 2 : Number;
  }

  /// \p Make represents the values. It has `number(Sort, int64_t)` for Bool,
  /// Int and Peano sorts, `construct(Constructor, Fields)` and `any(Sort)`.
  template <typename Maker>
  auto draw(Sort Type, unsigned Size, Maker &Make) -> decltype(Make.any(Type)) {
    if (Type.isBool())
      return Make.number(Type, below(2));
    if (Type.isInt() || Peano::of(Type))
      return Make.number(Type, drawNumber(!Type.isInt()));
    if (!Type.isDatatype())
      return Make.any(Type);
    const Datatype &Data = Type.datatype();
    auto Grows = [&](Sort S) { return llvm::is_contained(Data.Group, S); };
    SmallVector<const Constructor *> Choices;
    for (const Constructor &Ctor : Data.Constructors)
      if (llvm::any_of(Ctor.Make.domain(), Grows) == (Size > 0))
        Choices.push_back(&Ctor);
    if (Choices.empty() && Size == 0)
      return Make.any(Type);
    const Constructor &Ctor =
        Choices.empty() ? Data.Constructors[below(Data.Constructors.size())]
                        : *Choices[below(Choices.size())];
    unsigned Growing = llvm::count_if(Ctor.Make.domain(), Grows);
    unsigned Left = Size - (Size > 0);
    SmallVector<decltype(Make.any(Type))> Fields;
    for (Sort Field : Ctor.Make.domain()) {
      unsigned Share = below(std::min(Size, 2U) + 2);
      if (Grows(Field)) {
        Share = --Growing == 0 ? Left : below(Left + 1);
        Left -= Share;
      } else if (!Data.IsRecursive) {
        Share = below(Size + 2);
      }
      Fields.push_back(draw(Field, Share, Make));
    }
    return Make.construct(Ctor, Fields);
  }
};

/// Represents random values as terms.
struct TermMaker {
  Context &Ctx;

  Term any(Sort Type) { return Ctx.getDefault(Type); }
  Term number(Sort Type, int64_t Number) {
    if (Type.isDatatype())
      return Peano::of(Type)->spell(Ctx, Number);
    return Type.isBool() ? Ctx.getBool(Number != 0) : Ctx.getInt(Number);
  }
  Term construct(const Constructor &Ctor, ArrayRef<Term> Fields) {
    return Ctx.apply(Ctor.Make, Fields);
  }
};

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_RANDOMVALUES_H
