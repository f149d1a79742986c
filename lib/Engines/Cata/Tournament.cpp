//===- Tournament.cpp - Share the time among catamorphisms ----------------===//
// The entrant that has had the least time goes next, with a budget that grows,
// so no hard abstraction stalls the search. A spurious counterexample knocks
// out its catamorphism, and every other that admits it as well.
//===----------------------------------------------------------------------===//

#include "CataEngine.h"
#include "Core/Candidate.h"
#include "Core/Testing.h"
#include "Engines/Shared/Services.h"
#include "Proposers/Proposers.h"
#include "Proposers/Synthesis.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/Witness/DerivationBuilder.h"
#include <cmath>
#include <list>

using namespace catalia;
using namespace catalia::cata;

namespace {
class Tournament {
public:
  Tournament(const Module &Mod, Search &S, Emphasis Style)
      : Mod(Mod), S(S), Style(Style) {}

  Outcome run() {
    enterFirstCandidates();
    while (!Result && !Entrants.empty() && !S.deadline().expired()) {
      auto Next = next();
      Stopwatch Timer;
      bool Stays = Next->Step();
      Next->Charge += Timer.elapsed() * Next->Rate;
      if (!Stays)
        Entrants.erase(Next);
    }
    return Result.value_or(Reason{LastReason});
  }

private:
  struct Entrant {
    /// The time that it has had, on top of a handicap.
    Seconds Charge;
    /// Returns false to leave.
    std::function<bool()> Step;
    /// A less likely entrant pays more for its time.
    double Rate = 1;
  };

  struct Progress {
    unsigned NumTurns = 0;
    size_t NumTested = 0;
    bool HasPlainTry = false, IsSynthesized = false, HasEarnedCall = false;
    /// The next level of inference.
    unsigned Level = 1;
    unsigned NumOverruns = 0, NumBackendCalls = 0;
    bool IsOut = false, IsFavourite = false;
  };

  std::list<Entrant>::iterator next() {
    return llvm::min_element(Entrants, [](const Entrant &A, const Entrant &B) {
      return A.Charge < B.Charge;
    });
  }

  void enterFirstCandidates() {
    if (!S.options().CataSpec.empty() || !S.options().CataFile.empty())
      enter({"given", Mod.Cata, limits::GivenHandicap});
    Sizes = &enter({.Name = "size",
                    .Cata = makeSizes(Mod, S.registry().folds()),
                    .IsFavourite = true});
    if (llvm::all_of(Mod.Datatypes, hasExactImage))
      return;
#define CATALIA_PROPOSER(Name, Function, Handicap)                             \
  if (S.isEnabled(Name))                                                       \
    Entrants.push_back({Handicap, [&] { return enterAll(Name, Function); }});
#include "Proposers/Proposers.def"
    if (Style == Emphasis::Refinement && S.isEnabled("synthesis")) {
      Synthesis.emplace(Mod, Sizes->catamorphism(), S);
      Entrants.push_back({limits::SynthesisHandicap,
                          [&] { return synthesize(); }, limits::SynthesisRate});
    }
  }

  Candidate &makeCandidate(const Proposal &P) {
    return Candidates.emplace_back(Mod, S, P.Name, P.Cata, Samples);
  }

  Candidate &enter(const Proposal &P) {
    Candidate &C = makeCandidate(P);
    ProgressOf[&C].IsFavourite = P.IsFavourite;
    Entrants.push_back({P.Handicap, [&] { return advance(C); }, P.Rate});
    return C;
  }

  bool enterAll(StringRef Source, decltype(proposeMinedFolds) Propose) {
    std::vector<Proposal> All =
        S.timed(Source, [&] { return Propose(Mod, Sizes->catamorphism(), S); });
    for (auto [Rank, P] : llvm::enumerate(All))
      if (P.IsFavourite || (Rank % 2 == 0) == (Style == Emphasis::Inference))
        enter(P);
    return false;
  }

  bool synthesize() {
    // Without a counterexample to learn from, wait for the others to find one.
    if (Spurious.empty()) {
      next()->Charge += limits::SynthesisHandicap;
      return Entrants.size() > 1;
    }
    if (Synthesized && advance(*Synthesized) &&
        ProgressOf[Synthesized].NumTurns == 1)
      return true;
    // One that survives goes on by itself.
    if (Candidate *C = std::exchange(Synthesized, nullptr);
        C && !ProgressOf[C].IsOut)
      Entrants.push_back({limits::SurvivorHandicap,
                          [this, C] { return advance(*C); },
                          limits::SurvivorRate});
    S.setStatus("synthesising a catamorphism");
    if (std::optional<Catamorphism> Found = S.timed(
            "synthesis", [&] { return Synthesis->propose(Spurious); })) {
      Synthesized =
          &makeCandidate({"synthesised-" + std::to_string(Candidates.size()),
                          std::move(*Found)});
      ProgressOf[Synthesized].IsSynthesized = true;
    }
    return !Synthesis->isExhausted();
  }

  bool admits(const Candidate &C, Term Formula) {
    return S.timed("testing", [&] {
      return findSatisfyingData(Mod, Formula, C.catamorphism(), S,
                                limits::TestTime, limits::TestDepth)
          .has_value();
    });
  }

  /// The next step for \p C. False if it is out.
  bool advance(Candidate &C) {
    bool Stays = takeTurn(C);
    ProgressOf[&C].IsOut = !Stays;
    return Stays;
  }

