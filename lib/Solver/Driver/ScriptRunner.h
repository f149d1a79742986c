//===- ScriptRunner.h - Answer the commands of a script -------------------===//

#ifndef CATALIA_LIB_SOLVER_DRIVER_SCRIPTRUNNER_H
#define CATALIA_LIB_SOLVER_DRIVER_SCRIPTRUNNER_H

#include "CoqFile.h"
#include "catalia/SMTLIB/Script.h"

namespace catalia {

/// Answers each command on standard output as soon as it has been read.
class ScriptRunner {
public:
  ScriptRunner(Context &Ctx, const Registry &Known, SolverFlags Flags)
      : Ctx(Ctx), Known(Known), Flags(std::move(Flags)) {}

  ScriptRunner(const ScriptRunner &) = delete;
  ScriptRunner &operator=(const ScriptRunner &) = delete;
  virtual ~ScriptRunner() = default;

  /// Stops at the first error in the input.
  Error run(SourceFile &File);

protected:
  static Error say(const Twine &Line);

  Error respond(const Command &Next, const Module &Mod);
  /// Solves \p Mod, and writes the files that were asked for.
  Error findAnswer(const Module &Mod);
  Error printVerdict(const Command &Query);
  Error printWitness(const Command &Request, Verdict Wanted);
  /// The last model's plain form, if that is preferred. If it has none, this
  /// looks for another model, and warns if it finds none.
  std::optional<std::vector<Definition>> findPlainModel();

  // What a dialect may do in its own way.
  virtual Error answerQuery(const Module &Mod, const Command &Query);
  virtual void writeModel(raw_ostream &OS);
  virtual void writeDerivation(raw_ostream &OS, const Command &Request);
  /// Reports an error after which the script goes on.
  virtual void complain(Error Err);

  Error writeFiles(const Module &Mod);
  Error answerInfo(const Command &Request);
  Error setOption(const Command &Request);

  Context &Ctx;
  const Registry &Known;
  SolverFlags Flags;
  std::vector<Answer> Answers;
  /// The clauses of the last answer, if it has a witness.
  std::optional<Module> Answered;
  std::string Certificates, Graphs;
  CoqFile Coq;
  std::map<std::string, std::string> OptionValues;
  /// When the time for the last query is up.
  Deadline QueryEnd;
  bool PrintsSuccess = false;
};

/// Prints `(error "...")` on standard output and the diagnostic on standard
/// error.
void reportScriptError(Error Err);

} // namespace catalia

#endif // CATALIA_LIB_SOLVER_DRIVER_SCRIPTRUNNER_H
