//===- Case.h - One case of a proof, as a model of Z3's chooses it --------===//
// Z3 sees the program's functions as uninterpreted, so a model is a case that
// the facts so far leave open. Only some terms matter in it: those on the
// branches that are taken, and in the disjuncts that are true (de Moura and
// Bjorner, "Relevancy Propagation", 2007). They are kept in classes of terms
// that the true equations make equal.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_PROVING_CASE_H
#define CATALIA_LIB_ENGINES_CONTRACT_PROVING_CASE_H

#include "Engines/Contract/Running/Program.h"

namespace catalia::contract {

/// Whether the truth of \p T follows from that of its arguments.
bool isConnective(Term T);

/// The facts that matter wherever a term does.
using Consequences = DenseMap<Term, SmallVector<Term, 2>>;

class Case {
public:
  /// \p Values has those of the atoms and the opaque integers, in the model.
  Case(Context &Ctx, TermMap Values, const Consequences &Facts)
      : Ctx(Ctx), Values(std::move(Values)), Facts(Facts) {}

  /// Makes \p T matter. Returns false if it did.
  bool visit(Term T);
  /// Finds the classes. Call it after the last visit().
  void close();

  /// The terms that matter, each after its arguments; and the atoms among them.
  ArrayRef<Term> terms() const { return Terms; }
  ArrayRef<Term> atoms() const { return Atoms; }
  /// The connectives of a few comparisons and tests. Most were helpers once.
  ArrayRef<Term> junctions() const { return Junctions; }
  /// The first term of the class that \p T is or would be in, or null.
  Term classOf(Term T) const;
  ArrayRef<Term> membersOf(Term Class) const;
  /// A constructor term in the class of \p T, or null. One that the proof has
  /// built comes before one that only a test has shown.
  Term shapeOf(Term T) const { return Shapes.lookup(classOf(T)); }
  bool isInferred(Term Shape) const { return Inferred.contains(Shape); }
  /// The value of a formula or an integer, or null if the case leaves it open.
  Term valueOf(Term T) const;
  /// Whether the two are known to be equal, or are integers of one value.
  bool agree(Term A, Term B) const;

private:
  Term evaluate(Term T) const;
  void addTerm(Term T);
  Term leaderOf(Term T) const;
  bool merge(Term A, Term B);
  uint64_t signatureOf(Term T, ArrayRef<Term> Classes) const;
  void inferShape(Term Data, const Constructor &Ctor);
  void learnTest(Term Data, Symbol Make, bool Holds);
  bool propagate(Term T);

  Context &Ctx;
  TermMap Values;
  const Consequences &Facts;
  DenseSet<Term> Visited, Inferred;
  std::vector<Term> Terms, Atoms, Junctions;
  mutable TermMap Parents, Evaluated;
  DenseMap<Term, unsigned> Positions;
  DenseMap<Term, SmallVector<Symbol, 2>> Excluded;
  DenseMap<uint64_t, Term> BySignature;
  /// By the first term of a class.
  DenseMap<Term, SmallVector<Term, 2>> Members;
  TermMap Shapes;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_PROVING_CASE_H
