//===- Guesser.h - A likely lemma that closes an open case ----------------===//
// No real data is in the open case, if the claim is true. So some part of the
// case is impossible, and the guess is the simplest part that no test produces.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_GUESSING_GUESSER_H
#define CATALIA_LIB_ENGINES_CONTRACT_GUESSING_GUESSER_H

#include "Engines/Contract/Proving/Attempt.h"
#include "Literals.h"

namespace catalia::contract {

class Guesser {
public:
  Guesser(const Program &Prog, Tester &Tests)
      : Prog(Prog), Ctx(Prog.Ctx), Tests(Tests) {}

  /// Keeps \p Statement from being guessed.
  void exclude(Term Statement);

  /// Offers claims that pass their tests to \p Accept, the simplest first, each
  /// with the arguments at which the open case of \p Stuck violates it. Returns
  /// whether one was accepted. A claim that comes again is the same object.
  bool guess(Attempt &Stuck, const Order &Own, Deadline End,
             function_ref<bool(Claim &, ArrayRef<Term>)> Accept);

private:
  /// A cut, and its cheapest literals that no test makes true together.
  struct Candidate {
    Classes Chosen;
    Samples *Table;
    std::vector<Literal> Literals = {};
    SmallVector<unsigned, 4> Clause = {};
    /// If there is no clause yet: what it will cost at least.
    unsigned Cost = 0;
    bool IsRead = false;
  };

  Term getVariable(Sort Type, unsigned Number);
  Samples &getTable(ArrayRef<Term> Chosen);
  void findClause(Candidate &Own);
  SmallVector<Term> strengthen(const Candidate &Own);
  bool isPlausible(Candidate &Own) const;
  std::optional<Assignment> refute(const Candidate &Own,
                                   ArrayRef<Term> Literals, Oracle &Solver);
  /// Renames the variables of \p Literals, and returns them as they were.
  SmallVector<Term> normalize(SmallVector<Term> &Literals);

  const Program &Prog;
  Context &Ctx;
  Tester &Tests;
  DenseMap<std::pair<Sort, unsigned>, Term> Variables;
  std::map<SmallVector<Term>, Samples> Tables;
  DenseSet<Term> Excluded;
  /// By their normal statements.
  DenseMap<Term, std::unique_ptr<Claim>> Claims;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_GUESSING_GUESSER_H
