//===- ProofWriter.h - A witness as lemmas of Coq -------------------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROOFWRITER_H
#define CATALIA_LIB_TARGET_COQ_PROOFWRITER_H

#include "Recursion.h"
#include "Target/Coq/Prover/Prover.h"
#include "Target/Coq/Statement/Statement.h"
#include "catalia/Witness/Checker.h"
#include "catalia/Witness/Evaluator.h"

namespace catalia::coq {

/// Writes the proof of a statement, which ends in `Lemma main'`. If it cannot,
/// it leaves the reason with the vocabulary.
class ProofWriter {
public:
  ProofWriter(const Module &Mod, const Statement &Claim, Vocabulary &Words,
              const OracleFactory &MakeOracle);

  void proveSatisfiable(const Model &M);
  void proveUnsatisfiable(const Derivation &D);

  std::string Text;

private:
  /// The checker has accepted the witness before, so this is seldom reached.
  static constexpr Seconds LongestRecheck{60};
  /// Gives a prover its premises.
  using Setup = function_ref<void(Prover &)>;

  // ProofWriter.cpp
  /// `(fun Vars Hypotheses => ...)`, where the rest has type `False`.
  std::string refute(const Twine &Subject, ArrayRef<Term> Vars,
                     StringRef Hypotheses, Setup Assume, Term Stable = {});
  /// Assumes `~ Goal`, by the name `not'`.
  void deny(Prover &Into, Term Goal);
  /// Adds the `Source` of each fact that an obligation needs. Lemmas without a
  /// rule are left to \p AssumeHypothesis.
  void assumeFacts(Prover &Into, const Obligation &Checked,
                   function_ref<void(Term Call)> AssumeHypothesis = nullptr);
  /// Assumes the instance of a clause for the values in \p Where.
  void assumeClause(Prover &Into, unsigned Index, const Bindings &Where);
  /// Instantiates those quantifiers in \p Formula that \p Where has values for.
  void instantiateWithin(Prover &Into, Term Formula, const Bindings &Where);
  /// Unfolds the calls that the evaluation of \p T makes.
  void assumeComputation(Prover &Into, Term T);
  void assumeRule(Prover &Into, Term Call);
  std::vector<Obligation> takeObligations(CheckResult Checked);
  void writeLemma(const ProvedFact &R, const std::string &Proof);

  // Functions.cpp
  void defineFunctions(ArrayRef<Definition> Functions);
  void defineRecursively(ArrayRef<Definition> Group);
  std::string proveContraction(Recursion &Order, ArrayRef<Definition> Group,
                               const Definition &Def);
  /// \p T with the results of the functions of \p Group read from \p Table.
  Term readFrom(StringRef Table, ArrayRef<Definition> Group, Term T);
  const ProvedFact &addEquation(const Definition &Def);

  // Models.cpp
  /// Removes the obligations of the lemmas from the front of \p Checked.
  void proveLemmas(const Model &M, ArrayRef<Obligation> &Checked);
  std::string proveLemma(const Lemma &L, const Obligation &Checked,
                         const Model &M, Recursion *Order);
  Model makeStable(Model M);
  void definePredicates(const Model &M);
  Term interpret(Term Formula);

  // Derivations.cpp
  void proveSteps(const Derivation &D);
  std::string proveStep(const Derivation &D, const Step &S);
  std::string requireRule(unsigned ClauseIndex);
  std::string computeStep(TermPrinter &P, const Derivation &D, const Step &S);
  void proveTheorem(const Model &Proof);

  const Module &Mod;
  const Statement &Claim;
  Vocabulary &Words;
  const OracleFactory &MakeOracle;
  Context &Ctx;
  Library Lib;
  /// Of functions and lemmas.
  DenseMap<Symbol, ProvedFact> Rules;
  /// The assertions, where they are assumed.
  std::vector<ProvedFact> Hypotheses;
  DenseMap<Symbol, Definition> Functions;
  Evaluator Eval;
  /// The prepared definitions of the predicates.
  DenseMap<Symbol, Definition> Meanings;
  llvm::StringMap<Symbol> Readers;
  DenseSet<unsigned> ComputedClauses;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROOFWRITER_H
