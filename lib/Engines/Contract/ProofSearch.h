//===- ProofSearch.h - Prove claims, and the lemmas that they need --------===//
// A guess is assumed at once, and is proved only if the finished proof needs
// it. Its proof may cite the claims that wait for it, at smaller arguments. So
// contracts that hold only together are proved by one simultaneous induction.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_PROOFSEARCH_H
#define CATALIA_LIB_ENGINES_CONTRACT_PROOFSEARCH_H

#include "Engines/Contract/Guessing/Guesser.h"
#include "catalia/Engines/Engine.h"
#include <deque>

namespace catalia::contract {

class ProofSearch {
public:
  ProofSearch(Program &Prog, Search &S);
  Outcome run();

private:
  Claim &addClaim(std::deque<Claim> &List, StringRef Name, ArrayRef<Term> Vars,
                  Term Statement);
  /// \p Depth is how long a chain of guesses may hang from \p Own.
  bool establish(Claim &Own, unsigned Depth);
  bool prove(Claim &Own, bool MayGuess, unsigned Depth);
  bool findProof(Claim &Own, bool MayGuess, unsigned Depth,
                 SmallVectorImpl<Claim *> &Guesses, Deadline End);
  bool hasFailed(const Claim &Own, unsigned Depth) const;
  /// The claims that the proofs of \p Roots lead to, with those.
  SmallVector<Claim *> findCited(ArrayRef<Claim *> Roots) const;
  /// The first position on the stack that the proof of \p Own leads to.
  size_t findLowestPremise(Claim &Own) const;
  size_t findFirstHypothesis() const;
  bool isWellFounded(Claim &Own) const;
  void retract(Claim &Own);

  Program &Prog;
  Context &Ctx;
  Search &S;
  Tester Tests;
  Guesser Guess;
  std::deque<Claim> Axioms, Goals;
  /// That each size is positive, and that loops keep the goals true.
  std::deque<Claim> Sizes, Invariants;
  DenseMap<Symbol, Claim *> ClaimOf;
  /// Each waits for the next.
  SmallVector<Claim *> Stack;
  /// Some of these still rest on claims of the stack.
  std::vector<Claim *> Proved;
  unsigned Round = 0;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_PROOFSEARCH_H
