//===- DeferredCalls.cpp - From the machine's instances to a derivation ---===//

#include "Schedule.h"
#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/DerivationBuilder.h"
#include <set>

using namespace catalia;
using namespace catalia::refute;

Expected<Derivation> refute::assembleDerivation(Bytecode &Prog,
                                                LazyOracle &Solver,
                                                ArrayRef<Instance> Instances) {
  DerivationBuilder Builder(Prog.module());
  Machine Runner(Prog, Solver, 0);
  std::set<std::pair<const Procedure *, SmallVector<Term, 4>>> Made;
  auto Add = [&](const Instance &Each) {
    return Builder.add(Each.ClauseIndex, Each.Values).takeError();
  };
  for (const Instance &Each : Instances) {
    if (!Each.Deferred) {
      CATALIA_TRY(Add(Each));
    } else if (Made.insert({Each.Deferred, Each.Values}).second) {
      Runner.start(*Each.Deferred, Each.Values);
      Runner.restart({.TestsFirst = false}, {.Bytes = limits::MaxBytes});
      if (Runner.run(limits::DeferredCallWork) != Machine::Status::Found)
        return failure("a likely counterexample is too long to write down");
      for (const Instance &Part : Runner.instances())
        CATALIA_TRY(Add(Part));
    }
  }
  return Builder.finish();
}
