//===- System.h - Horn systems with a planted answer ----------------------===//

#ifndef CATALIA_TEST_GENERATOR_SYSTEM_H
#define CATALIA_TEST_GENERATOR_SYSTEM_H

#include "Choices.h"
#include "catalia/Witness/Witness.h"

namespace catalia::generator {

struct System {
  Module Mod;
  Verdict Planted = Verdict::Sat;
  /// The witness of the planted verdict is valid. The other one is right but
  /// for one clause or step.
  Model Invariants = {};
  Derivation Refutation = {};
  /// Whether some guard reads an unspecified value. No planted witness does.
  bool HasUnspecified = false;
  /// False if the model would need the sum of a map. It is then not written.
  bool HasInvariants = true;
};

/// With \p HasLoops, the system is about arrays, maps and loops instead of
/// recursive data.
System generateSystem(Context &Ctx, Choices &Choose, bool HasLoops);
/// A theorem has a planted verdict, and no planted witness.
System generateTheorem(Context &Ctx, Choices &Choose);

} // namespace catalia::generator

#endif // CATALIA_TEST_GENERATOR_SYSTEM_H
