//===- Strengthen.h - Put invariants into the clauses ---------------------===//

#ifndef CATALIA_TRANSFORMS_STRENGTHEN_H
#define CATALIA_TRANSFORMS_STRENGTHEN_H

#include "catalia/Analysis/Invariants.h"
#include "catalia/Pass/Pass.h"
#include "catalia/Transforms/Image.h"

namespace catalia {

/// The body atoms that give way to their invariants. Without them a clause is
/// more nearly linear, which suits Spacer, but it may derive too much.
struct ReplacedAtoms {
  /// The images of admissibility predicates.
  bool Admissibility = false;
  /// The other predicates whose invariants are marked as exact.
  bool Exact = false;

  bool includes(Symbol Predicate, const Invariant &Own) const {
    return Predicate.attributes().contains(ImageRangeAttribute)
               ? Admissibility
               : Exact && Own.IsExact;
  }
};

/// Adds the invariant of each body atom to the constraint of its clause. The
/// clauses keep their positions. Null if nothing changes.
std::unique_ptr<BackTranslator> strengthen(Module &Mod, const Invariants &All,
                                           ReplacedAtoms Replaced = {});

} // namespace catalia

#endif // CATALIA_TRANSFORMS_STRENGTHEN_H
