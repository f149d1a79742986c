//===- Tournament.cpp - Share the time among catamorphisms ----------------===//
// The entrant that has had the least time goes next, with a budget that grows,
// so no hard abstraction stalls the search. A spurious counterexample knocks
// out its catamorphism, and every other that lets it through as well.
//===----------------------------------------------------------------------===//

#include "Tournament.h"
#include "Candidate.h"
#include "Catalogue.h"
#include "Engines/Shared/Services.h"
#include "Mining.h"
#include "Synthesis.h"
#include "Testing.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/Witness/DerivationBuilder.h"
#include <list>

using namespace catalia;

namespace {
class Tournament {
public:
  Tournament(const Module &Mod, Search &S, Emphasis Style)
      : Mod(Mod), Ctx(Mod.context()), S(S), Style(Style) {}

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
    bool HasPlainTry = false;
    /// The next level of inference.
    unsigned Level = 1;
    unsigned NumOverruns = 0, NumBackendCalls = 0;
    bool IsOut = false;
  };

  std::list<Entrant>::iterator next() {
    return llvm::min_element(Entrants, [](const Entrant &A, const Entrant &B) {
      return A.Charge < B.Charge;
    });
  }

  void enterFirstCandidates() {
    if (!S.options().CataSpec.empty() || !S.options().CataFile.empty())
      enter({"given", Mod.Cata}, Seconds(-2));
    std::vector<Proposal> Proposals =
        proposeFromCatalogue(Mod, S.registry().folds());
    Sizes = &enter(Proposals[0], Seconds(0));
    if (llvm::all_of(Mod.Datatypes, hasExactImage))
      return;
    if (S.isEnabled("mining"))
      Entrants.push_back({Seconds(0.03), [&] { return enterMined(); }});
    for (auto [Rank, P] : llvm::enumerate(ArrayRef(Proposals).drop_front()))
      if (S.isEnabled("catalogue") &&
          (Rank % 2 == 0) == (Style == Emphasis::Inference))
        // Those without a parameter have to survive the known counterexamples.
        enter(P, Seconds(0.1) + Seconds(0.05) * Rank,
              (findParametricFolds(P.Cata).empty() ? 1 : 3) + Rank / 8.0);
    if (Style == Emphasis::Refinement && S.isEnabled("synthesis")) {
      Synthesis.emplace(Mod, Sizes->catamorphism(), S);
      Entrants.push_back({Seconds(0.1), [&] { return synthesize(); }, 3});
    }
  }

  Candidate &makeCandidate(Proposal P) {
    return Candidates.emplace_back(Mod, S, P.Name, std::move(P.Cata), Samples);
  }

  Candidate &enter(Proposal P, Seconds Handicap, double Rate = 1) {
    Candidate &C = makeCandidate(std::move(P));
    Entrants.push_back({Handicap, [&] { return advance(C); }, Rate});
    return C;
  }

  bool enterMined() {
    S.setStatus("mining folds from the clauses");
    Catamorphism Cata = S.timed("mining", [&] {
      return combine(Ctx, Sizes->catamorphism(),
                     mineFolds(Mod, Sizes->catamorphism(), S));
    });
    if (Cata.Folds.size() > Sizes->catamorphism().Folds.size())
      Mined = &enter({"mined", std::move(Cata)}, Seconds(0.03));
    return false;
  }

  bool synthesize() {
    // Without a counterexample to learn from, wait for the others to find one.
    if (Spurious.empty()) {
      next()->Charge += Seconds(0.1);
      return Entrants.size() > 1;
    }
    if (Synthesized && advance(*Synthesized) &&
        ProgressOf[Synthesized].NumTurns == 1)
      return true;
    // One that survives goes on by itself.
    if (Candidate *C = std::exchange(Synthesized, nullptr);
        C && !ProgressOf[C].IsOut)
      Entrants.push_back({Seconds(0.5), [this, C] { return advance(*C); }, 8});
    S.setStatus("synthesising a catamorphism");
    if (std::optional<Catamorphism> Found = S.timed(
            "synthesis", [&] { return Synthesis->propose(Spurious); })) {
      Synthesized =
          &makeCandidate({"synthesised-" + std::to_string(Candidates.size()),
                          std::move(*Found)});
    }
    return !Synthesis->isExhausted();
  }

