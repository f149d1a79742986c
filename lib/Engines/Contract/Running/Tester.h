//===- Tester.h - Test claims on data that meets their premises -----------===//
// A random tree is almost never balanced. So most test data is built by the
// program's own operations from smaller data that is valid, and a search then
// changes one value at a time until all premises of a claim hold.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_RUNNING_TESTER_H
#define CATALIA_LIB_ENGINES_CONTRACT_RUNNING_TESTER_H

#include "Interpreter.h"
#include <random>

namespace catalia::contract {

/// A value for each of some variables.
using Assignment = SmallVector<Term, 6>;

class Tester {
public:
  Tester(const Program &Prog, unsigned Seed);

  /// Lets the program build \p Count more values.
  void grow(unsigned Count);
  Term draw(Sort Type);
  /// Looks for values at which all \p Literals hold, for \p Steps. With
  /// \p OrOpen, it is enough that none is known to be false. It often sets out
  /// from one of the \p Starts.
  std::optional<Assignment> satisfy(ArrayRef<Term> Vars,
                                    ArrayRef<Term> Literals, unsigned Steps,
                                    bool OrOpen,
                                    ArrayRef<Assignment> Starts = {});
  /// Makes \p Values as small as it can, while \p Formula stays true.
  void shrink(ArrayRef<Term> Vars, Term Formula, Assignment &Values);

  /// The larger integers that the program names.
  ArrayRef<Term> numerals() const { return Numerals; }

  unsigned below(size_t Bound) { return Random() % Bound; }
  Interpreter Run;

private:
  /// The values of one datatype.
  struct Pool {
    std::vector<Term> Valid;
    /// A value is valid if it passes one of these.
    std::vector<Code> Tests;
    /// All values, by what the predicates on this sort say of them. So a rare
    /// kind is drawn as often as a common one.
    llvm::MapVector<uint64_t, std::vector<Term>> Kinds;
    std::vector<Code> Predicates;
  };
  struct Builder {
    SmallVector<Term> Params;
    Code Body;
  };

  Term drawNumber();
  Term drawFresh(Sort Type, unsigned Size);
  Term drawValid(Sort Type);
  Term assemble(Sort Type);
  /// It may put in one of the \p Near values, or a part of one.
  Term mutate(Term Value, ArrayRef<Term> Near = {});
  Term borrow(Sort Type, ArrayRef<Term> Near);
  void keep(Term Value);
  size_t measure(Term Value);
  SmallVector<Term> findSmaller(Term Value);

  Context &Ctx;
  std::mt19937 Random;
  llvm::MapVector<Sort, Pool> Pools;
  std::vector<Builder> Builders;
  std::vector<Term> Numerals, Strings;
  DenseMap<Term, size_t> Sizes;
  DenseSet<Term> Kept;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_RUNNING_TESTER_H
