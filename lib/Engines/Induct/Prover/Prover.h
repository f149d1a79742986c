//===- Prover.h - Prove claims by induction -------------------------------===//
// The search over the moves of Tactics.h.
//   - A proof is a log of unfoldings and instances. A failure leaves the log as
//     it was, though the lemmas that were proved on the way stay in the theory.
//   - A lemma cites only earlier lemmas, and itself at smaller arguments.
//   - Effort is counted in steps, so a search repeats on any machine.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_PROVER_PROVER_H
#define CATALIA_LIB_ENGINES_INDUCT_PROVER_PROVER_H

#include "Tactics.h"
#include "llvm/ADT/SetVector.h"

namespace catalia::induct {

/// How hard to try.
struct Effort {
  /// How deep lemmas may be conjectured in the proofs of lemmas.
  unsigned Nesting;
  /// How often one case may unroll a recursion.
  unsigned Unrollings;
  /// In the units of `Prover::work`.
  uint64_t Work;
};

class Prover {
public:
  using Listener = std::function<void(const Twine &)>;

  Prover(Theory &Known, Tester &Tests, Deadline End, Listener Report)
      : Known(Known), P(Known.P), Tests(Tests), End(End),
        Report(std::move(Report)) {}

  /// Shows that the literals of a clause never hold together, and logs why.
  bool prove(ArrayRef<Expr> Literals, Steps &Log, Effort Budget);
  /// The same for a conjecture, which becomes a lemma as it stands.
  bool proveLemma(ArrayRef<Expr> Literals, Effort Budget);
  /// Lets claims be tried again that have failed.
  void reconsider() { ++Epoch; }

  /// Grows with the time spent, and is the same in every run.
  uint64_t work() const { return Known.Work + Tests.evaluator().work() / 2; }
  bool mustStop() const;
  /// Calls on which proofs have been stuck. Lemmas about them are the likeliest
  /// to help.
  ArrayRef<Expr> stuckCalls() const { return Stuck.getArrayRef(); }

private:
  struct Attempt;
  struct Record {
    enum : uint8_t { Open, Active, False, Proved } State = Open;
    unsigned Lemma = 0, Epoch = 0, Nesting = 0;
  };

  /// Refutes \p Literals by a lemma that says just that.
  bool proveByLemma(ArrayRef<Expr> Literals, Steps &Log, Effort Budget);
  std::optional<unsigned> proveClaim(const Claim &C, Effort Budget);
  std::optional<unsigned> tryInductions(const Claim &C, Effort Budget,
                                        bool &IsFalse);
  SmallVector<InductionOrder> findOrders(const Claim &C);
  bool closes(Attempt &A, Sequent &G);
  bool solve(Attempt &A, Sequent G, Effort Left, unsigned Depth);
  bool solveCases(Attempt &A, const Sequent &G, Expr Subject, Effort Left,
                  unsigned Depth);
  bool speculate(Attempt &A, const Sequent &G, Effort Left);

  Theory &Known;
  ExprPool &P;
  Tester &Tests;
  Deadline End;
  Listener Report;
  DenseMap<Expr, Record> Records;
  llvm::SetVector<Expr> Stuck;
  unsigned Epoch = 1;
  uint64_t WorkLimit = UINT64_MAX;
  bool RecordsStuckCalls = false;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_PROVER_PROVER_H
