//===- Facts.h - The facts that a proof may use ---------------------------===//
// Soundness rests on this class alone: it adds nothing but equations of
// definitions and instances of lemmas. Which ones is a matter of search.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_WITNESS_FACTS_H
#define CATALIA_LIB_WITNESS_FACTS_H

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
  Facts(const Theory &Known, std::string Title, Term Goal);

  /// The caller has shown that citing a lemma here is well founded.
  void addStep(const ProofStep &Step);
  /// Adds the equation of a call, if it has one. It must have no bound
  /// variable.
  void unfold(Term Call);
  /// Adds an instance of a lemma, if that is proved.
  void instantiate(const Lemma &L, ArrayRef<Term> Args);
  /// Adds that a quantified formula implies, or follows from, its instance.
  void instantiate(Term Quantified, ArrayRef<Term> Args);

  const Theory &theory() const { return Known; }
  const Obligation &obligation() const { return Result; }

private:
  void add(const Twine &Why, Term Formula);

  const Theory &Known;
  Context &Ctx;
  Obligation Result;
  DenseSet<Term> Seen;
};

/// Adds the facts that are likely to matter; more at each \p Level from 0.
void addLikelyFacts(Facts &Into, unsigned Level);

} // namespace catalia

#endif // CATALIA_LIB_WITNESS_FACTS_H
