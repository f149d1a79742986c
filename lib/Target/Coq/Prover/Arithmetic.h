//===- Arithmetic.h - Conflicts among facts about integers ----------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_ARITHMETIC_H
#define CATALIA_LIB_TARGET_COQ_PROVER_ARITHMETIC_H

#include "Library.h"
#include "catalia/Witness/Oracle.h"

namespace catalia::coq {

/// The oracle finds a conflict, and Coq's `lia` confirms it. Both read a term
/// that is no sum or product as a variable.
class Arithmetic {
public:
  Arithmetic(Library &Lib, const OracleFactory &MakeOracle)
      : Lib(Lib), Ctx(Lib.Ctx), MakeOracle(MakeOracle) {}

  /// Takes comparisons and their negations. After `Unsat`, only those that
  /// conflict are left.
  Verdict check(SmallVector<Term> &Literals);
  /// After `Sat`: a numeral, or \p T itself if there is none.
  Term valueOf(Term T);
  /// A function from the proofs of a \p Conflict to `False`.
  ProofText refute(ArrayRef<Term> Conflict);

private:
  Term abstract(Term T, TermMap &Cache, function_ref<Term(Term)> MakeVariable);
  Term purify(Term T);

  Library &Lib;
  Context &Ctx;
  const OracleFactory &MakeOracle;
  std::unique_ptr<Oracle> Solver;
  TermMap Pure, Switches, Values;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_ARITHMETIC_H
