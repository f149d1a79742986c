//===- Runs.h - Stretches of a derivation that Coq can run ----------------===//

#ifndef CATALIA_LIB_TARGET_COQ_RUNS_H
#define CATALIA_LIB_TARGET_COQ_RUNS_H

#include "Target/Coq/Prover/Forms.h"
#include "Target/Coq/Statement/TermPrinter.h"
#include "catalia/Witness/Witness.h"
#include "llvm/ADT/MapVector.h"

namespace catalia::coq {

/// A run is a sequence of steps in which each fact determines the next. The
/// proof has just its last fact.
class Runs {
public:
  Runs(Forms &Lib, const Module &Mod, const Derivation &D);

  /// The number of steps in the run that starts at a step, or zero.
  size_t lengthFrom(size_t Index) const { return Lengths.lookup(Index); }
  /// Defines what prove() uses. \p NameRule gives the lemma of a clause.
  std::string declare(function_ref<std::string(unsigned)> NameRule) const;
  /// A function from the proof of the fact before a run to that of its last.
  std::string prove(TermPrinter &P, size_t Index) const;

private:
  /// A clause as a function of its premise. All terms are prepared.
  struct Move {
    unsigned ClauseIndex;
    /// For the clause's variables.
    SmallVector<Term> Values;
    Term Condition, Head;
  };
  struct State {
    SmallVector<Term> Params;
    /// The first whose condition holds is taken.
    std::vector<Move> Moves = {};
  };

  State &stateOf(Symbol Predicate);
  void addMove(const Step &Example);
  /// Null if there is no move, or if Coq would get stuck.
  Term advance(Term Fact);
  std::string printFact(TermPrinter &P, Term Atom) const;
  std::string byCases(
      StringRef Motive,
      function_ref<std::string(TermPrinter &, Term, const State &)> Case) const;

  Forms &Lib;
  const Module &Mod;
  const Derivation &D;
  llvm::MapVector<Symbol, State> States;
  DenseMap<size_t, size_t> Lengths;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_RUNS_H
