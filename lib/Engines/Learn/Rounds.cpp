//===- Rounds.cpp - Run the clauses and learn, by turns -------------------===//

#include "Rounds.h"
#include "Limits.h"
#include "TrainingData.h"
#include "catalia/Support/Diagnostic.h"
#include "llvm/Support/FormatVariadic.h"
#include <deque>

using namespace catalia;
using namespace catalia::learn;

static size_t countBranches(const Module &Mod) {
  // Even the smallest system needs some runs.
  size_t Count = Mod.Clauses.size() + 5;
  for (const Clause &C : Mod.Clauses)
    walk(C.Constraint, [&](Term T) {
      Count += T.is(Op::Or) && llvm::any_of(T.args(), [](Term Case) {
                 return Case.is(Op::And);
               });
      return true;
    });
  return Count;
}

namespace {
/// The search for an invariant of one form. It stays where it is made.
class Attempt {
public:
  Attempt(const Module &Mod, Form Shape) : Mod(Mod), Shape(Shape) {}

  /// Goes on for \p Slice, with the samples of \p NumStates. If it has failed,
  /// it starts anew.
  Outcome advance(const Search &S, const Sampler &Runs, size_t NumStates,
                  Seconds Slice) {
    // More samples would only rule out more lemmas.
    if (HasFailed && !readsSamples())
      return Reason{"no invariant of this form"};
    S.setStatus(llvm::formatv("lemmas of {0}, of degree {1}, over {2}{3}",
                              counted(Shape.MaxLiterals, "literal"),
                              Shape.Sources.Degree,
                              counted(Shape.Cells.Count, "cell"),
                              Shape.Cells.Links ? " and links" : ""));
    if (Work)
      Work->setSamples(gatherSamples(Mod.context(), Views, Runs, NumStates));
    else if (Error Err = start(S, Runs, NumStates))
      return toOutcome(std::move(Err));
    std::optional<Outcome> Result =
        S.timed("learn", [&] { return Work->run(S.deadline().within(Slice)); });
    S.log(Work->describeEffort());
    if (!Result)
      return Reason{"paused"};
    Work.reset();
    HasFailed = true;
    return Back->translate(std::move(*Result));
  }

  bool isPaused() const { return Work != nullptr; }
  bool readsSamples() const { return Shape.Sources.readSamples(); }
  void abandon() { Work.reset(); }

private:
  Error start(const Search &S, const Sampler &Runs, size_t NumStates) {
    if (!Back) {
      std::string Pipeline;
      if (Shape.Cells.Count > 0)
        Pipeline = llvm::formatv("track-cells{{cells={0} links={1}}",
                                 Shape.Cells.Count, Shape.Cells.Links);
      CATALIA_ASSIGN(Back, S.transform(Abstract, Pipeline));
      Views = chooseCells(Mod, Shape.Cells);
    }
    Work = S.timed("learn-atoms", [&] {
      return std::make_unique<Learner>(
          Abstract,
          gatherTrainingData(Abstract, Views, Runs, NumStates, Shape.Sources),
          Shape.MaxLiterals, S.oracles());
    });
    return Error::success();
  }

  const Module &Mod;
  Form Shape;
  Module Abstract = Mod;
  std::optional<BackTranslatorChain> Back;
  std::vector<CellView> Views;
  std::unique_ptr<Learner> Work;
  bool HasFailed = false;
};

class Rounds {
public:
  Rounds(const Module &Mod, const Search &S, ArrayRef<Form> Forms)
      : S(S),
        Runs(Mod, S.oracles(), 2 * S.options().Seed + Forms[0].Cells.Links),
        Steps(limits::StepsPerBranch * countBranches(Mod)) {
    for (const Form &Shape : Forms)
      Attempts.emplace_back(Mod, Shape);
  }

  Outcome run() {
    if (std::optional<Outcome> Result = glance())
      return std::move(*Result);
    for (; !S.deadline().expired(); Slice *= 2, Steps *= 3, NumStates *= 2) {
      if (NumStates > limits::MaxStates &&
          llvm::none_of(Attempts, std::mem_fn(&Attempt::isPaused)))
        return Reason{"no invariant is made of its atoms"};
      if (std::optional<Outcome> Bug = sample(Steps, Slice / 2, Slice / 2))
        return std::move(*Bug);
      // While a likelier form makes progress, the later ones have to wait.
      Seconds Share = Slice;
      for (Attempt &Each : Attempts) {
        if (Outcome Result = Each.advance(S, Runs, NumStates, Share);
            verdictOf(Result) == Verdict::Sat)
          return Result;
        if (Each.isPaused() && (Share /= 2) < limits::FirstSlice)
          break;
      }
    }
    return Reason{"timeout"};
  }

private:
  /// Few samples settle an easy system, but give a hard one poor atoms.
  std::optional<Outcome> glance() {
    constexpr unsigned Less = limits::GlanceFactor;
    if (!Attempts[0].readsSamples())
      return std::nullopt;
    if (std::optional<Outcome> Bug =
            sample(Steps / Less, Slice / Less / 2, limits::GlanceAtLongRuns))
      return Bug;
    for (size_t I = 0; I < limits::FormsAtAGlance; ++I) {
      if (Outcome Result =
              Attempts[I].advance(S, Runs, NumStates / Less, Slice / Less);
          verdictOf(Result) == Verdict::Sat)
        return Result;
      Attempts[I].abandon();
    }
    return std::nullopt;
  }

  /// Returns something if a run has reached a query.
  std::optional<Outcome> sample(size_t NumSteps, Seconds ForShortRuns,
                                Seconds ForLongRuns) {
    S.setStatus("running the clauses on random inputs");
    S.timed("learn-runs", [&] {
      Runs.run(NumSteps, S.deadline().within(ForShortRuns));
      if (S.isEnabled("leaps"))
        Runs.runByLeaps(S.deadline().within(ForLongRuns));
      if (S.isEnabled("long-runs"))
        Runs.runLong(S.deadline().within(ForLongRuns));
      return 0;
    });
    S.log(counted(Runs.countFacts(), "fact"));
    if (!Runs.hasFoundBug())
      return std::nullopt;
    Expected<Derivation> Bug = Runs.derive();
    return Bug ? std::move(*Bug) : toOutcome(Bug.takeError());
  }

  const Search &S;
  Sampler Runs;
  std::deque<Attempt> Attempts;
  size_t Steps;
  size_t NumStates = limits::FirstStates;
  Seconds Slice = limits::FirstSlice;
};
} // namespace

Outcome learn::learnInRounds(const Module &Mod, const Search &S,
                             ArrayRef<Form> Forms) {
  return Rounds(Mod, S, Forms).run();
}
