//===- Sampler.cpp - Run the clauses on random inputs ---------------------===//

#include "Sampler.h"
#include "Engines/Learn/Limits.h"
#include "Leap.h"
#include "catalia/Witness/DerivationBuilder.h"

using namespace catalia;
using namespace catalia::learn;

/// How many times likelier a short run stays in a loop than it leaves.
static constexpr unsigned MaxShortPersistence = 3;

static bool holdsArray(Term Atom) {
  return llvm::any_of(Atom.symbol().domain(), std::mem_fn(&Sort::isArray));
}

static size_t hashOf(const State &Args) {
  return llvm::hash_combine_range(Args.begin(), Args.end());
}

Sampler::Sampler(const Module &Mod, const OracleFactory &MakeOracle,
                 unsigned Seed)
    : Mod(Mod), Graph(Mod), Random(Mod, Seed), MakeOracle(MakeOracle),
      Relations(Mod.Predicates.size()) {
  for (unsigned Index = 0; Index < Mod.Clauses.size(); ++Index) {
    const Clause &C = Mod.Clauses[Index];
    Rules.push_back({InstanceFinder(Mod.context(), C), std::nullopt});
    if (!C.isQuery())
      Rules.back().Head = Graph.indexOf(C.Head.symbol());
    if (C.Body.empty())
      Initial.push_back(Index);
    // An atom with the memory is the program's state; the others are looked up.
    bool HasMemory = llvm::any_of(C.Body, holdsArray);
    HasArrays |= HasMemory;
    for (unsigned Atom = 0; Atom < C.Body.size(); ++Atom)
      if (!HasMemory || holdsArray(C.Body[Atom]))
        Relations[Graph.indexOf(C.Body[Atom].symbol())].Uses.push_back(
            {Index, Atom});
  }
}

void Sampler::run(size_t Steps, Deadline Until) {
  End = Until;
  // Deep enough to pass each predicate a few times, with small arrays.
  unsigned MaxDepth = 30 + 4 * Relations.size();
  constexpr unsigned StepsBeyond = 8;
  for (size_t Done = 0; Done < Steps && !Bug && !End.expired() &&
                        Facts.size() < limits::MaxFacts;
       ++Done) {
    Random.startRun();
    if (std::optional<FactId> Start = chooseStart(MaxDepth))
      Done +=
          walk(*Start, std::max(MaxDepth, Facts[*Start].Depth + StepsBeyond),
               1 + Random.below(MaxShortPersistence));
  }
}

void Sampler::runLong(Deadline Until) {
  End = Until;
  // Many runs end at once, on a guard that their input fails.
  constexpr size_t NumRuns = 12, MaxRuns = 200;
  auto Longest = static_cast<unsigned>(std::min<int64_t>(
      limits::LongestRun,
      std::min<int64_t>(Random.largestNumeral(), INT32_MAX) * 4 + 100));
  for (size_t Run = 0, Done = 0;
       Run < MaxRuns && Done < NumRuns * Longest && !Bug && !End.expired();
       ++Run) {
    Random.startRun(/*Steady=*/HasArrays && NumLongRuns % 2 == 0);
    if (!LongRun)
      LongRun = chooseStart(0);
    Random.setOff();
    if (LongRun)
      Done +=
          walk(*LongRun, Longest, NumLongRuns % 4 < 2 ? Longest : Longest / 8);
    if (End.expired())
      return;
    LongRun.reset();
    ++NumLongRuns;
  }
}

void Sampler::runByLeaps(Deadline Until) {
  End = Until;
  constexpr unsigned NumRuns = 6, MaxLeaps = 24, MaxFailures = 3;
  // Enough steps to show a cycle, and the equations of its phase.
  constexpr unsigned Steps = 4 * limits::MaxCycle;
  if (Random.largestNumeral() < limits::ShortLoop)
    return;
  for (unsigned Run = 0; Run < NumRuns; ++Run) {
    Random.startRun();
    std::optional<FactId> Now = chooseStart(0);
    for (unsigned Leaps = 0, Failures = 0;
         Now && !Bug && !End.expired() && Leaps < MaxLeaps &&
         Failures < MaxFailures;
         ++Leaps) {
      walk(*Now, Facts[*Now].Depth + Steps, Steps);
      std::optional<FactId> Landing = Bug ? std::nullopt : leapFrom(*Now);
      Failures = Landing ? 0 : Failures + 1;
      Now = Landing.value_or(*Now);
    }
  }
}

