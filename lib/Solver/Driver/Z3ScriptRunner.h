//===- Z3ScriptRunner.h - Answer a script as z3 does ----------------------===//

#ifndef CATALIA_LIB_SOLVER_DRIVER_Z3SCRIPTRUNNER_H
#define CATALIA_LIB_SOLVER_DRIVER_Z3SCRIPTRUNNER_H

#include "ScriptRunner.h"
#include "catalia/Backend/Z3Session.h"

namespace catalia {

/// The z3 dialect. Catalia answers the queries about Horn clauses. Z3 itself
/// answers the others, and says whether a command that Catalia refuses is wrong
/// or only unsupported. It is started only when one of these is needed.
class Z3ScriptRunner final : ScriptRunner {
public:
  Z3ScriptRunner(Context &Ctx, const Registry &Known, SolverFlags Flags,
                 SourceFile &File);

  /// Goes on after an error in the script. Returns the exit status.
  Expected<int> runToEnd();

private:
  /// \p Text is the command as written, with the blanks before it.
  Error handle(const SExpr &E, StringRef Text);
  Error handleRefused(const SExpr &E, StringRef Text, Diagnostic Why);
  Error printValues(const SExpr &E);
  bool isHorn() const;
  /// Lets the engines try a theorem for a while. Z3 gets what they leave open.
  bool settleTheorem();
  void restartReader();

  /// Has Z3 catch up with the script, and then run \p Text.
  Z3Session::Reply askZ3(StringRef Text);
  Error passOn(const Z3Session::Reply &Said);
  /// Adds a command to what Z3 would have to read, or else only its lines.
  void record(StringRef Text, bool Matters);

  Error answerQuery(const Module &Mod, const Command &Query) override;
  void writeModel(raw_ostream &OS) override;
  void writeDerivation(raw_ostream &OS, const Command &Request) override;
  void complain(Error Err) override;

  SourceFile &File;
  std::optional<ScriptReader> Reader;
  /// The commands that made the reader's state.
  std::vector<const SExpr *> Accepted;
  /// Why the reader has lost track of the script, if it has.
  std::optional<Diagnostic> Unsupported;

  std::optional<Z3Session> Z3;
  std::string Transcript;
  size_t NumSent = 0;
  /// Z3's errors about commands that Catalia has accepted.
  Z3Session::Reply Objections;

  bool IsSettled = false;
  bool SaysHorn = false, IsZ3sAnswer = false, HadError = false, IsOver = false;
};

/// `(error "line 1 column 2: ...")` and a line break.
std::string formatZ3Error(const Diagnostic &Problem);

} // namespace catalia

#endif // CATALIA_LIB_SOLVER_DRIVER_Z3SCRIPTRUNNER_H
