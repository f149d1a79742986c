//===- Congruence.h - The consequences of equations -----------------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_CONGRUENCE_H
#define CATALIA_LIB_TARGET_COQ_PROVER_CONGRUENCE_H

#include "Skeleton.h"
#include <unordered_map>

namespace catalia::coq {

/// Classes of equal terms, for one solution of a skeleton. It explains itself
/// by adding clauses to that.
class Congruence {
public:
  Congruence(Library &Lib, Skeleton &Clauses) : Lib(Lib), Clauses(Clauses) {}

  /// Adds a value or an atom of a predicate, with its parts.
  void add(Term T);
  /// Takes an equation that holds in the solution.
  void assume(Term Equation);
  /// Takes an equation that may have no literal yet.
  void guess(Term A, Term B);

  Term find(Term T) const { return Nodes[Nodes[Number.at(T)].Class].Own; }
  bool areEqual(Term A, Term B) const { return find(A) == find(B); }
  /// The same for applications of one operator to operands with equal \p Keys.
  size_t hashOf(Term T, function_ref<Term(Term)> KeyOf) const;
  /// Pairs of integers that, chained, connect each class.
  SmallVector<std::pair<Term, Term>> findIntegerLinks() const;

  /// Adds clauses by which the literal of \p Equation propagates.
  void deduce(Term Equation);
  /// Returns the literal of a link, which then propagates.
  Literal deduceLink(Term A, Term B);
  /// Adds clauses by which an atom follows from a congruent one.
  void deduceAtom(Term From, Term To);

  /// The guesses on which the deductions rest.
  SmallVector<Term> UsedGuesses;

private:
  static constexpr unsigned None = -1;
  struct Link {
    unsigned To = None;
    /// Null unless it was assumed.
    Term Equation = {};
    bool IsGuess = false;
  };
  struct Node {
    Term Own;
    unsigned Class;
    /// Towards the root of the class's proof tree.
    Link Up = {};
    /// Of a class.
    SmallVector<unsigned, 1> Members = {}, Users = {};
  };

  void merge(unsigned From, Link Why);
  void index(unsigned User);
  void propagate();
  void makeRoot(unsigned Index);
  SmallVector<Term> findPath(Term A, Term B) const;
  void addCongruence(Term A, Term B, ArrayRef<Literal> Last);

  Library &Lib;
  Skeleton &Clauses;
  std::vector<Node> Nodes;
  DenseMap<Term, unsigned> Number;
  std::unordered_map<size_t, unsigned> Signatures;
  std::vector<std::pair<unsigned, Link>> Pending;
  DenseSet<Literal> Linked, Deduced;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_CONGRUENCE_H
