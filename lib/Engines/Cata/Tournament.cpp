//===- Tournament.cpp - Share the time among catamorphisms ----------------===//
// The candidates take turns, each with a budget that grows, so no hard
// abstraction stalls the search. A spurious counterexample knocks out
// its catamorphism, and every other that admits it as well.
//===----------------------------------------------------------------------===//

#include "CataEngine.h"
#include "Core/Candidate.h"
#include "Core/Testing.h"
#include "Engines/Shared/Services.h"
#include "Proposers/Proposers.h"
#include "Proposers/Synthesis.h"
#include "catalia/IR/FoldParameter.h"
#include "catalia/Support/Scheduler.h"
#include <cmath>
#include <deque>

using namespace catalia;
using namespace catalia::cata;

namespace {
class Tournament {
public:
  Tournament(const Module &Mod, Search &S, Emphasis Style)
      : Mod(Mod), S(S), Style(Style) {}

  Outcome run() {
    enterFirstCandidates();
    while (!Result && !S.deadline().expired()) {
      std::optional<unsigned> Next = Turns.next();
      if (!Next)
        break;
      Clock::time_point Start = Clock::now();
      if (!Steps[*Next]())
        Turns.retire(*Next);
      Turns.charge(*Next, Clock::now() - Start);
    }
    return Result.value_or(Reason{LastReason});
  }

private:
  /// One turn of a candidate.
  struct Move {
    enum : uint8_t { Infer, PlainSpacer, Spacer } Is;
    Seconds Budget;
    /// For `Spacer`, as callBackend() takes it.
    unsigned Way = 0;
  };

  struct Progress {
    /// The moves that it makes before inference and Spacer alternate.
    std::deque<Move> Opening = {};
    unsigned NumTurns = 0;
    size_t NumTested = 0;
    /// The next level of inference.
    unsigned Level = 0;
    unsigned NumOverruns = 0, NumBackendCalls = 0;
    bool IsOut = false, IsFavourite = false, IsSynthesized = false;
    bool InferredLast = false;
  };

  /// \p Step returns false to leave.
  void join(Seconds Delay, double Rate, std::function<bool()> Step) {
    Turns.add({1 / Rate, Delay});
    Steps.push_back(std::move(Step));
  }

  void enterFirstCandidates() {
    if (!S.options().CataSpec.empty() || !S.options().CataFile.empty())
      enter({"given", Mod.Cata, limits::GivenDelay});
    Sizes = &enter({.Name = "size",
                    .Cata = makeSizes(Mod, S.registry().folds()),
                    .IsFavourite = true});
    if (llvm::all_of(Mod.Datatypes, hasExactImage))
      return;
#define CATALIA_PROPOSER(Name, Function, Delay)                                \
  if (S.isEnabled(Name))                                                       \
    join(Delay, 1, [&] { return enterAll(Name, Function); });
#include "Proposers/Proposers.def"
    if (Style == Emphasis::Refinement && S.isEnabled("synthesis")) {
      Synthesis.emplace(Mod, Sizes->catamorphism(), S);
      join(limits::SynthesisDelay, limits::SynthesisRate,
           [&] { return synthesize(); });
    }
  }

  Candidate &makeCandidate(const Proposal &P) {
    return Candidates.emplace_back(Mod, S, P.Name, P.Cata, Samples);
  }

