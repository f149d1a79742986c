//===- Samples.cpp - Derivable atoms, to start guesses from ---------------===//

#include "Engines/Shared/RandomValues.h"
#include "Engines/Shared/Services.h"
#include "IteratedSearch.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;
using namespace catalia::refute;

std::vector<Term> catalia::collectSamples(const Module &Mod, const Search &S) {
  auto Prog = llvm::expectedToOptional(Bytecode::compile(Mod));
  if (!Prog)
    return {};
  LazyOracle NoOracle(nullptr);
  IteratedSearch Finder(**Prog, NoOracle, Deepening::BySize, {},
                        S.options().Seed);
  std::mt19937 Random(S.options().Seed + 1);
  TermMaker Make{Mod.context()};
  Deadline End = S.deadline().within(limits::SampleTime);
  llvm::SetVector<Term> Facts;
  for (unsigned Try = 0; Try < limits::SampleTries; ++Try) {
    for (Symbol Predicate : Mod.Predicates) {
      if (End.expired() || (Try > 0 && Predicate.domain().empty()))
        continue;
      // Which arguments are results is not known, so leave some open at random.
      SmallVector<Term> Given;
      RandomValues Values{Random, 9, /*HasNegatives=*/Try % 3 == 1};
      for (Sort Type : Predicate.domain())
        Given.push_back(Try > 0 && Random() % 5 < 3
                            ? Values.draw(Type, Values.below(2 + Try % 4), Make)
                            : Term());
      for (Term Fact : Finder.findFacts(Predicate, Try == 0 ? 8 : 2, Given,
                                        limits::WorkPerSample))
        Facts.insert(Fact);
    }
  }
  S.count("samples", Facts.size());
  return {Facts.begin(), Facts.end()};
}
