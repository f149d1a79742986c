//===- Script.h - Read an SMT-LIB script command by command ---------------===//

#ifndef CATALIA_SMTLIB_SCRIPT_H
#define CATALIA_SMTLIB_SCRIPT_H

#include "catalia/Syntax/TermParser.h"

namespace catalia {

/// A command that the reader has carried out, or that its caller must answer.
struct Command {
  enum Kind : uint8_t {
    /// A declaration, assertion or the like. Nothing is left to do.
    Done,
    CheckSat,
    /// Z3's `query`: `sat` means that the module's clauses are unsatisfiable.
    Query,
    GetModel,
    GetProof,
    GetInfo,
    GetOption,
    SetOption,
    Echo,
    /// Valid SMT-LIB that asks for something that Catalia cannot give.
    Unsupported,
    End,
  };
  Kind Is = Done;
  Location Loc = {};
  /// A keyword, the text to echo, or the unsupported command.
  std::string Text = {};
  std::string Value = {};
};

/// Whether the command \p E only asks, and leaves the assertions as they are.
bool isRequest(const SExpr &E);

/// Whether \p E is `(par (parameter ...) x)`.
bool isPar(const SExpr &E);

/// Prints \p Remark on standard error.
void printWarning(const Diagnostic &Remark);

/// Keeps the module that the commands so far describe. After an error it must
/// not be used again, unless recover() succeeds.
class ScriptReader {
public:
  /// \p Warn hears of text that is valid and most likely a mistake.
  ScriptReader(Context &Ctx, SourceFile &File,
               std::function<void(const Diagnostic &)> Warn = nullptr);

  /// Reads and carries out the next command.
  Expected<Command> next();
  /// Carries out a command that the caller has read and keeps alive. Null
  /// stands for the end of the input.
  Expected<Command> execute(const SExpr *E);
  /// Gets ready for the next command after an error. Fails if the command was
  /// carried out in part.
  bool recover();
  const SExprReader &input() const { return Reader; }
  /// Whether a command has shown that the script is meant as Horn clauses.
  bool saysHorn() const { return SaysHorn; }
  void assumeHorn() { SaysHorn = true; }
  /// At a query, this includes the query's goal.
  const Module &module() const { return Theorem ? *Theorem : Mod; }
  Scope &scope() { return Names; }
  /// Whether a command has changed the module since the last query.
  bool changedSinceQuery() const { return Changed; }
  /// Whether a conjecture has had no query, so that the end of the input is
  /// one.
  bool owesVerdict() const { return Changed && !Conjectures.empty(); }

private:
  struct Level {
    Scope Names;
    size_t NumDatatypes, NumPredicates, NumFunctions, NumClauses;
    size_t NumUninterpretedSorts, NumUninterpretedFunctions;
    size_t NumConjectures, NumUnproved, NumLambdas, NumEndless;
    /// How many pushes this level stands for.
    uint64_t Count;
  };
  struct Conjecture {
    Term Formula;
    Location Loc;
    /// From `assert-not`, which denies this formula. The formulas of `prove`
    /// are denied together.
    bool IsDeniedAlone;
  };
  /// The functions of one command with `par`.
  struct GenericGroup {
    SmallVector<const FunctionTemplate *> Templates;
    /// Whether the bodies need numbers for their sort parameters.
    bool NeedsNumbers = false;
  };
  struct Handler;

  static ArrayRef<Handler> handlers();
  Expected<Command> dispatch(const SExpr &E);
  /// Changes whenever a command declares, asserts or pops something.
  std::array<size_t, 6> extent() const;
  Expected<Command> readRequest(const SExpr &E);
  void clear();
  /// Lets \p Parser read lambda terms, and report its warnings.
  void connect(TermParser &Parser);

