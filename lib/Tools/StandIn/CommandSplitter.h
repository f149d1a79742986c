//===- CommandSplitter.h - Cut a script into commands, as z3 would --------===//

#ifndef CATALIA_LIB_TOOLS_STANDIN_COMMANDSPLITTER_H
#define CATALIA_LIB_TOOLS_STANDIN_COMMANDSPLITTER_H

#include "Tools/Driver/Transcript.h"
#include <optional>

namespace catalia {

/// Finds where each command ends, and judges nothing: that is left to whoever
/// gets the command. What stands between commands and is no comment becomes a
/// command too. The pieces, joined, are the input.
class CommandSplitter {
public:
  void append(StringRef More);
  /// The next command, if all of it has come.
  std::optional<RawCommand> take();
  /// What is left at the end of the input.
  RawCommand takeRest() { return cut(Text.size()); }
  /// The text after the last command that was taken.
  StringRef rest() const { return StringRef(Text).drop_front(Start); }

private:
  enum class Inside : uint8_t { Nothing, Comment, BlockComment, String, Bars };

  RawCommand cut(size_t End);
  /// Whether \p C closes what it is inside of.
  bool closes(char C) const;

  std::string Text;
  size_t Start = 0, Scanned = 0, Depth = 0;
  TextPosition Position;
  Inside State = Inside::Nothing;
  char Previous = 0;
  bool HasStrayText = false;
};

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_STANDIN_COMMANDSPLITTER_H
