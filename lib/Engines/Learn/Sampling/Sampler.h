//===- Sampler.h - Run the clauses on random inputs -----------------------===//
// A run starts at a fact, or at a state that an earlier run has reached, fires
// the clauses that use it, and goes on from one of their heads. The states that
// are kept cover each path through each clause, so the few steps at which a
// long loop changes its phase are among them. A run that fires a query
// is a derivation, unless it has leapt.
//
// Runs start most often from *novel* states: the first in which two arguments
// have some pair of the clauses' literals. That reaches the late stages of a
// protocol (Lipovetzky and Geffner, "Width and Serialization of Classical
// Planning Problems", 2012).
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_SAMPLING_SAMPLER_H
#define CATALIA_LIB_ENGINES_LEARN_SAMPLING_SAMPLER_H

#include "InstanceFinder.h"
#include "catalia/Pass/PredicateGraph.h"
#include "llvm/ADT/BitVector.h"
#include <unordered_map>

namespace catalia::learn {

class Sampler {
public:
  /// \p Mod has normal clauses, and must outlive the sampler.
  Sampler(const Module &Mod, const OracleFactory &MakeOracle, unsigned Seed);

  /// Goes on for about this many \p Steps, or until it meets a bug.
  void run(size_t Steps, Deadline End);
  /// Follows a few runs for as long as the numbers in the clauses suggest.
  void runLong(Deadline End);

  /// Follows a few runs through all their phases, by leaps.
  void runByLeaps(Deadline End);

  bool hasFoundBug() const { return Bug.has_value(); }
  Expected<Derivation> derive() const;
  /// At most \p Count states of the predicate at this position.
  std::vector<State> statesOf(unsigned Predicate, size_t Count) const;
  size_t countFacts() const { return Facts.size(); }

private:
  using FactId = unsigned;
  struct Fact {
    unsigned ClauseIndex;
    unsigned Depth;
    uint64_t Path;
    State Args, Variables;
    SmallVector<FactId, 2> Premises;
    /// Whether it rests on a leap, and so has no derivation.
    bool IsGuess = false;
    bool IsKept = false, IsNovel = false;
  };
  struct RunnableClause {
    InstanceFinder Instance;
    /// The position of the head's predicate; none for a query.
    std::optional<unsigned> Head;
    unsigned Hits = 0, Misses = 0, Queries = 0;
  };
  /// A clause, and one of its body atoms.
  struct Use {
    unsigned ClauseIndex, Atom;
  };
  struct Relation {
    std::vector<FactId> All, Kept, Novel;
    std::unordered_map<size_t, FactId> ByHash;
    SmallVector<Use> Uses;
  };

  std::optional<FactId> chooseStart(unsigned MaxDepth);
  /// Moves \p From on, and returns the number of steps taken.
  size_t walk(FactId &From, unsigned MaxDepth, unsigned Persistence);
  /// Leaps over the cycle of the last few clauses that led to \p From.
  std::optional<FactId> leapFrom(FactId From);
  std::optional<FactId> fire(Use Where, std::optional<FactId> Given);
  bool bindBody(Use Where, std::optional<FactId> Given,
                SmallVectorImpl<FactId> &Premises);
  std::optional<FactId> findMatch(const Relation &Among, const State &Pattern);
  FactId record(unsigned ClauseIndex, ArrayRef<FactId> Premises);
  void keep(FactId Id);
  /// Notes the pairs of literals in a state, and returns whether one is new.
  bool noteLiterals(unsigned Predicate, const State &Args);
  Relation &relationOf(FactId Id) {
    return Relations[*Rules[Facts[Id].ClauseIndex].Head];
  }

  const Module &Mod;
  PredicateGraph Graph;
  RandomInputs Random;
  OracleFactory MakeOracle;
  std::unique_ptr<Oracle> Solver;
  std::vector<RunnableClause> Rules;
  std::vector<Relation> Relations;
  SmallVector<unsigned> Initial;
  std::vector<Fact> Facts;
  std::unordered_map<uint64_t, unsigned> VisitsOfPath;
  /// By the hash of a pair. A collision only hides a novelty.
  static constexpr unsigned NumPairBits = 1U << 20;
  llvm::BitVector SeenPairs{NumPairBits};
  std::optional<FactId> Bug;
  /// Where the long run that was interrupted goes on.
  std::optional<FactId> LongRun;
  unsigned NumLongRuns = 0;
  bool HasArrays = false;
  Deadline End;
};

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_SAMPLING_SAMPLER_H
