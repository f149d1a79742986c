//===- Borrowing.h - Invariants that the cata engine infers ---------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_LEMMAS_BORROWING_H
#define CATALIA_LIB_ENGINES_INDUCT_LEMMAS_BORROWING_H

#include "Engines/Induct/Recovery/Recovery.h"
#include "catalia/Engines/Engine.h"

namespace catalia::induct {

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

#endif // CATALIA_LIB_ENGINES_INDUCT_LEMMAS_BORROWING_H