  bool letsThrough(const Candidate &C, Term Formula) {
    constexpr unsigned Depth = 3;
    return S.timed("testing", [&] {
      return findSatisfyingData(Mod, Formula, C.catamorphism(), S, Seconds(0.1),
                                Depth)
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
      if (letsThrough(C, Spurious[Next])) {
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
      return Own.NumTurns <= MaxTurns && !hasMetUnspecifiedValue(Tried.Result);
    if (IsTestable && !letsThrough(C, Tried.Spurious) && C.keepAdmissibility())
      return true;
    Spurious.push_back(Tried.Spurious);
    return false;
  }

  Attempt attack(Candidate &C, Progress &Own) {
    bool Infers = S.isEnabled("inference");
    // The two styles run side by side, so they should not start alike.
    if (Style == Emphasis::Refinement && &C == Sizes && S.isEnabled("spacer") &&
        !std::exchange(Own.HasPlainTry, true))
      return C.askBackend(Seconds(0.2), {}, /*UsesInvariants=*/false);
    unsigned Turn = Own.NumTurns++;
    if (Turn == 0 && Infers) {
      if (S.isEnabled("samples") && !std::exchange(HasSamples, true))
        Samples = S.timed("sampling", [&] { return collectSamples(Mod, S); });
      if (Sizes && &C != Sizes && S.isEnabled("inheritance"))
        C.inherit(*Sizes);
      return C.infer(0, Seconds(2));
    }
    // Both styles have the sizes and the mined folds, and only one any other.
    bool IsShared = &C == Sizes || &C == Mined;
    bool LeansOnBackend = Style == Emphasis::Refinement && IsShared;
    bool HasBackend = S.isEnabled("spacer");
    if (!LeansOnBackend && Infers && Own.Level < 3 &&
        S.isEnabled("splitting") && (Turn % 2 == 0 || !HasBackend)) {
      Seconds Budget =
          Seconds(IsShared ? 1.5 : 0.7) * std::pow(4, Own.NumOverruns);
      Stopwatch Timer;
      Attempt Tried = C.infer(Own.Level, Budget);
      ++(Timer.elapsed() < Budget ? Own.Level : Own.NumOverruns);
      return Tried;
    }
    if (!HasBackend)
      return {Reason{"the invariants are too weak"}};
    unsigned Call = Own.NumBackendCalls++;
    Seconds Budget = Call == 0 && !LeansOnBackend
                         ? Seconds(0.15)
                         : Seconds(0.7) * std::pow(2, Call);
    return callBackend(C, Budget, Call == 0 ? 0 : Call + 2 * LeansOnBackend);
  }

  /// No one way of calling Spacer is best, and invariants can slow it down.
  static Attempt callBackend(Candidate &C, Seconds Budget, unsigned Way) {
    HornOptions Options{.GlobalGuidance = Way % 4 == 0 || Way % 4 == 3,
                        .Seed = Way / 4};
    if (Way % 4 == 2)
      Options.Parameters = {{"fp.spacer.order_children", "1"}};
    return C.askBackend(Budget, Options, /*UsesInvariants=*/Way % 2 == 0);
  }

  /// By then a turn's budget is years, so only failures come this far.
  static constexpr unsigned MaxTurns = 36;

  const Module &Mod;
  Context &Ctx;
  Search &S;
  Emphasis Style;
  std::vector<Term> Samples, Spurious;
  std::list<Candidate> Candidates;
  std::list<Entrant> Entrants;
  std::map<const Candidate *, Progress> ProgressOf;
  Candidate *Sizes = nullptr, *Mined = nullptr, *Synthesized = nullptr;
  bool HasSamples = false;
  std::optional<Synthesizer> Synthesis;
  std::optional<Outcome> Result;
  std::string LastReason = "no catamorphism is left";
};
} // namespace

Outcome catalia::runTournament(const Module &Prepared, Search &S,
                               Emphasis Style) {
  return Tournament(Prepared, S, Style).run();
}
