//===- Printer.h - Sorts and terms in SMT-LIB syntax ----------------------===//

#ifndef CATALIA_IR_PRINTER_H
#define CATALIA_IR_PRINTER_H

#include "catalia/IR/Module.h"
#include "llvm/ADT/StringSet.h"

namespace catalia {

/// Chooses a name for everything that it prints, and keeps to it.
class Printer {
public:
  enum class Naming : uint8_t {
    /// For text that is read beside the user's input: the module's symbols
    /// keep their names, and new ones avoid those.
    AsDeclared,
    /// For text that declares all that it uses: names are distinct, clash
    /// with no solver's built-in symbols, and have no sort parameters.
    Standalone,
    /// As declared, with the literals and the variable names of z3's output.
    LikeZ3,
  };

  /// The symbols of \p Mod, if given, have the first choice of names.
  Printer(raw_ostream &OS, Naming Style, const Module *Mod = nullptr);

  raw_ostream &stream() const { return OS; }
  /// Lets later variables reuse the names of earlier ones.
  void forgetVariables();

  void print(Sort S);
  void print(Symbol Name);
  /// Large shared subterms are bound by `let`, so the text grows linearly.
  void print(Term T);
  /// `(Int Bool)`
  void printSorts(ArrayRef<Sort> Sorts);
  /// `((x Int) (b Bool))`
  void printBinders(ArrayRef<Term> Vars);
  /// `(cons (head Int) (tail List))`
  void printConstructor(const Constructor &Ctor);
  /// `f ((x Int)) Bool`
  void printSignature(const Definition &Def);

  /// Chooses the name of \p Name now, before a variable can take it.
  void reserve(Symbol Name) { nameOf(Name); }

  /// The constant that stands for the value of an uninterpreted sort.
  void printAbstractValue(Sort Type);

  /// These print whole commands, one a line, in an order that SMT-LIB allows.
  /// The first declares the uninterpreted sorts too.
  void printDatatypeDeclarations(ArrayRef<Sort> Sorts);
  /// The sorts and the uninterpreted functions of \p Mod.
  void printSignatureOf(const Module &Mod);
  void printDeclaration(Symbol Name);
  /// Declares the values of uninterpreted sorts that \p Roots mention.
  void printAbstractValueDeclarations(ArrayRef<Term> Roots);
  void printDefinitions(ArrayRef<Definition> Defs, StringRef Indent = "",
                        function_ref<void(const Definition &)> PrintBody = {});

private:
  class TermWriter;

  const std::string &nameOf(Symbol Name);
  const std::string &nameOf(Sort Data);
  const std::string &nameOf(Term Var);
  std::string claim(StringRef Wanted, llvm::StringSet<> &Taken, bool IsSort);
  bool needsSortAnnotation(Symbol Ctor) const;

  raw_ostream &OS;
  Naming Style;
  llvm::StringSet<> SortNames, SymbolNames, VariableNames, Overloaded;
  llvm::StringMap<unsigned> NextSuffix, NextVariableSuffix;
  DenseMap<Sort, std::string> NameOfSort, NameOfAbstractValue;
  DenseMap<Symbol, std::string> NameOfSymbol;
  DenseMap<Term, std::string> NameOfVariable;
};

/// Prints a name, in bars if any SMT-LIB reader needs them.
void printSymbol(raw_ostream &OS, StringRef Name);

/// Short and quoted, for messages.
std::string describe(Sort S);
std::string describe(Term T);
std::string describe(ArrayRef<Sort> Sorts);
/// In full, with the declared names.
std::string toString(Term T);

} // namespace catalia

#endif // CATALIA_IR_PRINTER_H
