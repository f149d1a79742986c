//===- Vocabulary.h - Sorts and symbols in Coq ----------------------------===//
// This, TermPrinter and Statement print the claim, and so are all that a reader
// of the Coq file has to trust.
//
// A name of the user's is kept, with `_` for what Coq does not allow in one. It
// never has a prime, so the proof may use any name that has one.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TARGET_COQ_STATEMENT_VOCABULARY_H
#define CATALIA_LIB_TARGET_COQ_STATEMENT_VOCABULARY_H

#include "catalia/IR/Module.h"
#include "catalia/IR/Walk.h"
#include "llvm/ADT/StringSet.h"

namespace catalia::coq {

/// Marks a function of the proof's own, whose name is printed as it is. One
/// without a name is the identity. No input can spell this key.
constexpr const char *VerbatimAttribute = "(verbatim)";

/// Gives the Coq text for a sort or a symbol, and declares it on first use.
class Vocabulary {
public:
  explicit Vocabulary(const Module &Mod);
  Context &context() const { return Ctx; }

  /// A theorem may use a predicate as a value, so there each is a function to
  /// `bool`. These replace it by that, and change nothing in Horn clauses.
  Symbol lower(Symbol Name) const;
  Term lower(Term T);

  /// An atom, so an array sort has parentheses.
  std::string name(Sort S);
  std::string name(Symbol Name);
  /// The type of a function or a predicate.
  std::string type(Symbol Name);
  /// The function that stands for an operator without a notation.
  std::string name(Op Kind);
  /// Of type `forall x y, {x = y} + {x <> y}`.
  std::string decider(Sort S);
  /// Whether that surely rests on no assumption, so that Coq can run it.
  static bool computesEquality(Sort S);
  /// A proof that arrays of sort \p S with equal cells are equal.
  std::string extensionality(Sort S);
  /// A name for a variable that is not among \p Siblings and hides no symbol.
  std::string nameVariable(StringRef Hint, llvm::StringSet<> &Siblings);
  /// Makes the theorem hold for every \p Name of this \p Type.
  void quantify(const std::string &Name, const std::string &Type);

  /// Ends the statement. An unspecified value that it does not mention needs no
  /// quantifier, and what the proof alone defines goes to `Helpers`.
  void seal() { IsSealed = true; }
  /// Records that the export is impossible. The text is then of no use.
  void refuse(const Twine &Why);

  std::string Declarations, Helpers;
  /// The names and types of what `Declarations` leaves open, in order.
  std::vector<std::pair<std::string, std::string>> Quantified;
  /// The first reason given to refuse().
  std::string Refusal;

private:
  std::string nameGlobal(StringRef Hint);
  std::string spell(Symbol Name);
  std::string spell(Sort S);
  void define(const std::string &Text);
  void declareDatatypes(ArrayRef<Sort> Group);
  void defineSelector(Symbol Selector);
  void defineDeciders(ArrayRef<Sort> Group);
  /// The value of a partial \p Function where SMT-LIB gives it none.
  std::string unspecified(const std::string &Function, Sort From, Sort To);

  Context &Ctx;
  DenseMap<Symbol, Symbol> AsFunction;
  TermMap Lowered;
  DenseMap<Symbol, std::string> SymbolNames;
  DenseMap<Sort, std::string> SortNames;
  llvm::StringSet<> Globals, Variables, Declared;
  bool IsSealed = false;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_STATEMENT_VOCABULARY_H