  bool takeTurn(Candidate &C) {
    Progress &Own = ProgressOf[&C];
    // The test would try just one value of a parameter.
    bool IsTestable =
        findParametricFolds(C.catamorphism()).empty() && S.isEnabled("testing");
    for (size_t &Next = Own.NumTested; IsTestable && Next < Spurious.size();
         ++Next) {
      if (admits(C, Spurious[Next])) {
        S.log(C.name() + " lets a known counterexample through");
        return false;
      }
    }
    if (Own.NumTurns == 0 && !Own.HasPlainTry && S.options().Verbose)
      S.log(C.name() + " is " + describe(Mod, C.catamorphism()));
    Attempt Tried = attack(C, Own);
    if (verdictOf(Tried.Result) != Verdict::Unknown) {
      Result = std::move(Tried.Result);
      return true;
    }
    LastReason = std::get<Reason>(Tried.Result).Text;
    S.log(C.name() + ": " + LastReason);
    if (!Tried.Spurious)
      return Own.NumTurns <= limits::MaxTurns &&
             !hasMetUnspecifiedValue(Tried.Result);
    if (IsTestable && !admits(C, Tried.Spurious) && C.keepAdmissibility())
      return true;
    Spurious.push_back(Tried.Spurious);
    return false;
  }

  Attempt attack(Candidate &C, Progress &Own) {
    bool Infers = S.isEnabled("inference");
    // The two styles run side by side, so they should not start alike.
    if (Style == Emphasis::Refinement && &C == Sizes && S.isEnabled("spacer") &&
        !std::exchange(Own.HasPlainTry, true))
      return C.askBackend(limits::PlainSpacerCall, {},
                          /*UsesInvariants=*/false);
    unsigned Turn = Own.NumTurns++;
    if (Turn == 0 && Infers) {
      if (S.isEnabled("samples") && !std::exchange(HasSamples, true))
        Samples = S.timed("sampling", [&] { return collectSamples(Mod, S); });
      if (Sizes && &C != Sizes && S.isEnabled("inheritance"))
        C.inherit(*Sizes);
      Attempt Tried = C.infer(0, limits::FirstInference);
      // Ruling out the known counterexamples is progress, and earns a long call
      // at once. A synthesised fold was made to do so, which says less.
      Own.HasEarnedCall = Style == Emphasis::Refinement && Own.NumTested > 0 &&
                          !Own.IsSynthesized && S.isEnabled("spacer");
      if (Own.HasEarnedCall && verdictOf(Tried.Result) == Verdict::Unknown)
        return callBackend(C, limits::EarnedSpacerCall, /*Way=*/3);
      return Tried;
    }
    // On a slow or busy machine, that call may just have been too short.
    if (std::exchange(Own.HasEarnedCall, false))
      return callBackend(C, limits::RepeatedSpacerCall, /*Way=*/3);
    bool LeansOnBackend = Style == Emphasis::Refinement && Own.IsFavourite;
    bool HasBackend = S.isEnabled("spacer");
    if (!LeansOnBackend && Infers && Own.Level < 3 &&
        S.isEnabled("splitting") && (Turn % 2 == 0 || !HasBackend)) {
      Seconds Budget = (Own.IsFavourite ? limits::FavouredInference
                                        : limits::OtherInference) *
                       std::pow(limits::InferenceGrowth, Own.NumOverruns);
      Stopwatch Timer;
      Attempt Tried = C.infer(Own.Level, Budget);
      ++(Timer.elapsed() < Budget ? Own.Level : Own.NumOverruns);
      return Tried;
    }
    if (!HasBackend)
      return {Reason{"the invariants are too weak"}};
    unsigned Call = Own.NumBackendCalls++;
    Seconds Budget = Call == 0 && !LeansOnBackend
                         ? limits::BriefSpacerCall
                         : limits::SpacerCall * std::pow(2, Call);
    return callBackend(C, Budget, Call == 0 ? 0 : Call + 2 * LeansOnBackend);
  }

  /// No one way of calling Spacer is best, and invariants can slow it down.
  static Attempt callBackend(Candidate &C, Seconds Budget, unsigned Way) {
    HornOptions Options{.GlobalGuidance = Way % 4 == 0 || Way % 4 == 3,
                        .Seed = Way / 4};
    if (Way % 4 == 2)
      Options.Parameters = {{"fp.spacer.order_children", "1"}};
    if (Way % 4 == 3)
      Options.Parameters = {{"fp.spacer.iuc", "0"}};
    return C.askBackend(Budget, Options, /*UsesInvariants=*/Way % 2 == 0);
  }

  const Module &Mod;
  Search &S;
  Emphasis Style;
  std::vector<Term> Samples, Spurious;
  std::list<Candidate> Candidates;
  std::list<Entrant> Entrants;
  std::map<const Candidate *, Progress> ProgressOf;
  Candidate *Sizes = nullptr, *Synthesized = nullptr;
  bool HasSamples = false;
  std::optional<Synthesizer> Synthesis;
  std::optional<Outcome> Result;
  std::string LastReason = "no catamorphism is left";
};
} // namespace

Outcome cata::runTournament(const Module &Prepared, Search &S, Emphasis Style) {
  return Tournament(Prepared, S, Style).run();
}