  Error ignore(const SExpr &E);
  Error declareSort(const SExpr &E);
  Error defineSort(const SExpr &E);
  Error declareDatatype(const SExpr &E);
  Error declareDatatypes(const SExpr &E);
  Error declareOrPostpone(ArrayRef<DatatypeSyntax> Group);
  Error declareFunction(const SExpr &E);
  Error declareVariable(const SExpr &E);
  Error defineFunction(const SExpr &E);
  Error defineConstant(const SExpr &E);
  Error defineRecursive(const SExpr &E);
  Error assertFormula(const SExpr &E);
  Error push(const SExpr &E);
  Error pop(const SExpr &E);
  Error reset(const SExpr &E);

  Error checkRecursive(ArrayRef<Definition> Defs, ArrayRef<Location> Bodies);
  Error checkCalls(Term T, Location Loc) const;
  Expected<Term> parseAssertion(const SExpr &E);
  Error addClause(Term Formula, Location Loc, StringRef Name);
  Error setLogic(const SExpr &E);
  Level snapshot() const;
  void restoreDeclarations(const Level &Earlier);
  /// Adds a group of definitions to the module, or else to `Unproved`.
  void addDefinitions(ArrayRef<Definition> Defs, ArrayRef<Location> Bodies);

  // Queries.cpp
  Error addGoal(const SExpr &Goal);

  // Generics.cpp
  /// Whether the command declares or defines functions with `par`.
  static bool isGeneric(const SExpr &E);
  Error declareGeneric(const SExpr &E);
  /// Reads one instance of each function, at sorts of which nothing is known.
  Expected<SmallVector<Symbol>> readTypicalInstances(const GenericGroup &Group);
  /// Whether an axiom that is newer than \p Earlier mentions one of these.
  bool haveAxiom(ArrayRef<Symbol> Functions, const Level &Earlier) const;
  /// Reads the bodies of the instances that the last terms have brought in.
  Error readInstances();

  // Theorems.cpp
  Error stateConjecture(const SExpr &E);
  Expected<Term> liftLambda(ArrayRef<Term> Params, Term Body, Location Loc);
  bool statesTheorem() const;
  void denyConjectures(std::vector<Clause> &Into) const;
  /// Adds the axioms of definitions and lambda terms, from these numbers on.
  void addAxioms(std::vector<Clause> &Into, size_t FirstUnproved,
                 size_t FirstLambda) const;
  Error buildTheorem();
  /// Decides, for a query, whether the script is a theorem or Horn clauses.
  Error pose();

  Context &Ctx;
  SExprReader Reader;
  Module Mod;
  Scope Names;
  TermParser Terms;
  std::function<void(const Diagnostic &)> Warn;
  /// A body with `par` is read many times, and is warned of once.
  DenseSet<std::pair<unsigned, unsigned>> WarnedPlaces;
  std::vector<Level> Levels;
  /// Datatypes that wait for the declaration of a field's sort.
  std::vector<DatatypeSyntax> Postponed;
  /// Definitions that are not shown to terminate. In a theorem they are axioms,
  /// and a Horn clause that depends on one is an error, for the reason given.
  std::vector<Definition> Unproved;
  DenseMap<Symbol, Diagnostic> Unusable;
  /// Recursions with `par` that are not shown to terminate. They are axioms
  /// even if nothing uses them.
  std::vector<GenericGroup> Endless;
  /// While a query has instances of those: the declarations without them.
  std::optional<Level> BeforeQuery;
  std::vector<Conjecture> Conjectures;
  /// For each `lambda`, the axiom of the function that stands for it.
  std::vector<Clause> Lambdas;
  /// At a query: the module with all of these, if the script is a theorem.
  std::optional<Module> Theorem;
  bool SaysHorn = false;
  /// Templates keep their text, so it must not be released.
  bool KeepsText = false;
  bool HasExited = false;
  size_t NumTemporaryClauses = 0;
  bool HasGlobalDeclarations = false;
  bool HasRuleVariables = false;
  bool SawCommand = false;
  bool FailedWithoutTrace = false;
  bool Changed = false;
};

} // namespace catalia

#endif // CATALIA_SMTLIB_SCRIPT_H
