//===- Samples.cpp - Derivable atoms, to start guesses from ---------------===//

#include "Samples.h"

using namespace catalia;

std::vector<Term> catalia::collectSamples(const Module &, const Search &) {
  return {};
}
