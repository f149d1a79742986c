//===- Statement.h - The input and the verdict as a claim in Coq ----------===//

#ifndef CATALIA_LIB_TARGET_COQ_STATEMENT_STATEMENT_H
#define CATALIA_LIB_TARGET_COQ_STATEMENT_STATEMENT_H

#include "Vocabulary.h"
#include "catalia/Witness/Witness.h"

namespace catalia::coq {

/// For all `Vars`, `Formula` holds.
struct Assertion {
  std::string Title;
  SmallVector<Term> Vars;
  Term Formula;
};

/// As in SMT-LIB, a recursive definition declares a symbol and asserts its
/// equation.
class Statement {
public:
  Statement(const Module &Mod, Vocabulary &Words, Verdict Claimed);

  /// What a file starts with.
  static constexpr const char *Imports = "Require Import Bool ZArith Lia.\n"
                                         "Notation Int := Z.\n"
                                         "Open Scope Z_scope.\n";
  /// The rest of it. \p Proof must prove `Lemma main' : claim`.
  std::string print(StringRef Proof) const;

  /// The symbols of which the claim says that some, or none, will do.
  std::vector<Symbol> Unknowns;
  /// The equations of the module's functions, and then its clauses.
  std::vector<Assertion> Assertions;
  /// If the claim is that the others imply a conjecture, the position of the
  /// assertion that denies it.
  std::optional<size_t> Denial;
  Term Conjecture;

private:
  void findConjecture();

  Vocabulary &Words;
  std::string Text;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_STATEMENT_STATEMENT_H
