//===- Candidate.h - The work on one catamorphism -------------------------===//

#ifndef CATALIA_LIB_ENGINES_CATA_CORE_CANDIDATE_H
#define CATALIA_LIB_ENGINES_CATA_CORE_CANDIDATE_H

#include "Abstraction.h"
#include "catalia/Analysis/Invariants.h"

namespace catalia::cata {

/// The ways to attack the integer clauses of one catamorphism. Each takes a
/// budget, and what one finds helps the next.
class Candidate {
public:
  /// \p Samples are derivable atoms of \p Prepared; more may come later.
  Candidate(const Module &Prepared, Search &S, std::string Name,
            Catamorphism Cata, const std::vector<Term> &Samples)
      : Prepared(Prepared), S(S), Name(std::move(Name)), Cata(std::move(Cata)),
        Samples(Samples) {}

  const std::string &name() const { return Name; }
  const Catamorphism &catamorphism() const { return Cata; }

  /// Starts from the invariants of \p Coarser, if it has only folds of this.
  void inherit(const Candidate &Coarser);
  /// Our own inference, at a level of InferenceOptions.
  Attempt infer(unsigned Level, Seconds Budget);
  /// The back end, with or without the invariants of level 0.
  Attempt askBackend(Seconds Budget, const HornOptions &Options,
                     bool UsesInvariants);
  /// Gives the back end the admissibility atoms from now on, and not only their
  /// invariants. False if it had them.
  bool keepAdmissibility() { return !std::exchange(KeepsAdmissibility, true); }

private:
  Attempt run(function_ref<Outcome(const Module &)> Solve);
  Outcome solveWithInvariants(const Module &Abstract, Seconds Budget,
                              const HornOptions &Options);
  std::vector<Term> abstractSamples(const Module &Abstract) const;
  /// For each argument of the image of \p Predicate: its position and its fold.
  SmallVector<std::pair<unsigned, Symbol>> layoutOf(Symbol Predicate) const;

  const Module &Prepared;
  Search &S;
  std::string Name;
  Catamorphism Cata;
  const std::vector<Term> &Samples;
  Invariants Known;
  bool KeepsAdmissibility = false;
  /// Once the abstraction seems to have a derivation, all of it is wanted.
  bool KeepsPremises = false;
};

} // namespace catalia::cata

#endif // CATALIA_LIB_ENGINES_CATA_CORE_CANDIDATE_H
