//===- Decoder.h - Read the machine's words as terms ----------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_MACHINE_DECODER_H
#define CATALIA_LIB_ENGINES_REFUTE_MACHINE_DECODER_H

#include "Store.h"

namespace catalia::refute {

class Decoder {
public:
  /// What becomes of a variable that is unbound and has not been assigned.
  enum class Unbound : uint8_t { SmallValue, NewVariable };

  explicit Decoder(const Bytecode &Prog, Unbound Policy = Unbound::SmallValue)
      : Prog(Prog), Policy(Policy) {}

  void assign(Variable &V, Term Value) { Decoded[wordOf(&V)] = Value; }
  /// Null for cyclic data.
  Term decode(Word W, Sort Type);
  size_t size() const { return Decoded.size(); }
  /// The variables that were made, in order.
  ArrayRef<std::pair<Variable *, Term>> variables() const { return Made; }

private:
  Term decodeLeaf(Word W, Sort Type);

  const Bytecode &Prog;
  Unbound Policy;
  /// Null for data that is being decoded.
  DenseMap<Word, Term> Decoded;
  SmallVector<std::pair<Variable *, Term>> Made;
};

/// Reads \p W up to its first unbound variable, if there is one.
Variable *readUntilUnbound(Store &S, Word W);

/// A clause, and a value for each of its `Vars`.
struct Instance {
  unsigned ClauseIndex;
  SmallVector<Term, 4> Values = {};
  /// If not null, this is instead a call, with these arguments, that is sure to
  /// succeed and is yet to be made.
  const Procedure *Deferred = nullptr;
};

/// Lists the instances that the steps of \p S apply, premises first. Returns
/// false if they hold cyclic data.
bool extractInstances(const Store &S, Decoder &Terms,
                      std::vector<Instance> &Instances);

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_MACHINE_DECODER_H
