//===- Samples.cpp - Derivable atoms, to start guesses from ---------------===//

#include "Engines/Shared/RandomValues.h"
#include "Engines/Shared/Services.h"
#include "Interpreter.h"
#include "llvm/ADT/SetVector.h"

using namespace catalia;

std::vector<Term> catalia::collectSamples(const Module &Mod, const Search &S) {
  constexpr unsigned TriesPerPredicate = 64;
  constexpr uint64_t WorkPerTry = 400;
  Context &Ctx = Mod.context();
  std::optional<Interpreter> Machine =
      llvm::expectedToOptional(Interpreter::create(Mod, S.options().Seed));
  std::mt19937 Random(S.options().Seed + 1);
  TermMaker Make{Ctx};
  Deadline End = S.deadline().within(Seconds(0.1));
  llvm::SetVector<Term> Facts;
  for (unsigned Try = 0; Machine && Try < TriesPerPredicate; ++Try) {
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
      for (Term Fact :
           Machine->findFacts(Predicate, Try == 0 ? 8 : 2, Given, WorkPerTry))
        Facts.insert(Fact);
    }
  }
  S.count("samples", Facts.size());
  return {Facts.begin(), Facts.end()};
}
