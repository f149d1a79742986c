//===- Lowering.h - From the prover's expressions back to the IR ----------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_LOWERING_H
#define CATALIA_LIB_ENGINES_INDUCT_LOWERING_H

#include "Problem.h"
#include "catalia/Witness/Witness.h"
#include "llvm/ADT/MapVector.h"

namespace catalia::induct {

/// Functions take and return Int and Bool. Peano numbers and two-valued
/// enumerations are converted where they enter or leave data and predicates.
class Lowering {
public:
  /// The two directions between a Peano datatype and Int.
  struct Conversion {
    Definition ToInt, FromInt;
  };

  Lowering(Context &Ctx, Program &P) : Ctx(Ctx), P(P) {}

  /// Must come before any use of \p Var. Other variables get a new one each.
  void bind(Expr Var, Term Source) { Cache[Var] = view(Source); }
  Term operator()(Expr E);
  SmallVector<Term> operator()(ArrayRef<Expr> List);

  Symbol symbolOf(unsigned Callee);
  Definition define(unsigned Callee);
  /// Those that no goal depends on hold always.
  std::vector<Definition> definePredicates(const Module &Mod,
                                           const Problem &Clauses);
  /// That the natural ones among \p Params are not negative.
  Term typesOf(ArrayRef<Expr> Params);
  /// That \p Measure is lower for \p Args than for \p Params, in the form that
  /// the termination checker reads.
  Term descends(Expr Measure, ArrayRef<Expr> Params, ArrayRef<Term> Args);
  /// The functions that have been mentioned, and those that they call.
  std::vector<Definition> defineAll();

  llvm::MapVector<unsigned, Symbol> Symbols;
  llvm::MapVector<Sort, Conversion> Conversions;

private:
  Definition define(const Relation &R, Expr AnyElement);
  Sort sortOf(Type Ty) const;
  const Conversion &conversionOf(Sort Numbers);
  /// \p T as an Int or a Bool, if its datatype is one of those.
  Term view(Term T);
  Term embed(Term T, Sort Wanted);
  Term lowerSum(const Polynomial &Sum);
  Term lowerNode(Expr E);

  Context &Ctx;
  Program &P;
  DenseMap<Expr, Term> Cache;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_LOWERING_H
