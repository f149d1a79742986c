//===- Loops.h - Loops over numbers, arrays and maps ----------------------===//

#ifndef CATALIA_TEST_GENERATOR_LOOPS_H
#define CATALIA_TEST_GENERATOR_LOOPS_H

#include "Disguise.h"

namespace catalia::generator {

/// A state of two values, an invariant of it, and the ways to keep that. Each
/// method may add variables and guards to its rule.
class Loop {
public:
  using State = std::array<Term, 2>;
  virtual ~Loop() = default;

  virtual State start(PlantedClause &R) = 0;
  virtual State step(PlantedClause &R, State Old) = 0;
  /// A formula that holds of each state that is reached.
  virtual Term claim(PlantedClause &R, State Now) = 0;
  /// Null if it takes more than a formula to say it.
  virtual Term invariant(State Now) = 0;
};

std::shared_ptr<Loop> chooseLoop(Vocabulary &Words);

} // namespace catalia::generator

#endif // CATALIA_TEST_GENERATOR_LOOPS_H
