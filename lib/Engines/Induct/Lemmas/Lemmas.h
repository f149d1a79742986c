//===- Lemmas.h - The sources of conjectures ------------------------------===//
// When the prover is stuck, each source in Sources.def may suggest lemmas, new
// functions for lemmas to speak of, or subgoals; see docs/add-a-technique.md.
//   - A conjecture is used only once it is proved. A false one costs time, so a
//     source tests its conjectures where they may be false.
//   - Wherever a goal's literals hold, so do those of one of its subgoals, with
//     each alias read as its origin. Otherwise the checker refuses the proof.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_LEMMAS_LEMMAS_H
#define CATALIA_LIB_ENGINES_INDUCT_LEMMAS_LEMMAS_H

#include "Engines/Induct/Prover/Prover.h"
#include "Engines/Induct/Recovery/Recovery.h"
#include "catalia/Engines/Engine.h"

namespace catalia::induct {

/// Claims that together imply a goal. Empty if a source has none.
using Subgoals = std::vector<Exprs>;

/// What a source sees of the search, and may add to.
struct ProofState {
  ProofState(const Module &Mod, CandidateModel &Reading, Search &S);
  virtual ~ProofState() = default;

  /// The claims about rules that are not proved yet.
  virtual std::vector<Exprs> openGoals() const = 0;
  std::string describeOpen();
  /// The functions that the open claims and the vocabulary reach, simplest
  /// first. Until all functions terminate, only that counts as open.
  SmallVector<unsigned> findRelevantFunctions();

  bool passesTests(Expr Formula) { return !Tests.satisfies(P.negate(Formula)); }
  /// Has the prover try, in each round, that \p Literals never hold together.
  void conjecture(Exprs Literals);

  const Module &Mod;
  CandidateModel &Reading;
  Search &S;
  ExprPool &P;
  Tester &Tests;
  FoldFactory &Folds;
  Theory Known;
  Prover Proofs;
  /// Calls of functions that the input lacks, for exploration to speak of.
  Exprs Vocabulary;
  std::vector<Exprs> Conjectures;
  unsigned Round = 0;
  Effort Budget = {};
  /// Whether all functions are proved to terminate.
  bool Terminates = false;
};

/// In place of a round. A goal is offered as soon as its first proof fails.
constexpr int OnFailure = -1, EveryRound = -2;

struct LemmaSource {
  StringRef Name, Family;
  int Round;
  /// One of these is null.
  Subgoals (*ForGoal)(ProofState &, ArrayRef<Expr> Goal);
  void (*ForTheory)(ProofState &);
};

ArrayRef<LemmaSource> lemmaSources();

#define GOAL_SOURCE(Name, Family, Function, Round)                             \
  Subgoals Function(ProofState &State, ArrayRef<Expr> Goal);
#define THEORY_SOURCE(Name, Family, Function, Round)                           \
  void Function(ProofState &State);
#include "Sources.def"

/// Adds the counts of \p Element in the data that \p Goal computes to the
/// vocabulary. Returns whether there are any.
bool addCounts(ProofState &State, ArrayRef<Expr> Goal, Type Element);
/// The same for the orders in which that data keeps its elements.
void addOrders(ProofState &State, ArrayRef<Expr> Goal);

/// Invariants about the sizes of data, as the prover writes them.
struct BorrowedInvariants {
  /// Has no facts if the inference fails. \p Level is that of InferenceOptions.
  static BorrowedInvariants find(const Module &Mod, CandidateModel &Reading,
                                 const Search &S, unsigned Level);

  /// Adds the facts about relations that are no functions to the rules that use
  /// them. A model of those rules must then be conjoined with `Proof`.
  void assume(CandidateModel &Reading);

  /// For each relation, over its parameters.
  std::vector<Exprs> Facts;
  /// The model that shows them.
  Model Proof;
  /// The prover's own expression for each size in `Proof`, of one variable.
  llvm::MapVector<Symbol, Expr> Sizes;
  bool IsAssumed = false;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_LEMMAS_LEMMAS_H
