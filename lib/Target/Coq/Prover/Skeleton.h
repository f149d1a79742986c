//===- Skeleton.h - The propositional part of a refutation ----------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_SKELETON_H
#define CATALIA_LIB_TARGET_COQ_PROVER_SKELETON_H

#include "Library.h"
#include "SatSolver.h"
#include <set>

namespace catalia::coq {

/// Gives each formula a variable of a SAT solver, and each clause a proof.
class Skeleton {
public:
  explicit Skeleton(Library &Lib) : Lib(Lib) {}

  /// The positive literal. A flag `b` has that of `b = true`.
  Literal literalOf(Term Formula);
  /// The same for `A = B`, or for `B = A` if that has one already.
  Literal equate(Term A, Term B);
  /// Ignores the sign.
  Term formulaOf(Literal L) const { return Formulas[L / 2]; }
  /// The formula, negated if \p L is.
  Term stateLiteral(Literal L) const;

  void assume(const Premise &Given);
  /// \p Proof is a function from the opposite of each literal to `False`.
  void addClause(ArrayRef<Literal> Literals, ProofText Proof);

  bool solve() { return Solver.solve(); }
  /// In the last solution.
  bool holds(Term Formula) { return Solver.holds(literalOf(Formula)); }
  /// Once there is none: a term of type `False`.
  std::string printRefutation(TermPrinter &P) const;

private:
  class Printer;
  struct Reason {
    SmallVector<Literal, 3> Literals;
    ProofText Proof;
    /// Whether `Proof` proves the one literal itself.
    bool IsPremise;
  };

  void add(Reason Why);
  void addTruthTable(Term Formula);

  Library &Lib;
  SatSolver Solver;
  std::vector<Term> Formulas;
  DenseMap<Term, Literal> LiteralOf;
  DenseMap<unsigned, Reason> Reasons;
  std::set<SmallVector<Literal, 3>> Known;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_SKELETON_H
