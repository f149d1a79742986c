//===- Z3Bridge.h - Terms to and from Z3 ----------------------------------===//

#ifndef CATALIA_LIB_BACKEND_Z3BRIDGE_H
#define CATALIA_LIB_BACKEND_Z3BRIDGE_H

#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/Work.h"
#include <z3.h>

namespace catalia {

/// Owns a Z3 context, in which every expression lives as long as the bridge.
/// Z3's errors are recorded and never thrown.
class Z3Bridge {
public:
  explicit Z3Bridge(Context &Ctx);
  Z3Bridge(const Z3Bridge &) = delete;
  Z3Bridge &operator=(const Z3Bridge &) = delete;
  ~Z3Bridge();

  Context &context() const { return Ctx; }
  Z3_context z3() const { return Z3; }
  bool failed() const { return Z3_get_error_code(Z3) != Z3_OK; }
  Z3_symbol name(const Twine &Text) const;

  /// Counts the units of `rlimit` that Z3 has used since the last call as work,
  /// and returns them. It clears the error.
  uint64_t chargeUnits(work::Step Kind);

  Z3_sort lower(Sort S);
  Z3_func_decl lower(Symbol Name);
  /// Null if Z3 refuses the term.
  Z3_ast lower(Term T);
  /// Whether Z3 might wrongly deny that stores cover all indices of an array,
  /// among the terms so far. Its `unsat` then means nothing.
  bool mayOverlookCoveredArray() const;

  /// Null if the IR cannot express \p Root. \p Outer are the variables around
  /// it, innermost last. \p Source defines the arrays of a model.
  Term lift(Z3_ast Root, ArrayRef<Term> Outer = {}, Z3_model Source = nullptr);
  Sort lift(Z3_sort S);
  Symbol lift(Z3_func_decl Decl) const { return SymbolOf.lookup(Decl); }

private:
  class Lifter;

  void declareDatatypes(ArrayRef<Sort> Group);
  Z3_sort lowerField(Sort S, ArrayRef<Sort> Group);
  void record(Symbol Name, Z3_func_decl Decl);
  Z3_ast lowerNode(Term T, ArrayRef<Z3_ast> Args);

  Context &Ctx;
  Z3_context Z3;
  Z3_solver Meter = nullptr;
  uint64_t NumUnits = 0;
  DenseMap<Sort, Z3_sort> Sorts;
  DenseMap<Symbol, Z3_func_decl> Decls;
  DenseMap<Term, Z3_ast> Terms;
  DenseMap<Z3_sort, Sort> SortOf;
  DenseMap<Z3_func_decl, Symbol> SymbolOf;
  DenseMap<Z3_ast, Term> VariableOf;
  /// By the sort of the index.
  DenseMap<Sort, size_t> NumStores;
  DenseSet<Sort> IndexesConstantArray;
};

/// The application of a built-in operator, other than a constant array. Z3 may
/// count references in this context.
Z3_ast lowerOperator(Z3_context Z3, Term T, ArrayRef<Z3_ast> Args);

/// The same for a sequence or a string of sort \p Type, given by its elements.
Z3_ast lowerSequence(Z3_context Z3, Term T, Z3_sort Type,
                     ArrayRef<Z3_ast> Args);

class Oracle;

/// A solver in the context of \p Bridge. A new context costs as much as a
/// hundred small queries.
std::unique_ptr<Oracle> makeOracle(std::shared_ptr<Z3Bridge> Bridge,
                                   unsigned Seed = 0);

} // namespace catalia

#endif // CATALIA_LIB_BACKEND_Z3BRIDGE_H
