//===- Lemmas.cpp - What the sources of conjectures share -----------------===//

#include "Lemmas.h"

namespace catalia::induct {

ArrayRef<LemmaSource> lemmaSources() {
  static constexpr LemmaSource Sources[] = {
#define GOAL_SOURCE(Name, Family, Function, Round)                             \
  {Name, Family, Round, Function, nullptr},
#define THEORY_SOURCE(Name, Family, Function, Round)                           \
  {Name, Family, Round, nullptr, Function},
#include "Sources.def"
  };
  return Sources;
}

ProofState::ProofState(const Module &Mod, CandidateModel &Reading, Search &S)
    : Mod(Mod), Reading(Reading), S(S), P(Reading.Clauses->P),
      Tests(Reading.Tests), Folds(Reading.Folds), Known(Reading.Given),
      Proofs(Known, Tests, S.deadline(),
             [&S](const Twine &Line) { S.log(Line); }) {}

void ProofState::conjecture(Exprs Literals) {
  S.log("conjecture: " + showClaim(P, Literals));
  Conjectures.push_back(std::move(Literals));
}

std::string ProofState::describeOpen() {
  for (const Function &F : P.Functions)
    if (F.Body && !F.TerminationConditions.empty())
      return "the termination of " + F.Name;
  Exprs Goal = openGoals().front();
  Steps Scratch;
  return showClaim(P, simplifyLiterals(Known, Scratch, Goal).value_or(Goal));
}

SmallVector<unsigned> ProofState::findRelevantFunctions() {
  Exprs Roots;
  for (const Function &F : P.Functions)
    for (const Exprs &Condition : F.TerminationConditions)
      if (F.Body)
        llvm::append_range(Roots, Condition);
  if (Roots.empty()) {
    Roots = Vocabulary;
    for (const Exprs &Goal : openGoals())
      llvm::append_range(Roots, Goal);
  }
  SmallVector<unsigned> Found = findCallees(P, Roots);
  llvm::erase_if(
      Found, [&](unsigned Callee) { return !P.Functions[Callee].isUsable(); });
  return Found;
}

} // namespace catalia::induct
