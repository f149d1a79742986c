//===- Tape.h - Evaluate the same terms many times ------------------------===//
// A tape lists subterms, each after its arguments, so one sweep computes all.
// Small whole numbers and Booleans are machine words. Any other value is a
// term, and is computed by constant folding, so every sort works.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_SAMPLING_TAPE_H
#define CATALIA_LIB_ENGINES_LEARN_SAMPLING_TAPE_H

#include "catalia/IR/Context.h"

namespace catalia::learn {

/// A small whole Int or Real, 0 or 1 for a Boolean, or else a handle on a term.
/// Equal values are equal words, except for some arrays over a finite index
/// sort.
using Word = int64_t;
/// The values of a predicate's arguments.
using State = std::vector<Word>;

constexpr Word NoValue = INT64_MIN;
constexpr Word FirstHandle = Word(1) << 61;

inline bool isSmall(Word W) { return W > -FirstHandle && W < FirstHandle; }
/// `NoValue` if \p Value is null, is no value, or is a huge number.
Word encode(Term Value);
Term decode(Context &Ctx, Word W, Sort Type);

class Tape {
public:
  explicit Tape(Context &Ctx) : Ctx(&Ctx) {}

  /// Returns the slot of \p T.
  unsigned add(Term T);
  SmallVector<unsigned> add(ArrayRef<Term> Terms);

  size_t size() const { return Nodes.size(); }
  Term termAt(unsigned Slot) const { return Nodes[Slot].Source; }
  ArrayRef<unsigned> operandsOf(unsigned Slot) const {
    return ArrayRef(Operands).slice(Nodes[Slot].First, Nodes[Slot].Count);
  }

  /// A word for each slot: the literals have theirs, and the rest `NoValue`.
  const std::vector<Word> &blank() const { return Blank; }
  /// Fills in what follows from the slots that have values.
  void sweep(std::vector<Word> &Slots) const;

private:
  struct Node {
    Term Source;
    Op Kind;
    unsigned First, Count;
  };

  Word compute(const Node &N, const std::vector<Word> &Slots) const;
  Word fold(const Node &N, const std::vector<Word> &Slots) const;

  Context *Ctx;
  std::vector<Node> Nodes;
  std::vector<unsigned> Operands;
  std::vector<Word> Blank;
  DenseMap<Term, unsigned> SlotOf;
};

/// Computes fixed terms from the values of fixed variables.
class Evaluation {
public:
  Evaluation(Context &Ctx, ArrayRef<Term> Variables, ArrayRef<Term> Results);
  /// Valid until the next call.
  const State &operator()(ArrayRef<Word> Values);

private:
  Tape Code;
  SmallVector<unsigned> Inputs, Outputs;
  State Slots, Result;
};

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_SAMPLING_TAPE_H
