//===- ContractEngine.cpp - The strategies of the contract engine ---------===//

#include "ContractEngine.h"
#include "Counterexample.h"
#include "ProofSearch.h"
#include "catalia/Engines/Plan.h"

using namespace catalia;
using namespace catalia::contract;

static Outcome proveByContracts(const Module &Mod, Search &S) {
  Program Prog(Mod);
  if (Prog.IsTooLarge)
    return Reason{"a term is too large"};
  return ProofSearch(Prog, S).run();
}

void catalia::registerContractEngine(Registry &Known) {
  addPlannedEngine(Known, "contract",
                   {{.Name = "", .Run = proveByContracts, .UsesSeed = true},
                    {"tests", findCounterexample}},
                   {"guessing", "invariants", "tests"});
}
