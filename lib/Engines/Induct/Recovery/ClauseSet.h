//===- ClauseSet.h - Between the IR and the prover's expressions ----------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_CLAUSESET_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_CLAUSESET_H

#include "Engines/Induct/Core/Match.h"
#include "Engines/Shared/Peano.h"
#include "catalia/Witness/Witness.h"
#include "llvm/ADT/MapVector.h"

namespace catalia::induct {

struct Atom {
  /// A position in `ClauseSet::Relations`.
  unsigned Relation;
  Exprs Args;
};

struct Rule {
  /// Absent in a goal.
  std::optional<Atom> Head;
  std::vector<Atom> Body;
  /// Those that the prover can express. Leaving one out only asks for more.
  Exprs Constraints;
  /// Its position in the module.
  unsigned ClauseIndex = 0;
};

/// A predicate, and the meaning that is chosen for it.
struct Relation {
  Symbol Source;
  Exprs Params;
  /// The rules that have it as their head.
  SmallVector<unsigned> Rules = {};
  /// The meaning is the conjunction of these two. `Graph` is an equation
  /// between a parameter and a function of the others, or any other formula.
  Expr Graph = nullptr, Domain = nullptr;
};

/// The clauses that the goals depend on.
struct ClauseSet {
  /// Fails if a predicate has a sort that the prover does not know.
  static Expected<std::unique_ptr<ClauseSet>> import(const Module &Mod);

  /// The literals that \p A stands for.
  Exprs meaningOf(const Atom &A);

  /// Gives the expression for a call with these arguments, or null.
  using CallConverter = function_ref<Expr(Term, ArrayRef<Expr>)>;
  /// Those of \p Formulas that the prover can express, with \p Values for \p
  /// Vars.
  Exprs convert(ArrayRef<Term> Formulas, ArrayRef<Term> Vars,
                ArrayRef<Expr> Values, CallConverter ConvertCall);

  ExprPool P;
  std::vector<Relation> Relations;
  std::vector<Rule> Rules;
  /// A meaning that has this variable holds for all of its values.
  Expr AnyElement = nullptr;
  /// The variable of the module that each variable of a rule stands for.
  DenseMap<Expr, Term> SourceOf;
  /// Empty for a sort that the prover does not know.
  DenseMap<Sort, std::optional<Type>> Types;
};

/// Whether \p S is a datatype of two constants. The second counts as true.
bool isTwoValued(Sort S);

/// Functions take and return Int and Bool. Peano numbers and two-valued
/// enumerations are converted where they enter or leave data and predicates.
class Exporter {
public:
  /// The two directions between a Peano datatype and Int.
  struct Conversion {
    Definition ToInt, FromInt;
  };

  Exporter(Context &Ctx, ExprPool &P) : Ctx(Ctx), P(P) {}

  /// Must come before any use of \p Var. Other variables get a new one each.
  void bind(Expr Var, Term Source) { Cache[Var] = view(Source); }
  Term operator()(Expr E);
  SmallVector<Term> operator()(ArrayRef<Expr> List);

  Symbol symbolOf(unsigned Callee);
  Definition define(unsigned Callee);
  /// Those that no goal depends on hold always.
  std::vector<Definition> definePredicates(const Module &Mod,
                                           const ClauseSet &Clauses);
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
  Term exportSum(const Polynomial &Sum);
  Term exportNode(Expr E);

  Context &Ctx;
  ExprPool &P;
  DenseMap<Expr, Term> Cache;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_CLAUSESET_H
