//===- Facts.h - The facts that a proof may use ---------------------------===//
// Soundness rests on this class alone: it adds nothing but equations of
// definitions, instances of lemmas and quantifiers, and names for
// counterexamples. Which ones is a matter of search.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_CHECK_KERNEL_FACTS_H
#define CATALIA_LIB_CHECK_KERNEL_FACTS_H

#include "catalia/Witness/Checker.h"

namespace catalia {

/// The definitions and lemmas of a model, which must be well formed.
struct Theory {
  Theory(const Module &Mod, const Model &M);

  Context &Ctx;
  std::vector<Definition> Functions;
  DenseMap<Symbol, const Definition *> DefinitionOf;
  DenseSet<Symbol> Recursive;
  DenseMap<Symbol, const Lemma *> LemmaOf;
  /// Any proof may use these.
  std::vector<const Lemma *> Proved;
};

/// Collects true facts, to contradict the negation of a goal.
class Facts {
public:
  /// The caller has shown that \p Steps cite lemmas in a well-founded way.
  Facts(const Theory &Known, std::string Title, Term Goal,
        ArrayRef<ProofStep> Steps);

  /// Adds the equation of a call, if it has one. It must have no bound
  /// variable.
  void unfold(Term Call);
  /// Adds an instance of a lemma, if that is proved.
  void instantiate(const Lemma &L, ArrayRef<Term> Args);
  /// Adds that a quantified formula implies, or follows from, its instance.
  void instantiate(Term Quantified, ArrayRef<Term> Args);
  /// Returns new variables, and adds that a `forall` holds if it holds of them.
  /// Some values make that true: a counterexample, or else any.
  SmallVector<Term> nameCounterexample(Term Universal);

  const Theory &theory() const { return Known; }
  const Obligation &obligation() const { return Result; }
  /// The same with a free variable for each quantified formula. If these facts
  /// contradict one another, so do the real ones.
  Obligation hideQuantifiers() const;

private:
  void add(Obligation::Fact Fact);
  void addStep(const ProofStep &Step);

  const Theory &Known;
  Context &Ctx;
  Obligation Result;
  DenseSet<Term> Seen;
};

// The hints, in Check/Hints. They can only call the methods above.

/// Adds the facts that are likely to matter; more at each \p Level from 0.
void addLikelyFacts(Facts &Into, unsigned Level);

/// Instantiates each `forall` at the indices that the facts about \p Goal read;
/// more at each \p Level from 0.
void addArrayInstances(Facts &Into, Term Goal, unsigned Level);

/// Instantiates the formulas that hold "for all `n` from some point on", and
/// the lemmas about such an `n`; more at each \p Level from 0. Returns whether
/// \p Goal has any.
bool addLimitInstances(Facts &Into, Term Goal, unsigned Level);

/// Extends \p Found so that it turns \p Pattern into \p Subject, if it can.
bool matchTrigger(Term Pattern, Term Subject, TermMap &Found);

} // namespace catalia

#endif // CATALIA_LIB_CHECK_KERNEL_FACTS_H
