//===- TruthTable.h - Which atoms hold of which samples -------------------===//
// The table has a row for each sample and a column for each atom, and is filled
// in on demand. A clause is tested on the columns of its own atoms. A sample
// that refutes it gets its whole row, so the search for the next clause needs
// only the few samples that have mattered.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_TRUTHTABLE_H
#define CATALIA_LIB_ENGINES_LEARN_TRUTHTABLE_H

#include "Engines/Shared/Separator.h"
#include "Vocabulary.h"

namespace catalia::learn {

/// Twice the position of an atom, plus one if it is not negated.
using Literal = unsigned;
using Disjunction = SmallVector<Literal, 4>;

inline bool satisfies(const Row &Truths, ArrayRef<Literal> Literals) {
  return llvm::any_of(Literals,
                      [&](Literal L) { return Truths[L / 2] == (L % 2 != 0); });
}

/// What the learner starts from, for one predicate.
struct TrainingData {
  SmallVector<Term> Params;
  std::vector<Atom> Atoms;
  std::vector<State> Samples;
};

class TruthTable {
public:
  /// \p Given must outlive the table.
  TruthTable(Context &Ctx, const TrainingData &Given);

  /// The rows that have been filled in. There is one if there is a sample.
  ArrayRef<Row> rows() const { return Rows; }
  Row rowOf(const State &Values);
  const Row &addSample(const State &Values);
  /// Must follow a change of the given samples.
  void forgetColumns() { Columns.assign(Columns.size(), {}); }
  /// Whether the clause holds of all samples. If not, `rows()` then shows that.
  bool admits(ArrayRef<Literal> Literals);
  /// A clause that holds of all samples and not of \p Bad: \p Start, and at
  /// most \p MaxSize more literals. It must cost less than \p MaxCost, which
  /// becomes its cost. A literal of \p Start costs 1.
  std::optional<Disjunction> exclude(const Row &Bad, ArrayRef<Literal> Start,
                                     unsigned MaxSize, ArrayRef<unsigned> Costs,
                                     unsigned &MaxCost);

private:
  const Row &columnOf(unsigned AtomIndex);

  Context *Ctx;
  const TrainingData *Given;
  Evaluation AllAtoms;
  std::vector<Row> Rows;
  /// Empty until needed. They cover the given samples only.
  std::vector<Row> Columns;
};

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_TRUTHTABLE_H