  Candidate &enter(const Proposal &P) {
    Candidate &C = makeCandidate(P);
    ProgressOf[&C].IsFavourite = P.IsFavourite;
    join(P.Delay, P.Rate, [&] { return advance(C); });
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
      std::vector<unsigned> Waiting = Turns.queue();
      Turns.charge(Waiting[0], limits::SynthesisDelay / limits::SynthesisRate);
      return Waiting.size() > 1;
    }
    if (Synthesized && advance(*Synthesized) &&
        ProgressOf[Synthesized].NumTurns == 1)
      return true;
    // One that survives goes on by itself.
    if (Candidate *C = std::exchange(Synthesized, nullptr);
        C && !ProgressOf[C].IsOut)
      join(limits::SurvivorDelay, limits::SurvivorRate,
           [this, C] { return advance(*C); });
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
    if (Own.NumTurns++ == 0) {
      if (S.options().Verbose)
        S.log(C.name() + " is " + describe(Mod, C.catamorphism()));
      Own.Opening = chooseOpening(C, Own);
    }
    Attempt Tried = play(chooseMove(Own), C, Own);
    if (verdictOf(Tried.Result) != Verdict::Unknown) {
      Result = std::move(Tried.Result);
      return true;
    }
    LastReason = std::get<Reason>(Tried.Result).Text;
    S.log(C.name() + ": " + LastReason);
    if (!Tried.Spurious)
      return Own.NumTurns <= limits::MaxTurns &&
             !failsBy(Tried.Result, FailureKind::UnspecifiedValue);
    if (IsTestable && !admits(C, Tried.Spurious) && C.keepAdmissibility())
      return true;
    Spurious.push_back(Tried.Spurious);
    return false;
  }

  std::deque<Move> chooseOpening(const Candidate &C,
                                 const Progress &Own) const {
    std::deque<Move> Moves;
    if (S.isEnabled("inference"))
      Moves.push_back({Move::Infer, limits::FirstInference});
    if (Style == Emphasis::Inference || !S.isEnabled("spacer"))
      return Moves;
    // The two styles run side by side, so they should not start alike.
    if (&C == Sizes)
      Moves.push_front({Move::PlainSpacer, limits::PlainSpacerCall});
    // Ruling out the known counterexamples is progress, and earns long calls.
    // A synthesised fold was made to do so, which says less.
    if (Own.NumTested > 0 && !Own.IsSynthesized)
      for (Seconds Budget :
           {limits::EarnedSpacerCall, limits::RepeatedSpacerCall})
        Moves.push_back({Move::Spacer, Budget, /*Way=*/3});
    return Moves;
  }

  Move chooseMove(Progress &Own) const {
    if (!Own.Opening.empty()) {
      Move First = Own.Opening.front();
      Own.Opening.pop_front();
      return First;
    }
    bool LeansOnBackend = Style == Emphasis::Refinement && Own.IsFavourite;
    if (!LeansOnBackend && Own.Level < 3 && S.isEnabled("inference") &&
        S.isEnabled("splitting") &&
        !(Own.InferredLast && S.isEnabled("spacer")))
      return {Move::Infer,
              (Own.IsFavourite ? limits::FavouredInference
                               : limits::OtherInference) *
                  std::pow(limits::InferenceGrowth, Own.NumOverruns)};
    unsigned Call = Own.NumBackendCalls++;
    return {Move::Spacer,
            Call == 0 && !LeansOnBackend
                ? limits::BriefSpacerCall
                : limits::SpacerCall * std::pow(2, Call),
            Call == 0 ? 0 : Call + 2 * LeansOnBackend};
  }

  Attempt play(Move Next, Candidate &C, Progress &Own) {
    Own.InferredLast = Next.Is == Move::Infer;
    if (Next.Is != Move::Infer && !S.isEnabled("spacer"))
      return {Reason{"the invariants are too weak"}};
    if (Next.Is == Move::PlainSpacer)
      return C.askBackend(Next.Budget, {}, /*UsesInvariants=*/false);
    if (Next.Is == Move::Spacer)
      return callBackend(C, Next.Budget, Next.Way);
    if (S.isEnabled("samples") && !std::exchange(HasSamples, true))
      Samples = S.timed("sampling", [&] { return collectSamples(Mod, S); });
    if (Own.Level == 0 && Sizes && &C != Sizes && S.isEnabled("inheritance"))
      C.inherit(*Sizes);
    Deadline End = Deadline::after(Next.Budget);
    Attempt Tried = C.infer(Own.Level, Next.Budget);
    ++(Own.Level > 0 && End.expired() ? Own.NumOverruns : Own.Level);
    return Tried;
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
  std::deque<Candidate> Candidates;
  Scheduler Turns;
  std::deque<std::function<bool()>> Steps;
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
