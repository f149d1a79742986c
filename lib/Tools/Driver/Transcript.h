//===- Transcript.h - The commands of a dialogue that still count ---------===//
// A dialogue may go on for hours, but most of its commands are queries, or lie
// between a `push` and its `pop`. The transcript keeps the text of the others.
// Whoever reads that text, Catalia's reader or z3, reaches the present state.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_TRANSCRIPT_H
#define CATALIA_LIB_TOOLS_DRIVER_TRANSCRIPT_H

#include "catalia/Support/LLVM.h"
#include <array>

namespace catalia {

struct TextPosition {
  unsigned Line = 1, Column = 1;
};

/// A command as it was written, with the blanks and comments before it. It may
/// be malformed.
struct RawCommand {
  RawCommand(std::string Text, TextPosition Begin, TextPosition End);

  /// Whether the command starts with these tokens.
  bool is(StringRef Name) const { return Words[0] == Name; }
  bool is(StringRef Name, StringRef Next) const {
    return is(Name) && Words[1] == Next;
  }
  bool asksForVerdict() const;
  /// Whether it only asks, and leaves the solver's state as it is.
  bool isRequest() const;
  /// Whether it sets an option that says where replies go, or what they are.
  bool setsChannel() const;

  std::string Text;
  TextPosition Begin, End;
  /// The first tokens after the opening parenthesis, without bars or quotes.
  std::array<std::string, 4> Words;
  /// Whether there are only blanks and comments.
  bool IsBlank;
};

/// Lays commands out at their own lines and columns, so that errors keep their
/// places although other commands are left out.
class Layout {
public:
  /// The text to write next for \p Command.
  std::string place(const RawCommand &Command);
  /// The blanks that lead to \p Target.
  std::string moveTo(TextPosition Target);

private:
  TextPosition Here;
};

class Transcript {
public:
  /// What shows in the text of a command, without parsing it.
  enum Trait : uint8_t {
    Quantifies = 1,
    DefinesRecursively = 2,
    DeclaresPredicate = 4,
    /// A sort, or a function whose result is not Bool.
    DeclaresUninterpreted = 8,
    DeclaresDatatype = 16,
    QuantifiesEquation = 32,
  };

  struct Entry {
    RawCommand Command;
    /// Those of this command and of all before it.
    unsigned Traits;
  };

  void add(const RawCommand &Command);
  ArrayRef<Entry> entries() const { return Entries; }
  bool has(Trait Wanted) const {
    return !Entries.empty() && (Entries.back().Traits & Wanted) != 0;
  }

private:
  struct Level {
    /// The position of the `push` among the entries.
    size_t Start;
    uint64_t Count;
  };

  void append(const RawCommand &Command);
  void pop(const RawCommand &Command, uint64_t Count);
  /// Forgets the entries from \p Start on, except options.
  void forgetFrom(size_t Start);
  bool endsWithLevel(const RawCommand &Command) const;

  std::vector<Entry> Entries;
  std::vector<Level> Levels;
  bool HasGlobalDeclarations = false;
};

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_TRANSCRIPT_H