std::optional<Sampler::FactId> Sampler::leapFrom(FactId From) {
  SmallVector<InstanceFinder *> Cycle;
  for (FactId Id = From;
       Cycle.size() < limits::MaxCycle && Facts[Id].Premises.size() == 1;) {
    Cycle.insert(Cycle.begin(), &Rules[Facts[Id].ClauseIndex].Instance);
    Id = Facts[Id].Premises[0];
    if (&relationOf(Id) != &relationOf(From))
      continue;
    if (std::optional<State> Landing = leap(Cycle, Facts[From].Args, Random)) {
      Fact Guess = Facts[From];
      Guess.Args = std::move(*Landing);
      Guess.IsGuess = true;
      Guess.IsKept = false;
      Facts.push_back(std::move(Guess));
      keep(Facts.size() - 1);
      return Facts.size() - 1;
    }
  }
  return std::nullopt;
}

std::optional<Sampler::FactId> Sampler::chooseStart(unsigned MaxDepth) {
  if (!Relations.empty() && Random.below(4) != 0) {
    const Relation &Own = Relations[Random.below(Relations.size())];
    // The later of two, since the early ones have had more turns.
    if (size_t Count = Own.Novel.size(); MaxDepth > 0 && Count > 0 &&
                                         !Own.Uses.empty() &&
                                         Random.below(2) == 0) {
      unsigned First = Random.below(Count);
      return Own.Novel[std::max(First, Random.below(Count))];
    }
    if (!Own.Kept.empty() && !Own.Uses.empty())
      if (FactId Id = Own.Kept[Random.below(Own.Kept.size())];
          Facts[Id].Depth < MaxDepth)
        return Id;
  }
  std::optional<FactId> Start;
  unsigned Seen = 0;
  for (unsigned Index : Initial)
    if (std::optional<FactId> Id = fire({Index, 0}, std::nullopt);
        Id && !Bug && !relationOf(*Id).Uses.empty() &&
        Random.below(++Seen) == 0)
      Start = Id;
  return Start;
}

size_t Sampler::walk(FactId &From, unsigned MaxDepth, unsigned Persistence) {
  // A run that has met only known states for so long is a repetition.
  // A long one must get past the states that the short ones have found.
  unsigned MaxRepeats = Persistence > MaxShortPersistence ? 200 : 40;
  constexpr unsigned StepsPerClockCheck = 16;
  size_t Steps = 0;
  // Each store copies its array.
  size_t MaxTerms = Mod.context().terms().size() + limits::TermsPerRun;
  for (unsigned Repeats = 0, Depth = Facts[From].Depth;
       Depth < MaxDepth && Repeats < MaxRepeats &&
       Facts.size() < limits::MaxFacts;
       ++Depth) {
    ++Steps;
    if ((Steps % StepsPerClockCheck == 0 && End.expired()) ||
        (HasArrays && Mod.context().terms().size() > MaxTerms + 2 * Steps))
      break;
    size_t Known = Facts.size();
    std::optional<FactId> Next;
    unsigned Total = 0;
    for (Use Where : relationOf(From).Uses) {
      std::optional<FactId> Id = fire(Where, From);
      if (Bug)
        return Steps;
      if (!Id || *Id == From || relationOf(*Id).Uses.empty())
        continue;
      unsigned Weight = &relationOf(*Id) == &relationOf(From) ? Persistence : 1;
      if (Random.below(Total += Weight) < Weight)
        Next = Id;
    }
    if (!Next)
      break;
    Repeats = Facts.size() == Known ? Repeats + 1 : 0;
    From = *Next;
  }
  return Steps;
}

