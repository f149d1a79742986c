//===- Library.h - The general lemmas that a proof draws on ---------------===//

#ifndef CATALIA_LIB_TARGET_COQ_PROVER_LIBRARY_H
#define CATALIA_LIB_TARGET_COQ_PROVER_LIBRARY_H

#include "Forms.h"
#include "Target/Coq/Statement/TermPrinter.h"
#include "llvm/ADT/StringMap.h"
#include <functional>

namespace catalia::coq {

/// Prints a proof term. Most are never needed, so they are printed late.
using ProofText = std::function<std::string(TermPrinter &)>;

/// A formula in the normal form of Forms, and its proof.
struct Premise {
  Term Formula;
  ProofText Proof;
};

/// `Name` is a proof of `Statement` for all `Params`.
struct ProvedFact {
  std::string Name;
  SmallVector<Term> Params;
  Term Statement;
};

/// States and proves each lemma once, when it is first printed. A lemma is
/// small and of a fixed kind, for which its tactic is a decision procedure.
class Library : public Forms {
public:
  explicit Library(Vocabulary &Words);

  Premise instantiate(const ProvedFact &R, ArrayRef<Term> Args);
  /// The instance of a \p Pattern over placeholders, which \p Tactic proves.
  Premise instantiate(Term Pattern, StringRef Tactic, ArrayRef<Term> Args);
  /// The placeholders for \p Args, in order.
  SmallVector<Term> placeholders(ArrayRef<Term> Args);

  /// What gives \p T its meaning, beyond congruence and arithmetic.
  SmallVector<Premise> findAxioms(Term T);
  /// That \p Data is built by one of its constructors.
  Premise split(Term Data);
  /// The value of a read from a store or a constant array.
  Premise explainRead(Term Read);
  /// That an \p Equation of arrays holds if it does at each index.
  Premise explainDifference(Term Equation);
  /// The number of constructors in \p Data, outside arrays.
  Term size(Term Data);
  bool isSize(Term T) const;
  /// That a \p Field of a \p Constructed term is smaller than it.
  Premise isSmaller(Term Constructed, unsigned Field);
  /// That a quantifier implies, or follows from, its instance.
  Premise instantiateQuantifier(Term Quantified, Term Arg);
  /// The body of a quantifier for \p Arg.
  Term open(Term Quantified, Term Arg);
  /// Proves `False` from a function that does so for a value that decides
  /// \p Quantified, and the proof that it does.
  std::string choose(TermPrinter &P, Term Quantified);
  /// Some value of \p S.
  std::string any(Sort S);
  /// The name of a lemma.
  std::string lemma(const std::string &Statement, StringRef Tactic);

  /// Proves one clause of the truth table of a connective. \p Signs has one
  /// character for it and each argument: `+` or `-` for a literal, or `.`.
  std::string proveTruthTable(TermPrinter &P, Term Connective, StringRef Signs);
  /// Proves `~ ~ T -> T`.
  std::string proveStable(TermPrinter &P, Term T);
  /// Whether proveStable() can.
  static bool isStable(Term T);
  /// Defines `order'`, `induction'` and `recursion'`.
  void requireRecursion();

private:
  /// Tries all values of the Booleans.
  static constexpr const char *FlagsTactic =
      "\n  repeat match goal with b' : bool |- _ => destruct b' end; cbv; "
      "intuition congruence";

  /// `Int (fun (k : Int) => body)`
  std::string printPredicate(TermPrinter &P, Term Quantified);
  std::string schemaOf(Term Connective);
  std::string proveDecidable(TermPrinter &P, Term T);
  Premise explainBox(Term Boxed);
  Premise explainPart(Term Part);
  void defineSizes(ArrayRef<Sort> Group);

  llvm::StringMap<std::string> LemmaNames;
  DenseMap<Term, std::string> PatternNames;
  DenseMap<Sort, Symbol> Sizes;
  bool HasRecursion = false;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_PROVER_LIBRARY_H
