//===- Synthesis.h - Find folds by running them ---------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_PROPOSERS_SYNTHESIS_H
#define CATALIA_LIB_ENGINES_CATA_PROPOSERS_SYNTHESIS_H

#include "Engines/Cata/Core/Abstraction.h"

namespace catalia::cata {

/// Learns folds that tell apart the values that earlier catamorphisms confused.
class Synthesizer {
public:
  /// Every proposal extends \p Base.
  Synthesizer(const Module &Mod, const Catamorphism &Base, const Search &S);
  ~Synthesizer();

  /// A catamorphism that seems to rule out all of \p Spurious. Each call that
  /// finds none makes the next search harder.
  std::optional<Catamorphism> propose(ArrayRef<Term> Spurious);
  bool isExhausted() const { return Effort > limits::MaxEffort; }

private:
  class Sieve;

  const Module &Mod;
  const Catamorphism &Base;
  const Search &S;
  std::unique_ptr<Sieve> Tests;
  std::set<std::string> Proposed;
  unsigned Effort = 0;
};

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_PROPOSERS_SYNTHESIS_H
