//===- Cut.h - A part of an open case, with its own variables -------------===//
// A lemma is about a few of the values in a case, whatever they are. A cut
// makes those values variables, and keeps the terms that are built from them
// alone. The cut at `v` and `(left t)` keeps `(height (insert v x))` and `(avl
// x)`.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_CONTRACT_GUESSING_CUT_H
#define CATALIA_LIB_ENGINES_CONTRACT_GUESSING_CUT_H

#include "Engines/Contract/Proving/Claim.h"

namespace catalia::contract {

/// Terms of a case, in the order of their sorts.
using Classes = SmallVector<Term, 4>;

/// The likeliest first. None is all that \p Own lowers: a lemma about that
/// would be the claim again.
std::vector<Classes> findCuts(const Case &Now, const Order &Own,
                              function_ref<unsigned(Term)> GenerationOf);

/// How much a term over a cut's variables adds to a lemma.
unsigned priceOf(Term T);

/// A term over the variables of a cut, and the term of the case that it is for.
struct Word {
  Term General, Origin;
  unsigned Cost = 0;
};

class Cut {
public:
  Cut(const Program &Prog, const Case &Now, const Order &Own,
      ArrayRef<Term> Chosen, ArrayRef<Term> Vars,
      function_ref<unsigned(Term)> GenerationOf);

  /// The cheapest first, so it starts with the variables.
  std::vector<Word> Vocabulary;
  /// The comparisons and tests of the case that speak of those terms alone.
  std::vector<Word> Atoms;

private:
  Term express(Term T, bool IsInBranch);
  Term expressArguments(Term T, bool IsInBranch);
  void addAtom(Term Formula, bool IsJunction);

  Context &Ctx;
  const Case &Now;
  /// By class, and by the very term that a variable stands for.
  TermMap WordOf, VariableOf;
  DenseSet<Term> Seen;
};

} // namespace catalia::contract

#endif // CATALIA_LIB_ENGINES_CONTRACT_GUESSING_CUT_H