std::optional<Sampler::FactId> Sampler::findMatch(const Relation &Among,
                                                  const State &Pattern) {
  if (auto Exact = Among.ByHash.find(hashOf(Pattern));
      Exact != Among.ByHash.end())
    return Exact->second;
  if (Among.All.empty() || !llvm::is_contained(Pattern, NoValue))
    return std::nullopt;
  size_t Count = Among.All.size();
  size_t Start = Random.below(2) == 0 ? 0 : Random.below(Count);
  for (size_t I = 0; I < std::min<size_t>(Count, limits::JoinCandidates); ++I) {
    FactId Id = Among.All[Count - 1 - (Start + I) % Count];
    if (std::ranges::equal(Pattern, Facts[Id].Args, [](Word Wanted, Word Own) {
          return Wanted == NoValue || Wanted == Own;
        }))
      return Id;
  }
  return std::nullopt;
}

bool Sampler::bindBody(Use Where, std::optional<FactId> Given,
                       SmallVectorImpl<FactId> &Premises) {
  InstanceFinder &Instance = Rules[Where.ClauseIndex].Instance;
  Instance.start();
  Premises.clear();
  if (!Given)
    return true;
  Premises.push_back(*Given);
  if (!Instance.assume(Where.Atom, Facts[*Given].Args))
    return false;
  for (auto [Position, Atom] :
       llvm::enumerate(Mod.Clauses[Where.ClauseIndex].Body)) {
    if (Position == Where.Atom)
      continue;
    std::optional<FactId> Match =
        findMatch(Relations[Graph.indexOf(Atom.symbol())],
                  Instance.argumentsOf(Position));
    if (!Match || !Instance.assume(Position, Facts[*Match].Args))
      return false;
    Premises.push_back(*Match);
  }
  return true;
}

std::optional<Sampler::FactId> Sampler::fire(Use Where,
                                             std::optional<FactId> Given) {
  RunnableClause &Own = Rules[Where.ClauseIndex];
  SmallVector<FactId, 2> Premises;
  for (unsigned Try = 0; Try < limits::TriesPerClause; ++Try) {
    if (!bindBody(Where, Given, Premises))
      return std::nullopt;
    if (Own.Instance.complete(Random)) {
      ++Own.Hits;
      return record(Where.ClauseIndex, Premises);
    }
  }
  // A query is slow, so it is only for clauses that chance seldom satisfies.
  // One that fails makes the next wait longer.
  if (++Own.Misses <
          (limits::MissesBeforeSolver + Own.Hits) * Own.Queries * Own.Queries ||
      End.expired() || !bindBody(Where, Given, Premises))
    return std::nullopt;
  if (!Solver) {
    Solver = MakeOracle();
    Solver->setTimeLimit(limits::QueryTime);
  }
  if (!Own.Instance.solve(*Solver, Random)) {
    ++Own.Queries;
    return std::nullopt;
  }
  // Chance would soon have done as well.
  Own.Queries += Own.Hits > Own.Misses;
  return record(Where.ClauseIndex, Premises);
}

Sampler::FactId Sampler::record(unsigned ClauseIndex,
                                ArrayRef<FactId> Premises) {
  const RunnableClause &Own = Rules[ClauseIndex];
  State Args = Own.Instance.head();
  FactId Id = Facts.size();
  bool IsGuess =
      llvm::any_of(Premises, [&](FactId P) { return Facts[P].IsGuess; });
  if (IsGuess && !Own.Head)
    return Premises[0];
  if (Own.Head) {
    auto [Entry, IsNew] =
        Relations[*Own.Head].ByHash.try_emplace(hashOf(Args) + IsGuess, Id);
    if (!IsNew)
      return Entry->second;
  }
  unsigned Depth = 0;
  for (FactId Premise : Premises)
    Depth = std::max(Depth, Facts[Premise].Depth + 1);
  Facts.push_back({ClauseIndex, Depth,
                   llvm::hash_combine(ClauseIndex, Own.Instance.path()),
                   std::move(Args), Own.Instance.variables(),
                   SmallVector<FactId, 2>(Premises), IsGuess});
  if (!Own.Head) {
    Bug = Id;
    return Id;
  }
  relationOf(Id).All.push_back(Id);
  if (noteLiterals(*Own.Head, Facts[Id].Args)) {
    Facts[Id].IsNovel = true;
    relationOf(Id).Novel.push_back(Id);
    keep(Id);
  }
  unsigned Visits = ++VisitsOfPath[llvm::hash_combine(
      Facts[Id].Path, Premises.empty() ? 0 : Facts[Premises[0]].Path)];
  if (Visits <= limits::StatesPerPath && !Premises.empty())
    keep(Premises[0]);
  // The chance falls slowly enough that the late steps of a run are seen too.
  if (Random.below(Visits) < limits::StatesPerPath * 3)
    keep(Id);
  return Id;
}

