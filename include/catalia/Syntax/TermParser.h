//===- TermParser.h - Terms in SMT-LIB syntax -----------------------------===//

#ifndef CATALIA_SYNTAX_TERMPARSER_H
#define CATALIA_SYNTAX_TERMPARSER_H

#include "catalia/Syntax/Scope.h"

namespace catalia {

struct DefinitionSyntax {
  ArrayRef<SExpr> Signature;
  const SExpr *Body;
};

/// The parts of a `define-fun`, `define-fun-rec` or `define-funs-rec`.
Expected<std::vector<DefinitionSyntax>> splitDefinitions(const SExpr &Command);

/// Sort-checks expressions and lowers them to terms: `let` and macros are
/// expanded, and `match` becomes testers and selectors. Does not recurse.
class TermParser {
public:
  explicit TermParser(Scope &Names) : Names(Names), Ctx(Names.context()) {}

  /// With \p Wanted, any other sort is an error.
  Expected<Term> parse(const SExpr &E, Sort Wanted = {});

  /// Makes and binds the variables of `((x Int) ...)`.
  Expected<SmallVector<Term>> bindVariables(const SExpr &Binders);
  void bind(StringRef Name, Term Value);
  /// Undoes the last \p Count bindings.
  void unbind(size_t Count);
  void unbindAll() { unbind(Bindings.size()); }

  /// Reads `name ((x Int) ...) Sort` into a function without a body.
  Expected<Definition> parseSignature(ArrayRef<SExpr> Parts, Location Loc = {},
                                      Attributes Attrs = {});
  Error parseBody(Definition &Def, const SExpr &Body);

  /// What the last parse() met: atoms, and terms with a `:named` annotation.
  std::vector<std::pair<Term, Location>> AtomLocations;
  std::vector<std::pair<Term, const SExpr *>> NamedTerms;

  /// Gives the array that `(lambda Params Body)` stands for. Without it, such
  /// terms are refused.
  std::function<Expected<Term>(ArrayRef<Term> Params, Term Body, Location)>
      LiftLambda;
  /// Whether `(as @1 S)` is a second value of an uninterpreted sort.
  bool ReadsElements = false;
  /// Hears of text that is valid and most likely a mistake, if it is set.
  std::function<void(const Diagnostic &)> Warn;

private:
  /// A list whose parts are being parsed onto `Values`.
  struct Frame {
    const SExpr *E;
    size_t FirstValue;
    size_t Step = 0;
    size_t NumBound = 0;
    /// A quantifier's variables, or the tests of a match's cases.
    SmallVector<Term, 0> Terms = {};
  };
  /// A parsed argument. `T` is null for a constructor such as `nil`, whose
  /// sort its context must supply.
  struct Operand {
    Term T;
    const SExpr *Source;
  };
  using Operands = llvm::MutableArrayRef<Operand>;

  // TermParser.cpp: binders and the work list.
  Term findLocal(StringRef Name) const;
  Error enter(const SExpr &E);
  /// Each returns the next part to parse, or null when the frame is done.
  Expected<const SExpr *> advance(Frame &F);
  Expected<const SExpr *> advanceLet(Frame &F);
  Expected<const SExpr *> advanceQuantifier(Frame &F);
  const SExpr *finish(Frame &F, Term Result);
  Expected<Term> parseLiteral(const SExpr &E);
  static Diagnostic wrongSort(const SExpr &E, Sort Actual, Sort Wanted);

  // Match.cpp: patterns and cases.
  Expected<const SExpr *> advanceMatch(Frame &F);
  Expected<Term> bindPattern(const SExpr &Pattern, Term Subject, Frame &F);
  Error checkCases(const Frame &F, ArrayRef<unsigned> Order);
  Expected<Term> joinCases(Frame &F);

  // Application.cpp: overloads and declared symbols.
  Expected<Term> apply(const SExpr &E, const SExpr &Head, Operands Args);
  Expected<Term> applyNamed(const SExpr &E, const SExpr &Name, Operands Args,
                            Sort Annotation);
  Expected<Term> applyTester(const SExpr &E, StringRef Ctor, Operands Args);
  Expected<Term> applyMeaning(const SExpr &E, const Meaning &M, Symbol Callee,
                              Operands Args);
  Expected<Symbol> resolve(const SExpr &E, const Meaning &M, Operands Args,
                           Sort Annotation);
  Expected<Term> applyAnnotated(const SExpr &E, const SExpr &Head,
                                Operands Args);
  /// Whether \p Head is `(_ name sort ...)`, for a name with sort parameters.
  bool isInstance(const SExpr &Head) const;
  Expected<Term> applyInstance(const SExpr &E, const SExpr &Head,
                               Operands Args);
  /// `(@ function argument ...)`
  Expected<Term> applyFunctionValue(Operands Args);
  /// Gives \p Arg a term, of the sort \p Wanted if that is possible.
  Error settle(Operand &Arg, Sort Wanted = {});

  // BuiltIns.cpp: operators. Null if \p Name is none.
  Expected<Term> applyBuiltIn(const SExpr &E, StringRef Name, Operands Args,
                              ArrayRef<unsigned> Indices);
  Expected<Term> applyPseudoBoolean(const SExpr &Head, Operands Args);

  Scope &Names;
  Context &Ctx;
  llvm::StringMap<SmallVector<Term, 1>> Locals;
  std::vector<SmallVector<Term, 1> *> Bindings;
  std::vector<Operand> Values;
  std::vector<Frame> *Frames = nullptr;
  size_t ExpandedTerms = 0;
};

} // namespace catalia

#endif // CATALIA_SYNTAX_TERMPARSER_H
