//===- ClauseSet.h - Between the IR and the prover's expressions ----------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RECOVERY_CLAUSESET_H
#define CATALIA_LIB_ENGINES_INDUCT_RECOVERY_CLAUSESET_H

#include "Engines/Induct/Core/Match.h"
#include "Engines/Shared/Peano.h"
#include "catalia/Witness/Witness.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace catalia::induct {

struct Atom {
  /// A position in `ClauseSet::Relations`.
  unsigned Relation;
  Exprs Args;
};

struct ExprClause {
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

/// An assertion of a theorem, or the definition of one of the module's
/// functions. `Statement` is a formula that holds for all of its parameters.
struct Axiom {
  Definition Statement;
  /// Without it, `Statement` equates a call with its definition.
  std::optional<unsigned> Assertion;
};

/// The clauses that the goals depend on. A call of one of the module's symbols
/// is imported as a call of an opaque function, which Axioms.h then defines.
struct ClauseSet {
  explicit ClauseSet(Context &Ctx) : Ctx(Ctx) {}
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
  /// Null if the prover cannot express \p T. A variable, or a constant among
  /// `Unknowns`, is the same expression in each use.
  Expr convert(Term T);
  /// The opaque function for a declared or defined symbol.
  unsigned declare(Symbol Name);
  /// Another opaque function with the source of function \p Callee.
  unsigned copyOpaque(unsigned Callee);

  Context &Ctx;
  ExprPool P;
  std::vector<Relation> Relations;
  std::vector<ExprClause> Rules;
  /// A meaning that has this variable holds for all of its values.
  Expr AnyElement = nullptr;
  /// The variable of the module that each variable of a rule stands for.
  DenseMap<Expr, Term> SourceOf;
  /// Empty for a sort that the prover does not know.
  DenseMap<Sort, std::optional<Type>> Types;
  /// Whether sorts without constructors are known, as opaque ones.
  bool KnowsAllSorts = true;
  /// The opaque functions, by symbol and, for an operator, by its source.
  llvm::MapVector<Symbol, unsigned> Declared;
  DenseMap<Term, unsigned> Operators;
  /// The variables that the sources of operators are written over.
  DenseMap<std::pair<Sort, unsigned>, Term> Operands;
  /// The calls of `div` by a positive numeral, on a variable.
  llvm::SmallSetVector<Expr, 2> Quotients;
  DenseSet<Term> Unknowns;
  DenseMap<Term, Expr> Converted;
  std::vector<Axiom> Axioms;
  /// In a counterexample: what each declared symbol means, over the parameters
  /// of its opaque function.
  llvm::MapVector<Symbol, Expr> Meanings;
};

/// \p Formulas with each universal one replaced by its instances at the ground
/// terms that they and \p Atoms pass to functions and predicates. They imply
/// the result.
SmallVector<Term> instantiateUniversals(Context &Ctx, ArrayRef<Term> Formulas,
                                        ArrayRef<Term> Atoms = {});

/// Replaces the testers and selectors of \p R by equations with constructors,
/// where its constraints tell the constructor.
void introducePatterns(ExprPool &P, ExprClause &R);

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
  /// What `ClauseSet::Meanings` says, in the sorts of the input.
  Definition define(Symbol Name, ArrayRef<Expr> Params, Expr Meaning);
  /// \p T, an Int or a Bool, as a value of \p Wanted.
  Term embed(Term T, Sort Wanted);
  const Conversion &conversionOf(Sort Numbers);
  /// That the natural ones among \p Params are not negative.
  Term typesOf(ArrayRef<Expr> Params);
  /// That \p Measure is lower for \p Args than for \p Params, in the form that
  /// the termination checker reads.
  Term descends(Expr Measure, ArrayRef<Expr> Params, ArrayRef<Term> Args);
  /// The functions that have been mentioned, and those that they call.
  std::vector<Definition> defineAll();

  llvm::MapVector<unsigned, Symbol> Symbols;
  /// The functions with a source that have been mentioned.
  llvm::SetVector<unsigned> Mentioned;
  llvm::MapVector<Sort, Conversion> Conversions;

private:
  Definition define(const Relation &R, Expr AnyElement);
  Sort sortOf(Type Ty) const;
  /// \p T as an Int or a Bool, if its datatype is one of those.
  Term view(Term T);
  Term exportSum(const Polynomial &Sum);
  Term exportNode(Expr E);

  Context &Ctx;
  ExprPool &P;
  DenseMap<Expr, Term> Cache;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RECOVERY_CLAUSESET_H
