//===- CommandSplitter.cpp - Cut a script into commands, as z3 would ------===//

#include "CommandSplitter.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

void CommandSplitter::append(StringRef More) {
  Text.erase(0, Start);
  Scanned -= std::exchange(Start, 0);
  Text += More;
}

RawCommand CommandSplitter::cut(size_t End) {
  StringRef Piece = StringRef(Text).slice(std::exchange(Start, End), End);
  TextPosition Begin = Position;
  Position.Line += Piece.count('\n');
  size_t LastBreak = Piece.rfind('\n');
  Position.Column = LastBreak == StringRef::npos ? Begin.Column + Piece.size()
                                                 : Piece.size() - LastBreak;
  HasStrayText = false;
  return {Piece.str(), Begin, Position};
}

bool CommandSplitter::closes(char C) const {
  switch (State) {
  case Inside::Comment:
    return C == '\n' || C == '\r';
  case Inside::BlockComment:
    return Previous == '|' && C == '#';
  case Inside::String:
    return C == '"';
  default:
    return C == '|';
  }
}

std::optional<RawCommand> CommandSplitter::take() {
  for (; Scanned < Text.size(); ++Scanned) {
    char C = Text[Scanned];
    if (State != Inside::Nothing) {
      bool Closes = closes(C);
      State = Closes ? Inside::Nothing : State;
      Previous = Closes ? '\0' : C;
      continue;
    }
    bool IsBlank = llvm::isSpace(C) || C == ';';
    if (HasStrayText && (IsBlank || C == '('))
      return cut(Scanned);
    bool OpensComment = C == '|' && Previous == '#';
    Previous = OpensComment ? '\0' : C;
    if (C == ';' || C == '"' || C == '|')
      State = OpensComment ? Inside::BlockComment
              : C == ';'   ? Inside::Comment
              : C == '"'   ? Inside::String
                           : Inside::Bars;
    if (C == '(')
      ++Depth;
    else if (Depth == 0)
      HasStrayText = !IsBlank && !OpensComment;
    else if (C == ')' && --Depth == 0)
      return cut(++Scanned);
  }
  return std::nullopt;
}
