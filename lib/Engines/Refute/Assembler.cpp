//===- Assembler.cpp - From the machine's instances to a derivation -------===//

#include "Assembler.h"
#include "catalia/Support/Diagnostic.h"
#include <set>

using namespace catalia;
using namespace catalia::refute;

Expected<Derivation> refute::assembleDerivation(Program &Prog,
                                                LazyOracle &Solver,
                                                ArrayRef<Instance> Instances) {
  constexpr uint64_t MaxWork = 100'000'000;
  DerivationBuilder Builder(Prog.module());
  Machine Looper(Prog, Solver, 0);
  std::set<std::pair<const Procedure *, SmallVector<Term, 4>>> Spelt;
  auto Add = [&](const Instance &Each) {
    return Builder.add(Each.ClauseIndex, Each.Values).takeError();
  };
  for (const Instance &Each : Instances) {
    if (!Each.Loop) {
      CATALIA_TRY(Add(Each));
    } else if (Spelt.insert({Each.Loop, Each.Values}).second) {
      Looper.start(*Each.Loop, Each.Values);
      Looper.restart({.TestsFirst = false}, {.Bytes = Limits::MaxBytes});
      if (Looper.run(MaxWork) != Machine::Status::Found)
        return failure(
            "a counterexample exists, but is too long to write down");
      for (const Instance &Round : Looper.instances())
        CATALIA_TRY(Add(Round));
    }
  }
  return Builder.finish();
}
