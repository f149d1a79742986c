//===- FixedpointTerms.h - Terms in the Z3 context of a host program ------===//
// The host owns the context and its declarations, and it expects errors as
// exceptions. So, unlike the rest of Catalia, these functions throw.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_BACKEND_FIXEDPOINTTERMS_H
#define CATALIA_BACKEND_FIXEDPOINTTERMS_H

#include "catalia/IR/Module.h"
#include <z3++.h>

namespace catalia {

[[noreturn]] void throwToHost(const Twine &Message);

template <typename T> T valueOrThrow(Expected<T> Result) {
  if (!Result)
    throwToHost(llvm::toString(Result.takeError()));
  return std::move(*Result);
}

/// The uninterpreted symbols of \p Formula.
std::vector<z3::func_decl> findUninterpreted(const z3::expr &Formula);

/// Binds the de Bruijn variables that are free in \p Formula by `forall`.
z3::expr closeUniversally(const z3::expr &Formula);

/// Declarations and one assertion for each of \p Formulas, in SMT-LIB.
std::string printAssertions(const z3::expr_vector &Formulas);

/// Builds the host's expressions for the terms of a module that has been read
/// from printAssertions().
class HostTerms {
public:
  HostTerms(z3::context &Z3, const Module &Mod,
            ArrayRef<z3::func_decl> Relations, ArrayRef<Definition> Functions);

  /// Defines the functions that it needs, under new names.
  z3::expr lower(Term T);
  z3::func_decl lower(Symbol Name);

private:
  void match(Sort Ours, const z3::sort &Theirs);
  z3::sort lower(Sort S);
  z3::expr lowerTree(Term Root);
  z3::expr lowerNode(Term T, const z3::expr_vector &Args);

  z3::context &Z3;
  DenseMap<Sort, z3::sort> Sorts;
  DenseMap<Symbol, z3::func_decl> Decls;
  DenseMap<Term, z3::expr> Terms;
  DenseMap<Symbol, Definition> Definitions;
  SmallVector<Symbol> Undefined;
};

} // namespace catalia

#endif // CATALIA_BACKEND_FIXEDPOINTTERMS_H
