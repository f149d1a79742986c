//===- BottomUp.h - Derive ground facts from ground facts -----------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_SEARCH_BOTTOMUP_H
#define CATALIA_LIB_ENGINES_REFUTE_SEARCH_BOTTOMUP_H

#include "Engines/Refute/Machine/Machine.h"
#include "catalia/Witness/DerivationBuilder.h"

namespace catalia::refute {

/// Semi-naive evaluation with a table of facts. It runs a loop forwards, and
/// derives a fact once however often it is used. A value that a clause leaves
/// open gets one small value for each way to satisfy the clause, so it is
/// incomplete.
class BottomUp {
public:
  /// Whether \p Mod is of a kind for which this can beat a top-down search.
  static bool suits(const Module &Mod);
  static Expected<std::unique_ptr<BottomUp>> create(const Module &Mod);

  Machine::Status run(uint64_t Work);
  /// After `Found`.
  Expected<Derivation> takeDerivation() { return Table.finish(); }
  size_t numFacts() const { return NumFacts; }

private:
  explicit BottomUp(const Module &Mod);
  void fire(unsigned ClauseIndex, ArrayRef<Term> Premises);
  void join(unsigned ClauseIndex, unsigned Position, Term Fact);

  const Module &Mod;
  /// For each clause, a predicate over the arguments of its premises.
  Module Steps;
  std::unique_ptr<Bytecode> Prog;
  LazyOracle NoOracle{nullptr};
  std::optional<Machine> Runner;
  DerivationBuilder Table;
  /// The clauses and the positions in their bodies at which a predicate stands.
  DenseMap<Symbol, SmallVector<std::pair<unsigned, unsigned>>> Uses;
  DenseMap<Symbol, std::vector<Term>> Joined;
  size_t NumFacts = 0, NumJoined = 0;
  uint64_t TableWork = 0;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_SEARCH_BOTTOMUP_H
