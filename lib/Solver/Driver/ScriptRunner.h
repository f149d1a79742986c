//===- ScriptRunner.h - Answer the commands of a script -------------------===//

#ifndef CATALIA_LIB_SOLVER_DRIVER_SCRIPTRUNNER_H
#define CATALIA_LIB_SOLVER_DRIVER_SCRIPTRUNNER_H

#include "SolverFlags.h"
#include "catalia/SMTLIB/Script.h"

namespace catalia {

/// Answers each command on standard output as soon as it has been read.
class ScriptRunner {
public:
  ScriptRunner(Context &Ctx, const Registry &Known, SolverFlags Flags)
      : Ctx(Ctx), Known(Known), Flags(std::move(Flags)) {}

  /// Stops at the first error in the input.
  Error run(SourceFile &File);

private:
  Error respond(const Command &Next, const Module &Mod);
  Error answerQuery(const Module &Mod, const Command &Query);
  Error writeFiles(const Module &Mod);
  Error printWitness(const Command &Request, Verdict Wanted);
  Error answerInfo(const Command &Request);
  Error setOption(const Command &Request);

  Context &Ctx;
  const Registry &Known;
  SolverFlags Flags;
  std::vector<Answer> Answers;
  /// The clauses of the last answer, if it has a witness.
  std::optional<Module> Answered;
  std::string Certificates, Graphs;
  std::map<std::string, std::string> OptionValues;
  bool PrintsSuccess = false;
};

/// Prints `(error "...")` on standard output and the diagnostic on standard
/// error.
void reportScriptError(Error Err);

} // namespace catalia

#endif // CATALIA_LIB_SOLVER_DRIVER_SCRIPTRUNNER_H
