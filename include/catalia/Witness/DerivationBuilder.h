//===- DerivationBuilder.h - Assemble derivations -------------------------===//

#ifndef CATALIA_WITNESS_DERIVATIONBUILDER_H
#define CATALIA_WITNESS_DERIVATIONBUILDER_H

#include "catalia/Witness/Evaluator.h"

namespace catalia {

/// Builds a derivation of normal clauses from their instances, premises first.
class DerivationBuilder {
public:
  /// \p Mod must outlive the builder.
  explicit DerivationBuilder(const Module &Mod)
      : Mod(Mod), Eval(Mod.context(), Mod.Functions) {}

  /// Adds the instance of a clause in which its `Vars` have these \p Values,
  /// unless its head has been derived. Returns the position of the step that
  /// derives the head. Fails if a body atom has not been derived.
  Expected<unsigned> add(unsigned ClauseIndex, ArrayRef<Term> Values);

  Term factOf(unsigned Position) const { return Result.Steps[Position].Fact; }
  bool hasDerived(Term Fact) const { return Positions.contains(Fact); }

  /// The steps that `false` needs. Fails if it has not been derived.
  Expected<Derivation> finish();

private:
  const Module &Mod;
  Evaluator Eval;
  Derivation Result;
  DenseMap<Term, unsigned> Positions;
};

} // namespace catalia

#endif // CATALIA_WITNESS_DERIVATIONBUILDER_H
