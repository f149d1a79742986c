//===- ScriptRunner.h - Answer the commands of a script -------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_SCRIPTRUNNER_H
#define CATALIA_LIB_TOOLS_DRIVER_SCRIPTRUNNER_H

#include "CoqFile.h"
#include "Transcript.h"
#include "catalia/SMTLIB/Script.h"

namespace catalia {

/// A reader, with all that it has made.
struct ReaderSession {
  explicit ReaderSession(std::unique_ptr<SourceFile> Opened)
      : File(Ctx.adopt(std::move(Opened))),
        Reader(Ctx, File, [this](const Diagnostic &Remark) {
          if (!IsReplaying)
            printWarning(Remark);
        }) {}

  /// About how many bytes it holds.
  size_t size() const;

  Context Ctx;
  SourceFile &File;
  ScriptReader Reader;
  /// Its size at its first query.
  size_t SettledSize = 0;
  bool IsReplaying = false;
};

/// Answers each command on standard output as soon as it has been read.
class ScriptRunner {
public:
  ScriptRunner(const Registry &Known, SolverFlags Flags)
      : Known(Known), Flags(std::move(Flags)) {}

  ScriptRunner(const ScriptRunner &) = delete;
  ScriptRunner &operator=(const ScriptRunner &) = delete;
  virtual ~ScriptRunner();

  /// Stops at the first error in the input.
  Error run(std::unique_ptr<SourceFile> File);

protected:
  static Error say(const Twine &Line);

  /// A context frees nothing, so a long dialogue gets a new session now and
  /// then. Whether the current one has grown enough for that.
  bool sessionHasOutgrown() const;
  /// Drops the session, and the witnesses that live in it.
  void forgetSession();
  /// Starts a session that has read the transcript, laid out by \p Placed.
  /// \p Open makes its file of that text.
  Error
  startSession(Layout &Placed,
               function_ref<std::unique_ptr<SourceFile>(std::string)> Open);

  Error respond(const Command &Next, const Module &Mod);
  /// Solves \p Mod, and writes the files that were asked for.
  Error findAnswer(const Module &Mod);
  /// The same for an answer that has been found.
  Error keepAnswer(const Module &Mod, Answer Found);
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
  /// Carries out one of the options that say where replies go.
  static Error redirect(const Command &Request);

  const Registry &Known;
  SolverFlags Flags;
  Transcript Live;
  std::unique_ptr<ReaderSession> Current;
  /// The last one. Earlier ones are kept, without their witnesses, only for
  /// `--stats-json`.
  std::vector<Answer> Answers;
  std::optional<Model> EarlierModel;
  /// The clauses of the last answer, if it has a witness.
  std::optional<Module> Answered;
  std::string Certificates, Graphs;
  CoqFile Coq;
  std::map<std::string, std::string> OptionValues;
  /// When the time for the last query is up.
  Deadline QueryEnd;
  bool PrintsSuccess = false;

private:
  /// Goes on with the same input in a new session.
  Error renewSession();
};

/// Prints `(error "...")` on standard output and the diagnostic on standard
/// error.
void reportScriptError(Error Err);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_SCRIPTRUNNER_H
