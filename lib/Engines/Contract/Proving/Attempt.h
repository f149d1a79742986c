//===- Attempt.h - One try at proving a claim with Z3 ---------------------===//
// Z3 gets the denied claim, and no quantifier. Each model that it finds is an
// open case, and shows which unfoldings and instances of lemmas to add next.
// That goes on until no case is left, or one is left that nothing bears on.
// Suter, Koksal and Kuncak (SAS 2011) unfold in this way.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_PROVING_ATTEMPT_H
#define CATALIA_LIB_ENGINES_CONTRACT_PROVING_ATTEMPT_H

#include "Claim.h"
#include "Engines/Contract/Running/Interpreter.h"
#include "catalia/IR/Simplifier.h"
#include "catalia/Witness/Oracle.h"

namespace catalia::contract {

class Attempt {
public:
  /// The induction is the one that \p Own `Lowers`.
  Attempt(const Program &Prog, const Claim &Own,
          std::unique_ptr<Oracle> Solver);

  /// Lets the proof cite \p Cited; \p AsHypothesis, only at smaller arguments.
  void allow(const Claim &Cited, bool AsHypothesis);
  bool allows(const Claim &Cited) const { return Allowed.contains(&Cited); }
  /// Adds one instance of an allowed claim. Returns false if it was there, or
  /// is not allowed.
  bool assume(const Claim &Cited, ArrayRef<Term> Args);

  /// `Unsat` if the claim is proved, and `Sat` if a case is open although all
  /// facts up to \p MaxGeneration are in.
  Verdict run(unsigned MaxGeneration, Deadline End);
  /// After `Sat`.
  const Case &openCase() const { return *Now; }
  unsigned generationOf(Term T) const { return Generations.lookup(T); }
  /// After `Sat`: Z3's values of the parameters, if the claim is false at them.
  std::optional<SmallVector<Term, 6>> findCounterexample(Interpreter &Run);
  Oracle &solver() { return *Solver; }
  /// After `Unsat`: the steps that are needed. It first tries to do without
  /// each of the \p Doubtful claims, in order.
  std::vector<ProofStep> findProof(ArrayRef<const Claim *> Doubtful);

private:
  struct Fact {
    Term Formula;
    /// The call that it unfolds, or the citation of a lemma.
    ProofStep Step;
    unsigned Generation = 0;
    /// It matters wherever this term does, or always.
    Term Trigger = {};
    /// One that the case violates need not wait for its generation.
    unsigned Turn = Generation;
  };

  /// Gives a proposed unfolding its formula. Of a long body it takes only the
  /// short branch that the constructors in this case select, if there is one.
  void unfold(Fact &Call);

  void addFact(const Fact &New);
  void collectLeaves(Term Formula, unsigned Generation);
  bool readModel();
  void findParts();
  unsigned priceUnfolding(Term Call, const Function &F) const;
  void proposeUnfoldings();
  std::optional<Fact> makeInstance(const Claim &Cited, ArrayRef<Term> Args);
  /// Returns whether a fact that Z3 already has has come to matter.
  bool proposeInstances(const Claim &Cited);

  const Program &Prog;
  Context &Ctx;
  const Claim &Own;
  std::unique_ptr<Oracle> Solver;
  Simplifier Simplify;
  llvm::MapVector<const Claim *, bool> Allowed;

  /// What always matters.
  SmallVector<Term> Roots;
  Consequences Attached;
  /// The calls of the claim that its induction follows.
  SmallVector<Term> Recursions;
  /// Each fact has a variable that switches it on, for the unsat core.
  llvm::MapVector<Term, ProofStep> Steps;
  /// The guards under which each call is unfolded, or each instance assumed.
  DenseMap<Term, SmallVector<Term, 1>> Asserted;
  TermMap Instances;
  DenseMap<Symbol, unsigned> NumInstances;
  DenseMap<Term, unsigned> Generations;
  /// The terms whose values make a case, and a list of them all.
  std::vector<Term> Leaves;
  Term LeafList;

  std::optional<Case> Now;
  /// For a class, a parameter or a field of one that is in it.
  TermMap Parts;
  std::vector<Fact> Proposed;
  unsigned Reached = 0;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_PROVING_ATTEMPT_H
