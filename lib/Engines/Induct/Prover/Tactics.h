//===- Tactics.h - The single moves of a proof ----------------------------===//

#ifndef CATALIA_LIB_ENGINES_INDUCT_PROVER_TACTICS_H
#define CATALIA_LIB_ENGINES_INDUCT_PROVER_TACTICS_H

#include "Engines/Induct/Simplify/Simplify.h"
#include "Engines/Induct/Testing/Testing.h"

namespace catalia::induct {

/// What to distinguish cases of: a condition, data or a natural number.
struct Split {
  Expr Subject;
  /// Whether it lets a call go on that has begun to unfold.
  bool Completes = false;
  int Score = 0;
};

struct Splits {
  /// One that is always worth making, since it cannot go on for ever.
  Expr Finite = nullptr;
  /// Those that unroll a recursion, best first.
  SmallVector<Split> Unrolling;
};

Splits findSplits(Theory &Known, Steps &Log, const Sequent &G);
SmallVector<Sequent, 2> makeCases(ExprPool &P, const Sequent &G, Expr Subject);

/// What an induction lowers: these parameters, lexicographically, or a number.
struct InductionOrder {
  SmallVector<unsigned> Positions = {};
  Expr Measure = nullptr;
};

/// Assumes the instances of \p Own that are smaller than the case at hand and
/// that speak of its calls. Each is logged as a tuple of a guard, under which
/// it is smaller, and a citation. Returns whether there was a new one.
bool assumeHypotheses(Theory &Known, Steps &Log, Sequent &G, const Claim &Own,
                      const InductionOrder &Order);

/// Assumes what the lemmas that are no rewrite rules say of the sequent's
/// calls.
bool assumeLemmas(Theory &Known, Steps &Log, Sequent &G);

/// Sets of literals that pass the tests, most general first. Each follows from
/// the sequent and the steps that are logged, with its aliases read as their
/// origins, so refuting one refutes the sequent.
std::vector<Exprs> proposeLemmas(Theory &Known, Tester &Tests, Steps &Log,
                                 const Sequent &G);

/// The prover multiplies out a product once it knows the factors, and Z3 may
/// search for ever to do the same. This adds a lemma for each product in
/// \p Literals, small enough for Z3, and logs its instance.
void logExpansions(Theory &Known, Steps &Log, ArrayRef<Expr> Literals);

} // namespace catalia::induct

#endif // CATALIA_LIB_ENGINES_INDUCT_PROVER_TACTICS_H
