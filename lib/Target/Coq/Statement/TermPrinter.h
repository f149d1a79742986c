//===- TermPrinter.h - Terms in Coq ---------------------------------------===//
// SMT-LIB has one Bool where Coq has two. So `(and b (< x y))` prints as the
// formula `b = true /\ x < y`, or as the value `b && (x <? y)`.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TARGET_COQ_STATEMENT_TERMPRINTER_H
#define CATALIA_LIB_TARGET_COQ_STATEMENT_TERMPRINTER_H

#include "Vocabulary.h"
#include "llvm/ADT/SetVector.h"
#include <deque>

namespace catalia::coq {

/// Whether \p T, a Bool, is as a formula just `T = true`.
bool isFlag(Term T);
/// Whether \p T, an equation, is as a formula `=` rather than `<->`.
bool equatesValues(Term T);

/// Prints the terms of one definition or proof. The results are atoms, and may
/// use names that `let` defines at the start of an open scope.
class TermPrinter {
public:
  /// What gets a name.
  enum Style : uint8_t {
    /// Long terms that are shared.
    Readable,
    /// Every term, so that a proof can repeat it at no cost.
    Compact,
  };
  explicit TermPrinter(Vocabulary &Words, Style Manner = Readable)
      : Words(Words), Manner(Manner), Scopes(1) {}

  std::string formula(Term T) { return print(T, AsFormula, Atom); }
  std::string value(Term T) { return print(T, AsValue, Atom); }
  /// The same in a scope of its own, and without outer parentheses.
  std::string wholeFormula(Term T) { return whole(T, AsFormula); }
  std::string wholeValue(Term T) { return whole(T, AsValue); }
  /// `forall (x : Int), T`, or just T if there are no \p Vars.
  std::string forall(ArrayRef<Term> Vars, Term T);
  /// ` (x y : Int) (l : List)`
  std::string binders(ArrayRef<Term> Vars);
  /// ` a b c`
  std::string values(ArrayRef<Term> Terms);
  /// `(fun (x : Int) => ...)` around what \p PrintBody returns.
  std::string lambda(ArrayRef<Term> Vars,
                     function_ref<std::string()> PrintBody);

  /// The definitions of the outermost scope since the last call, as `x := t`.
  std::vector<std::string> takeDefinitions() {
    return std::exchange(Scopes.front().Definitions, {});
  }
  /// The same as `let x := t in`.
  std::string takeLets();
  /// The variables that were printed outside the reach of a binder.
  ArrayRef<Term> freeVariables() const { return Free.getArrayRef(); }

private:
  enum Role : uint8_t { AsFormula, AsValue };
  /// The levels of Coq's notations. A lower one binds tighter.
  enum Level : uint8_t {
    Atom = 0,
    Application = 10,
    Product = 40,
    Sum = 50,
    Comparison = 70,
    Negation = 75,
    Conjunction = 80,
    Disjunction = 85,
    Equivalence = 95,
    Implication = 99,
    Binder = 200,
  };
  struct Text {
    std::string Code;
    unsigned Binds;
  };
  struct Scope {
    /// It holds the terms with one of these, or all if there is none.
    SmallVector<Term> Vars;
    DenseMap<Term, bool> Holds;
    DenseMap<Term, Text> Printed[2];
    std::vector<std::string> Definitions;
  };

  std::string nameOf(Term Var);
  static bool holds(Scope &S, Term T);
  std::string inScope(ArrayRef<Term> Vars, function_ref<std::string()> Print);
  std::string whole(Term T, Role As);
  std::string print(Term T, Role As, unsigned AtMost);
  Text infix(Term T, Role As, StringRef Sign, unsigned Binds, unsigned Left,
             unsigned Right);
  Text apply(const std::string &Head, ArrayRef<Term> Args, Role As = AsValue);
  Text printFormula(Term T);
  Text printValue(Term T);
  Text printBoolean(Term T);

  Vocabulary &Words;
  Style Manner;
  std::deque<Scope> Scopes;
  DenseMap<Term, std::string> VariableNames;
  llvm::StringSet<> Taken;
  DenseMap<Term, unsigned> NumUses;
  llvm::SetVector<Term> Free;
  unsigned NumNames = 0;
};

} // namespace catalia::coq

#endif // CATALIA_LIB_TARGET_COQ_STATEMENT_TERMPRINTER_H
