//===- Theorem.h - What the witnesses of a theorem speak of ---------------===//
// Both are checked as models of ordinary clauses.
//   - A proof is a model of the mirror, whose lemmas may restate assertions. It
//     defines none of the input's symbols, so it holds whatever they mean.
//   - A counterexample defines those symbols, and is a model of the assertions
//     with its values put in.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_CHECK_THEOREM_H
#define CATALIA_CHECK_THEOREM_H

#include "catalia/Witness/Checker.h"

namespace catalia {

/// An assertion without its universal quantifiers. It implies every instance of
/// the `Body`. The `Name` is null.
Definition openAssertion(const Module &Mod, unsigned Index);

/// The same for the negation of \p C, which must have no outer `forall`. So the
/// `Params` are its existential variables, and values for them that falsify the
/// `Body` satisfy \p C.
Definition openDenial(Context &Ctx, const Clause &C);

/// Has one clause: that the assertions without an outer `forall` do not all
/// hold.
Module mirror(const Module &Mod);

/// The assertions with the `Values` of \p M put in. What \p M defines is no
/// longer uninterpreted.
Module applyCounterexample(const Module &Mod, const Model &M);

/// What checkDerivation() and checkModel() do for a theorem.
CheckResult checkProof(const Module &Mod, const Model &Proof,
                       const OracleFactory &MakeOracle, Seconds Limit,
                       CheckShare Share = {});
CheckResult checkCounterexample(const Module &Mod, const Model &M,
                                const OracleFactory &MakeOracle, Seconds Limit,
                                CheckShare Share = {});

} // namespace catalia

#endif // CATALIA_CHECK_THEOREM_H
