//===- Laws.h - Conjecture laws from the values of terms ------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_LEMMAS_LAWS_H
#define CATALIA_LIB_ENGINES_INDUCT_LEMMAS_LAWS_H

#include "Engines/Induct/Testing/Testing.h"

namespace catalia::induct {

/// A term and its values in the tests.
struct TestedTerm {
  Expr E;
  Column Values;
  /// A bit for each of its variables.
  uint64_t Variables;
  unsigned Size;
};

struct Conjecture {
  /// The term that it explains.
  Expr Subject;
  /// They seem never to hold together.
  Exprs Literals;
};

/// Explains each term that it is given by earlier ones: as equal to one, as a
/// linear or Boolean combination of some, or as bounded or implied by them.
class LawFinder {
public:
  LawFinder(ExprPool &P, ArrayRef<unsigned> Callees);

  const TestedTerm *addVariable(Expr Var, Column Values, bool IsElement);
  /// Returns null if earlier terms determine this one.
  const TestedTerm *add(TestedTerm New);

  std::deque<Conjecture> Conjectures;

private:
  const TestedTerm *keep(TestedTerm New);
  void conjectureEqual(Expr Subject, Expr Value);
  /// The first earlier terms among \p Pool that have no other variables.
  SmallVector<const TestedTerm *> findBasis(ArrayRef<const TestedTerm *> Pool,
                                            const TestedTerm &New) const;
  void explainAsExtremum(const TestedTerm &New,
                         ArrayRef<const TestedTerm *> Basis);
  bool explainByCases(const TestedTerm &New,
                      ArrayRef<const TestedTerm *> Basis);
  bool explainNumber(const TestedTerm &New);
  bool explainTruth(const TestedTerm &New);

  ExprPool &P;
  bool HasProducts = false;
  unsigned NumVariables = 0;
  std::deque<TestedTerm> Tested;
  DenseMap<uint64_t, const TestedTerm *> ByValues;
  std::vector<const TestedTerm *> Elements, Numbers, Truths;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_LEMMAS_LAWS_H
