//===- Prover.h - Refutations as terms of Coq -----------------------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_PROVER_H
#define CATALIA_LIB_TARGET_COQ_PROVER_PROVER_H

#include "Arithmetic.h"
#include "Congruence.h"

namespace catalia::coq {

/// Proves `False` from premises. All terms are in the normal form of Forms.
class Prover {
public:
  Prover(Library &Lib, const OracleFactory &MakeOracle)
      : Lib(Lib), Ctx(Lib.Ctx), Clauses(Lib), Numbers(Lib, MakeOracle) {}

  void assume(Premise Given);
  /// Uses \p Quantified, and the quantifiers directly within it, at \p Args.
  void instantiate(Term Quantified, ArrayRef<Term> Args);
  /// Lets new \p Vars be the values that decide \p Quantified: a counterexample
  /// to `forall` or an example for `exists`, if there is one.
  void skolemize(Term Quantified, ArrayRef<Term> Vars);

  /// Whether it finds a contradiction.
  bool refute();
  /// After that, its proof. \p P has named the variables in \p Scope.
  std::string print(TermPrinter &P, ArrayRef<Term> Scope);

private:
  /// What matters in one solution of the skeleton.
  struct Round {
    Congruence Classes;
    DenseSet<Term> Justified = {}, Marked = {};
    /// Literals of the theories, and the values in them.
    SmallVector<Term> Atoms = {}, Terms = {}, Quantifiers = {};
  };
  struct Skolem {
    Term Quantified, Var;
    bool IsUsed = false;
  };

  void justify(Term Formula);
  void justifyConnective(Term Formula);
  void mark(Term T);
  /// Makes \p Formula matter whenever \p Owner does.
  void attach(Term Owner, Term Formula);
  void attach(Term Owner, const Premise &Axiom);

  // Each of these sets `Progressed` if it rules the solution out, or extends
  // what matters in it.
  void checkEquations();
  void addAxioms();
  void checkArithmetic();
  void checkCycles();
  void shareEquations();
  void readArrays();
  void splitData();
  void compareArrays();
  void guessInstances();

  SmallVector<Term> guessValues(Term Quantified);

  Library &Lib;
  Context &Ctx;
  Skeleton Clauses;
  Arithmetic Numbers;
  SmallVector<Term> Roots;
  DenseMap<Term, SmallVector<Term>> Attached;
  DenseSet<Term> Expanded, Skolemized;
  std::deque<Skolem> Skolems;
  std::optional<Round> Now;
  bool Progressed = false, GaveUp = false;
  unsigned NumSplits = 0, NumGuesses = 0;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_PROVER_H
