//===- Checker.h - Check a witness against clauses ------------------------===//

#ifndef CATALIA_WITNESS_CHECKER_H
#define CATALIA_WITNESS_CHECKER_H

#include "catalia/Support/Diagnostic.h"
#include "catalia/Witness/Oracle.h"

namespace catalia {

/// Formulas that contradict one another.
struct Obligation {
  struct Fact {
    std::string Why;
    Term Formula;
    /// The call of the function or lemma that it comes from, or else the
    /// quantifier that it takes at `Args`.
    Term Source = {};
    SmallVector<Term, 0> Args = {};
    bool NamesCounterexample = false;
  };
  std::string Title;
  std::vector<Fact> Facts = {};
  /// The first fact denies it.
  Term Goal = {};
};

struct CheckResult {
  enum Kind : uint8_t {
    Valid,
    Invalid,
    /// Neither a proof nor a falsifying assignment was found.
    Undecided,
    /// The derivation needs a value that SMT-LIB leaves open.
    Unspecified,
  };
  Kind Is = Valid;
  std::optional<Diagnostic> Why = {};
  /// What a valid model rests on.
  std::vector<Obligation> Obligations = {};
};

/// Which obligations to prove, and how: every `Count`th, from `Index` on.
struct CheckShare {
  unsigned Index = 0, Count = 1;
  /// Whether the oracle gets even those that propagation would settle.
  bool AsksOracleAlways = false;
};

/// Proves the lemmas and then each clause. No query takes much over \p Limit.
/// If the work is shared, the model is valid only if each \p Share is.
CheckResult checkModel(const Module &Mod, const Model &M,
                       const OracleFactory &MakeOracle, Seconds Limit,
                       CheckShare Share = {});

/// Replays each step. The oracle is asked only where evaluation gets stuck.
CheckResult checkDerivation(const Module &Mod, const Derivation &D,
                            const OracleFactory &MakeOracle, Seconds Limit);

/// Frees the variables of the quantifiers that act as an outer `forall`. The
/// formula implies every instance of the result, and is valid if that is.
Term dropUniversals(Context &Ctx, Term Formula);

/// "clause 3 (line 7)", with its name if it has one.
std::string describeClause(const Module &Mod, unsigned Index);

} // namespace catalia

#endif // CATALIA_WITNESS_CHECKER_H
