//===- Problem.h - Horn clauses over the prover's expressions -------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_PROBLEM_H
#define CATALIA_LIB_ENGINES_INDUCT_PROBLEM_H

#include "Program.h"
#include "catalia/IR/Module.h"

namespace catalia::induct {

struct Atom {
  /// A position in `Problem::Relations`.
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
struct Problem {
  /// Fails if a predicate has a sort that the prover does not know.
  static Expected<std::unique_ptr<Problem>> import(const Module &Mod);

  /// The literals that \p A stands for.
  Exprs meaningOf(const Atom &A);

  /// Gives the expression for a call with these arguments, or null.
  using CallConverter = function_ref<Expr(Term, ArrayRef<Expr>)>;
  /// Those of \p Formulas that the prover can express, with \p Values for \p
  /// Vars.
  Exprs convert(ArrayRef<Term> Formulas, ArrayRef<Term> Vars,
                ArrayRef<Expr> Values, CallConverter ConvertCall);

  Program P;
  std::vector<Relation> Relations;
  std::vector<Rule> Rules;
  /// A meaning that has this variable holds for all of its values.
  Expr AnyElement = nullptr;
  /// The variable of the module that each variable of a rule stands for.
  DenseMap<Expr, Term> SourceOf;
  /// Empty for a sort that the prover does not know.
  DenseMap<Sort, std::optional<Type>> Types;
};

/// The constructors of a datatype that is the natural numbers.
struct Peano {
  static std::optional<Peano> of(Sort S);
  const Constructor *Zero, *Successor;
};

/// Whether \p S is a datatype of two constants. The second counts as true.
bool isTwoValued(Sort S);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_PROBLEM_H
