//===- Peano.h - Datatypes that are the natural numbers -------------------===//

#ifndef CATALIA_LIB_ENGINES_SHARED_PEANO_H
#define CATALIA_LIB_ENGINES_SHARED_PEANO_H

#include "catalia/IR/Context.h"
#include <optional>

namespace catalia {

/// The two constructors of such a datatype, whatever their names and order.
struct Peano {
  const Constructor *Zero, *Successor;

  static std::optional<Peano> of(Sort S) {
    if (!S.isDatatype() || S.datatype().Constructors.size() != 2)
      return std::nullopt;
    const std::vector<Constructor> &Ctors = S.datatype().Constructors;
    for (unsigned First : {0, 1})
      if (Ctors[First].Fields.empty() &&
          Ctors[1 - First].Make.domain() == ArrayRef<Sort>(S))
        return Peano{&Ctors[First], &Ctors[1 - First]};
    return std::nullopt;
  }

  Term spell(Context &Ctx, int64_t Number) const {
    Term Value = Ctx.apply(Zero->Make);
    for (; Number > 0; --Number)
      Value = Ctx.apply(Successor->Make, Value);
    return Value;
  }
};

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_SHARED_PEANO_H
