//===- Synthesis.h - Find folds by running them ---------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_SYNTHESIS_H
#define CATALIA_LIB_ENGINES_CATA_SYNTHESIS_H

#include "catalia/Engines/Engine.h"
#include <random>

namespace catalia {

/// Learns folds that tell apart the values that earlier catamorphisms confused.
class Synthesizer {
public:
  /// Every proposal extends \p Base.
  Synthesizer(const Module &Mod, const Catamorphism &Base, const Search &S);
  ~Synthesizer();

  /// A catamorphism that seems to rule out all of \p Spurious. Each call that
  /// finds none makes the next search harder.
  std::optional<Catamorphism> propose(ArrayRef<Term> Spurious);
  bool isExhausted() const { return Effort > MaxEffort; }

private:
  class Sieve;
  static constexpr unsigned MaxEffort = 12;

  const Module &Mod;
  const Catamorphism &Base;
  const Search &S;
  std::unique_ptr<Sieve> Tests;
  std::set<std::string> Proposed;
  unsigned Effort = 0;
};

} // namespace catalia

#endif // CATALIA_LIB_ENGINES_CATA_SYNTHESIS_H
