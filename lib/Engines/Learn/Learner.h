//===- Learner.h - Grow guesses into an inductive invariant ---------------===//
// A lemma is a short clause over a predicate's atoms that holds of its samples.
// When a Horn clause does not preserve a lemma, or a query is reachable, the
// solver gives a state of the body. If a new lemma rules that state out, it is
// assumed. If none does, the head's state becomes a sample, which ends the
// lemmas that it falsifies. Only lemmas in an unsat core are proved in turn.
//
// For `P(0, 0)`, `P(x, y) => P(x + 1, y + x)` and the query `y < 0`, the state
// (0, -1) gives `y >= 0`. That fails from (-1, 0), which gives `x >= 0`.
//
// This is Houdini (Flanagan and Leino, 2001) made lazy, as in Sorcar (Neider et
// al., 2019). Guarantee: a model that it returns satisfies all the clauses.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_LEARNER_H
#define CATALIA_LIB_ENGINES_LEARN_LEARNER_H

#include "TruthTable.h"
#include "catalia/Witness/Oracle.h"

namespace catalia::learn {

class Learner {
public:
  /// \p Given has an entry for each predicate of \p Mod, which must outlive the
  /// learner. A lemma has at most about \p MaxLiterals.
  Learner(const Module &Mod, std::vector<TrainingData> Given,
          unsigned MaxLiterals, OracleFactory MakeOracle);
  ~Learner();

  /// Goes on until \p End. Returns a model, or `Reason` if these atoms give
  /// none, or nothing if it can be resumed.
  std::optional<Outcome> run(Deadline End);
  /// Replaces the samples of each predicate, and drops the lemmas that they
  /// falsify.
  void setSamples(std::vector<std::vector<State>> Samples);
  /// The work so far, for a log.
  std::string describeEffort() const;

private:
  class Impl;
  std::unique_ptr<Impl> Work;
};

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_LEARNER_H
