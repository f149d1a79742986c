//===- InstanceFinder.h - Find a random instance of one clause ------------===//
// Propagates what is known through the constraint, and guesses where that gets
// stuck. It goes back only on a few choices of disjuncts. Given `x = 3` and `y
// = x + z, z > 0`, it draws `z` just above 0 and computes `y`. It may miss an
// instance, but one that it reports satisfies the constraint.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_LEARN_SAMPLING_INSTANCEFINDER_H
#define CATALIA_LIB_ENGINES_LEARN_SAMPLING_INSTANCEFINDER_H

#include "Tape.h"
#include "catalia/Witness/Oracle.h"
#include <random>

namespace catalia::learn {

/// Draws the inputs of a run.
class RandomInputs {
public:
  RandomInputs(const Module &Mod, unsigned Seed);

  unsigned below(size_t Bound) { return Random() % Bound; }
  /// Chooses how far the numbers of the next run are spread. In a \p Steady
  /// run, arrays start as all zero, and each input after `setOff` is zero. So a
  /// loop can fill a large array without changing it.
  void startRun(bool Steady = false);
  void setOff() { IsUnderWay = true; }
  int64_t drawDistance();
  Word draw(Sort Type);
  bool isLiteral(Word W) const { return Literals.contains(W); }
  /// The largest size of an integer in the clauses.
  int64_t largestNumeral() const { return Largest; }

private:
  int64_t drawNumber();
  Term drawValue(Sort Type);

  Context &Ctx;
  std::minstd_rand Random;
  std::vector<int64_t> Numerals;
  DenseSet<Word> Literals{0, 1};
  int64_t Largest = 0;
  unsigned Spread = 1;
  bool IsSteady = false, IsUnderWay = false;
};

class InstanceFinder {
public:
  InstanceFinder(Context &Ctx, const Clause &C);

  /// Forgets the last instance.
  void start();
  /// Requires these arguments of a body atom. False if that cannot be.
  bool assume(unsigned Atom, ArrayRef<Word> Args);
  /// The arguments of a body atom, as far as they are known.
  State argumentsOf(unsigned Atom) const { return read(Body[Atom]); }
  /// Gives all remaining variables values. False if those fail.
  bool complete(RandomInputs &Random);
  /// The same by a query, for the variables that `assume` has not fixed.
  bool solve(Oracle &Solver, RandomInputs &Random);

  /// After a success:
  State head() const { return read(Head); }
  State variables() const { return read(Variables); }
  /// Tells apart the ways in which the conditions came out.
  uint64_t path() const;
  /// Finer than that: also by the side on which an equation fails, by each
  /// quotient, and by the remainders that a short cycle can repeat.
  uint64_t region() const;

private:
  struct Goal {
    unsigned Slot;
    Word Wanted;
  };

  /// The state before a disjunct was guessed, and those that are left to try.
  struct ChoicePoint {
    std::vector<Word> Slots;
    std::vector<Goal> Waiting;
    size_t Position;
    SmallVector<unsigned> Disjuncts;
  };

  State read(ArrayRef<unsigned> Wanted) const;
  bool propagate();
  /// Returns whether it has replaced \p G by simpler goals.
  bool reduce(Goal G);
  bool invert(Goal G, unsigned Unknown);
  bool guessBound(RandomInputs &Random);
  bool guessDisjunct(RandomInputs &Random);
  /// Takes the next disjunct of the last choice that has one.
  bool backtrack(RandomInputs &Random);
  bool guessVariables(ArrayRef<unsigned> Among, size_t Count,
                      RandomInputs &Random);

  Context &Ctx;
  Tape Code;
  unsigned Constraint;
  std::vector<SmallVector<unsigned>> Body;
  SmallVector<unsigned> Head, Variables;
  /// The variables that no equation defines.
  SmallVector<unsigned> Inputs;
  SmallVector<unsigned> Conditions;
  std::vector<Word> Slots;
  std::vector<Goal> Goals, Waiting;
  std::vector<ChoicePoint> Choices;
};

} // namespace catalia::learn

#endif // CATALIA_LIB_ENGINES_LEARN_SAMPLING_INSTANCEFINDER_H