bool Sampler::noteLiterals(unsigned Predicate, const State &Args) {
  SmallVector<uint64_t, 32> Known;
  for (auto [Position, Value] : llvm::enumerate(Args))
    if (Random.isLiteral(Value))
      Known.push_back(llvm::hash_combine(Predicate, Position, Value));
  bool IsNew = false;
  for (size_t J = 0; J < Known.size(); ++J) {
    for (size_t I = 0; I <= J; ++I) {
      size_t Pair = (Known[I] * 3 + Known[J]) % NumPairBits;
      IsNew |= !SeenPairs[Pair];
      SeenPairs.set(Pair);
    }
  }
  return IsNew;
}

void Sampler::keep(FactId Id) {
  if (!std::exchange(Facts[Id].IsKept, true))
    relationOf(Id).Kept.push_back(Id);
}

std::vector<State> Sampler::statesOf(unsigned Predicate, size_t Count) const {
  // Each path has its turn, so rare ones stay when the rest is thinned out.
  std::unordered_map<uint64_t, unsigned> Turns;
  std::vector<FactId> Shuffled = Relations[Predicate].Kept;
  llvm::shuffle(Shuffled.begin(), Shuffled.end(), std::minstd_rand());
  std::vector<std::pair<unsigned, size_t>> Ranked;
  for (FactId Id : Shuffled) {
    const Fact &Own = Facts[Id];
    uint64_t Before = Own.Premises.empty() ? 0 : Facts[Own.Premises[0]].Path;
    unsigned Turn = Turns[llvm::hash_combine(Own.Path, Before)]++;
    Ranked.emplace_back(Own.IsNovel ? std::min(Turn, 1U) : Turn * 2,
                        Ranked.size());
  }
  llvm::sort(Ranked);
  std::vector<State> States;
  for (auto [Turn, Position] : ArrayRef(Ranked).take_front(Count))
    States.push_back(Facts[Shuffled[Position]].Args);
  ArrayRef<FactId> All = Relations[Predicate].All;
  size_t Stride = All.size() / (Count - States.size() + 1) + 1;
  for (size_t Next = 0; Next < All.size() && States.size() < Count;
       Next += Stride)
    if (!Facts[All[Next]].IsKept)
      States.push_back(Facts[All[Next]].Args);
  return States;
}

Expected<Derivation> Sampler::derive() const {
  // A premise is older than its conclusion.
  std::vector<bool> IsNeeded(Facts.size());
  IsNeeded[*Bug] = true;
  for (FactId Id = *Bug + 1; Id-- > 0;)
    for (FactId Premise : Facts[Id].Premises)
      IsNeeded[Premise] = IsNeeded[Premise] || IsNeeded[Id];
  DerivationBuilder Builder(Mod);
  for (auto [Id, Own] : llvm::enumerate(Facts)) {
    if (!IsNeeded[Id])
      continue;
    SmallVector<Term> Values;
    for (auto [Var, Value] :
         llvm::zip_equal(Mod.Clauses[Own.ClauseIndex].Vars, Own.Variables))
      Values.push_back(decode(Mod.context(), Value, Var.sort()));
    CATALIA_TRY(Builder.add(Own.ClauseIndex, Values).takeError());
  }
  return Builder.finish();
}
