//===- Recursion.h - Why a group of definitions terminates ----------------===//

#ifndef CATALIA_LIB_TARGET_COQ_RECURSION_H
#define CATALIA_LIB_TARGET_COQ_RECURSION_H

#include "Target/Coq/Prover/Library.h"

namespace catalia::coq {

/// Functions, or proofs, that call one another. Coq gets a datatype of their
/// calls, with a constructor for each, and a well-founded order on that.
class Recursion {
public:
  /// \p Name must be a global name that no other group has.
  Recursion(Library &Lib, ArrayRef<Definition> Group, const std::string &Name);

  /// Defines `Calls` and `Order`.
  std::string declare();
  /// A function on `Calls` by cases. \p Motive is its type for the call `a'`.
  std::string byCases(StringRef Motive,
                      function_ref<std::string(const Definition &)> Case) const;
  /// `(f'call x y)`
  std::string call(TermPrinter &P, Symbol Callee, ArrayRef<Term> Args) const;
  /// The constructor of that.
  std::string constructor(Symbol Callee) const;
  /// What `below'` computes to, for a call in the body of \p Caller.
  Term isBelow(Symbol Callee, ArrayRef<Term> Args, const Definition &Caller);
  bool contains(Symbol Name) const { return Position.contains(Name); }

  const std::string Calls, Order;

private:
  Library &Lib;
  ArrayRef<Definition> Group;
  DenseMap<Symbol, unsigned> Position;
  /// For each member, integers over its parameters.
  std::vector<SmallVector<Term>> Measures;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_RECURSION_H
