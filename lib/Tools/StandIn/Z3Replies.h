//===- Z3Replies.h - Catalia's answers in the forms of z3 -----------------===//

#ifndef CATALIA_LIB_TOOLS_STANDIN_Z3REPLIES_H
#define CATALIA_LIB_TOOLS_STANDIN_Z3REPLIES_H

#include "Tools/Driver/ScriptRunner.h"

namespace catalia {

/// The part of the stand-in that reads commands and replies to them itself.
class Z3Replies : protected ScriptRunner {
protected:
  Z3Replies(const Registry &Known, SolverFlags Flags, StringRef InputName);

  /// Has Catalia's reader carry out \p Next, after the transcript if it has not
  /// seen that. A failure leaves the state as it was.
  Expected<Command> read(const RawCommand &Next);
  /// Replies to a command that read() has accepted.
  Error reply(const RawCommand &Written, const Command &Done);
  /// Prints the verdict of the last answer, and what the flags ask for with it.
  Error reportAnswer(const Command &Query);
  void complain(Error Err) override;

  /// Takes note of an option, silently. Does nothing for other commands.
  void noteOption(const RawCommand &Next);
  /// Sends this process's output where the options say, or where it first went.
  Error useChannels(bool AsOptionsSay);
  bool repliesOnStandardOutput() const;
  bool choosesDatalog() const;
  bool namesHornLogic() const;

  /// Why the reader cannot follow the transcript. A `pop` may mend that.
  std::optional<Diagnostic> Unreadable;
  bool HadError = false, IsOver = false;

private:
  Error printValues(const RawCommand &Written);
  Error printCore(const Command &Request);

  Error answerQuery(const Module &Mod, const Command &Query) override;
  void writeModel(raw_ostream &OS) override;
  void writeDerivation(raw_ostream &OS, const Command &Request) override;

  std::string InputName;
  Layout Placed;
  std::string LastQuery;
};

/// `(error "line 1 column 2: ...")` and a line break.
std::string formatZ3Error(const Diagnostic &Problem);

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_STANDIN_Z3REPLIES_H
