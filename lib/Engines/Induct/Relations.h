//===- Relations.h - Conjecture relations between tested terms ------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_RELATIONS_H
#define CATALIA_LIB_ENGINES_INDUCT_RELATIONS_H

#include "Match.h"
#include "Tester.h"

namespace catalia::induct {

/// A term and its values in the tests.
struct Sample {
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
class Relations {
public:
  static constexpr unsigned NumRows = 96;

  Relations(Program &P, ArrayRef<unsigned> Callees);

  const Sample *addVariable(Expr Var, Column Values, bool IsElement);
  /// Returns null if earlier terms determine this one.
  const Sample *add(Sample New);

  std::deque<Conjecture> Conjectures;

private:
  const Sample *keep(Sample New);
  void conjectureEqual(Expr Subject, Expr Value);
  /// The first earlier terms among \p Pool that have no other variables.
  SmallVector<const Sample *> findBasis(ArrayRef<const Sample *> Pool,
                                        const Sample &New) const;
  bool explainNumber(const Sample &New);
  bool explainTruth(const Sample &New);

  Program &P;
  bool HasProducts = false;
  unsigned NumVariables = 0;
  std::deque<Sample> Samples;
  DenseMap<uint64_t, const Sample *> ByValues;
  std::vector<const Sample *> Elements, Numbers, Truths;
};

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_RELATIONS_H
