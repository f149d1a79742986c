//===- Witness.h - Models, proofs and derivations as data -----------------===//

#ifndef CATALIA_WITNESS_WITNESS_H
#define CATALIA_WITNESS_WITNESS_H

#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/Diagnostic.h"
#include <optional>
#include <variant>

namespace catalia {

enum class Verdict : uint8_t { Sat, Unsat, Unknown };

StringRef toString(Verdict V);

/// A fact that a proof may assume where `Guard` holds. If `Call` applies a
/// lemma, the fact is that instance of its statement. If it applies a function,
/// the fact is that the call equals the function's body.
struct ProofStep {
  Term Guard;
  Term Call;
};

/// A statement that holds for all values of its parameters. Its proof reads as
/// a recursive function: a step that cites the lemma itself, or one that cites
/// it back, is an induction hypothesis, and the recursion must terminate.
struct Lemma {
  /// A function to Bool that stands for the lemma in proof steps.
  Symbol Name;
  SmallVector<Term> Params;
  Term Statement;
  std::vector<ProofStep> Proof = {};
  /// If not null, later proofs get an instance for each term that matches it.
  Term Trigger = {};
  /// In the proof of a theorem: the position of an assertion that this lemma
  /// restates. Its parameters stand for the assertion's universal variables.
  std::optional<unsigned> Assertion = {};
};

/// Values of variables.
using Bindings = SmallVector<std::pair<Term, Term>, 4>;

/// A definition of each predicate, and the proof that they satisfy the clauses.
struct Model {
  /// Recursive or not, beside those of the module.
  std::vector<Definition> Functions;
  /// Their bodies mention no predicate.
  std::vector<Definition> Predicates;
  std::vector<Lemma> Lemmas;
  /// Each serves the clauses that bind all of its variables, so it survives any
  /// pass that keeps those variables.
  std::vector<ProofStep> ClauseSteps;
  /// In a counterexample to a theorem: the values of existential variables.
  /// `Functions` then defines the uninterpreted functions too.
  Bindings Values = {};
};

/// Replaces atoms by the definitions of their predicates.
class Interpretation {
public:
  Interpretation(Context &Ctx, ArrayRef<Definition> Predicates);
  void define(const Definition &Def) { Defs[Def.Name] = Def; }
  const Definition *find(Symbol Predicate) const;
  /// An atom of an undefined predicate stays.
  Term operator()(Term Formula) const;

private:
  Context &Ctx;
  DenseMap<Symbol, Definition> Defs;
};

/// One ground instance of a clause.
struct Step {
  /// The position of the clause in its module.
  unsigned ClauseIndex = 0;
  /// An atom whose arguments are values, or `false`.
  Term Fact = {};
  /// Positions of earlier steps: one for each body atom of a normal clause.
  SmallVector<unsigned, 2> From = {};
  Bindings Where = {};
  /// Where a saved derivation has this step.
  Location Loc = {};
};

/// The last step derives `false`.
struct Derivation {
  std::vector<Step> Steps;
  /// For a theorem, in place of steps: functions and lemmas, and the steps by
  /// which they contradict the assertions that have no outer `forall`.
  std::optional<Model> Proof = {};

  /// Drops the steps that the last one does not need.
  void trim();
};

/// Why there is no witness.
struct Reason {
  std::string Text;
  FailureKind Kind = FailureKind::Other;
};

using Outcome = std::variant<Reason, Model, Derivation>;

Verdict verdictOf(const Outcome &Result);

/// Whether \p Result is a reason of this \p Kind.
bool failsBy(const Outcome &Result, FailureKind Kind);

/// Makes a failure the reason for an outcome.
Outcome toOutcome(Expected<Outcome> Result);

} // namespace catalia

#endif // CATALIA_WITNESS_WITNESS_H
