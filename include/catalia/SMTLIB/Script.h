//===- Script.h - Read an SMT-LIB script command by command ---------------===//

#ifndef CATALIA_SMTLIB_SCRIPT_H
#define CATALIA_SMTLIB_SCRIPT_H

#include "catalia/IR/TermParser.h"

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

/// Keeps the module that the commands so far describe. After an error it must
/// not be used again.
class ScriptReader {
public:
  ScriptReader(Context &Ctx, SourceFile &File);

  Expected<Command> next();
  /// At a query, this includes the query's goal.
  const Module &module() const { return Mod; }
  Scope &scope() { return Names; }
  /// Whether a command has changed the module since the last query.
  bool changedSinceQuery() const { return Changed; }

private:
  struct Level {
    Scope Names;
    size_t NumDatatypes, NumPredicates, NumFunctions, NumClauses;
    /// How many pushes this level stands for.
    uint64_t Count;
  };
  struct Handler;

  static ArrayRef<Handler> handlers();
  Expected<Command> dispatch(const SExpr &E);
  Expected<Command> readRequest(const SExpr &E);
  void clear();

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

  Error addGoal(const SExpr &Goal);
  Error addClause(Term Formula, Location Loc, StringRef Name);

  Context &Ctx;
  SExprReader Reader;
  Module Mod;
  Scope Names;
  TermParser Terms;
  std::vector<Level> Levels;
  /// Datatypes that wait for the declaration of a field's sort.
  std::vector<DatatypeSyntax> Postponed;
  size_t NumTemporaryClauses = 0;
  bool HasRuleVariables = false;
  bool SawCommand = false;
  bool Changed = false;
};

} // namespace catalia

#endif // CATALIA_SMTLIB_SCRIPT_H
