//===- Refinement.cpp - Counterexample-guided synthesis -------------------===//

#include "Refinement.h"
#include "Engines/Cata/Core/Abstraction.h"
#include "Engines/Cata/Core/Testing.h"
#include "Template.h"

using namespace catalia;
using namespace catalia::cata;

namespace {
class Refinement {
public:
  Refinement(const Module &Mod, Search &S) : Mod(Mod), S(S), Cata(Mod.Cata) {}

  /// Procedure 1.
  Outcome run() {
    constexpr int LargestBound = 64;
    for (TemplateShape Shape{1, 1}; Shape.Bound <= LargestBound;
         Shape.Degree < 3 ? ++Shape.Degree : Shape.Bound *= 2) {
      Template Family(Mod, S.registry().folds(), Shape);
      std::unique_ptr<Oracle> Constraints = S.oracles()();
      Constraints->add(Family.domain());
      do {
        if (IsRefuted)
          continue;
        S.setStatus("round " + Twine(++Round) + ", degree " +
                    Twine(Shape.Degree));
        S.log("catamorphism: " + describe(Mod, Cata));
        Attempt Tried = tryCatamorphism(
            Mod, Cata, S, "paper-" + Twine(Round), [&](const Module &Abstract) {
              return S.solveHorn(Abstract, Seconds::max(), {.AsInPaper = true});
            });
        if (!Tried.Spurious)
          return std::move(Tried.Result);
        Spurious.push_back(Tried.Spurious);
        IsRefuted = true;
      } while (S.timed("synthesis",
                       [&] { return synthesize(Family, *Constraints); }));
    }
    return Reason{
        "no template has a catamorphism that rules out the counterexamples"};
  }

private:
  /// Procedure 2. False if the template has no catamorphism left.
  bool synthesize(const Template &Family, Oracle &Constraints) {
    while (!S.deadline().expired()) {
      Term Instance = test();
      if (!Instance)
        return !std::exchange(IsRefuted, false);
      S.count("tests");
      Constraints.add(Mod.context().makeNot(
          abstractFormula(Mod, Instance, Family.symbolic())));
      if (Constraints.check() != Verdict::Sat)
        return false;
      Cata = Family.read(Constraints);
      IsRefuted = false;
    }
    return false;
  }

  /// A counterexample that is known to survive deserves a longer search.
  Term test() {
    constexpr unsigned UsualDepth = 3;
    constexpr unsigned GreatestDepth = 200;
    for (Term Formula : llvm::reverse(Spurious)) {
      bool Survives = IsRefuted && Formula == Spurious.back();
      if (std::optional<Confusion> Found = findSatisfyingData(
              Mod, Formula, Cata, S, Survives ? Seconds::max() : Seconds(1),
              Survives ? GreatestDepth : UsualDepth))
        return Found->Instance;
    }
    return {};
  }

  const Module &Mod;
  Search &S;
  Catamorphism Cata;
  /// Whether the last of `Spurious` is a counterexample to `Cata`.
  bool IsRefuted = false;
  std::vector<Term> Spurious;
  unsigned Round = 0;
};
} // namespace

Outcome cata::solveAsInPaper(const Module &Input, Search &S) {
  return S.solveAfter(
      Input, getPreparation(S.options(), /*GuardAllVariables=*/true),
      [&](const Module &Mod) { return Refinement(Mod, S).run(); });
}
