//===- PrintWitness.cpp - An outcome as the solver prints it --------------===//

#include "catalia/Witness/PrintWitness.h"
#include "catalia/WitnessText/WitnessText.h"

using namespace catalia;

void catalia::printOutcome(raw_ostream &OS, const Module &Mod,
                           const Outcome &Result) {
  if (const auto *M = std::get_if<Model>(&Result))
    printModel(OS, Mod, *M);
  else if (const auto *D = std::get_if<Derivation>(&Result))
    printDerivation(OS, Mod, *D);
  else
    OS << "; " << std::get<Reason>(Result).Text << '\n';
}
