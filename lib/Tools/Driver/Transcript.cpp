//===- Transcript.cpp - The commands of a dialogue that still count -------===//

#include "Transcript.h"
#include "llvm/ADT/STLExtras.h"

using namespace catalia;

static constexpr StringRef Blanks = " \t\r\n\f\v";

/// Takes the next token from \p Text. A parenthesis is a token too.
static StringRef takeToken(StringRef &Text) {
  for (Text = Text.ltrim(Blanks);
       Text.starts_with(";") || Text.starts_with("#|");
       Text = Text.ltrim(Blanks))
    Text = Text[0] == ';' ? Text.substr(Text.find_first_of("\r\n"))
                          : Text.drop_front(2).split("|#").second;
  if (Text.starts_with("|") || Text.starts_with("\"")) {
    StringRef Token;
    std::tie(Token, Text) = Text.drop_front().split(Text[0]);
    return Token;
  }
  StringRef Token = Text.take_front(
      std::max<size_t>(Text.find_first_of(" \t\r\n\f\v();|\""), 1));
  Text = Text.drop_front(Token.size());
  return Token;
}

RawCommand::RawCommand(std::string Text, TextPosition Begin, TextPosition End)
    : Text(std::move(Text)), Begin(Begin), End(End) {
  StringRef Rest = this->Text;
  StringRef First = takeToken(Rest);
  IsBlank = First.empty();
  if (First == "(")
    for (std::string &Word : Words)
      Word = takeToken(Rest);
}

bool RawCommand::asksForVerdict() const {
  return StringRef(Words[0]).starts_with("check-sat") || is("query");
}

bool RawCommand::isRequest() const {
  StringRef Name = Words[0];
  return asksForVerdict() || Name.starts_with("get-") ||
         Name.starts_with("help") ||
         llvm::is_contained({"", "apply", "display", "echo", "eval", "exit",
                             "labels", "simplify"},
                            Name);
}

bool RawCommand::setsChannel() const {
  return is("set-option") && (Words[1] == ":print-success" ||
                              StringRef(Words[1]).ends_with("-output-channel"));
}

std::string Layout::moveTo(TextPosition Target) {
  std::string Padding;
  if (Target.Line > Here.Line) {
    Padding.append(Target.Line - Here.Line, '\n');
    Here = {Target.Line, 1};
  }
  if (Target.Line == Here.Line && Target.Column > Here.Column)
    Padding.append(Target.Column - std::exchange(Here.Column, Target.Column),
                   ' ');
  return Padding;
}

std::string Layout::place(const RawCommand &Command) {
  std::string Text = moveTo(Command.Begin) + Command.Text;
  Here = Command.End;
  return Text;
}

static unsigned findTraits(const RawCommand &Command) {
  StringRef Name = Command.Words[0];
  StringRef Text = Command.Text;
  if (Name == "declare-fun" || Name == "declare-const")
    return Text.drop_back().rtrim(Blanks).ends_with("Bool")
               ? Transcript::DeclaresPredicate
               : Transcript::DeclaresUninterpreted;
  if (Name == "declare-sort")
    return Transcript::DeclaresUninterpreted;
  if (Name.starts_with("declare-datatype"))
    return Transcript::DeclaresDatatype;
  unsigned Traits = Name.ends_with("-rec") ? Transcript::DefinesRecursively : 0;
  if (!Text.contains("forall") && !Text.contains("exists"))
    return Traits;
  Traits |= Transcript::Quantifies;
  while (!Text.empty())
    if (takeToken(Text) == "=")
      return Traits | Transcript::QuantifiesEquation;
  return Traits;
}

void Transcript::append(const RawCommand &Command) {
  // Of two settings of an option with no other command between, one is enough.
  if (Command.is("set-option") || Command.is("set-info"))
    for (size_t I = Entries.size(); I-- > 0;) {
      const RawCommand &Earlier = Entries[I].Command;
      if (!Earlier.is("set-option") && !Earlier.is("set-info"))
        break;
      if (Earlier.is(Command.Words[0], Command.Words[1]))
        Entries.erase(Entries.begin() + static_cast<ptrdiff_t>(I));
    }
  unsigned Before = Entries.empty() ? 0 : Entries.back().Traits;
  Entries.push_back({Command, Before | findTraits(Command)});
}

void Transcript::forgetFrom(size_t Start) {
  std::vector<RawCommand> Options;
  for (; Entries.size() > Start; Entries.pop_back())
    if (Entries.back().Command.is("set-option"))
      Options.push_back(std::move(Entries.back().Command));
  for (const RawCommand &Option : llvm::reverse(Options))
    append(Option);
}

/// Whether a `pop` undoes all that \p Command did.
bool Transcript::endsWithLevel(const RawCommand &Command) const {
  StringRef Name = Command.Words[0];
  if (Name.starts_with("declare-") || Name.starts_with("define-") ||
      StringRef(Command.Text).contains(":named"))
    return !HasGlobalDeclarations;
  return llvm::is_contained({"assert", "assert-not", "prove", "rule", "push",
                             "pop", "set-option", "set-info"},
                            Name);
}

void Transcript::pop(const RawCommand &Command, uint64_t Count) {
  uint64_t Available = 0;
  for (const Level &Pushed : llvm::reverse(Levels))
    if ((Available += Pushed.Count) >= Count)
      break;
  if (Count == 0 || Available < Count)
    return; // It does nothing, or is refused.
  size_t Start = Entries.size();
  for (; Count > 0 && Count >= Levels.back().Count; Levels.pop_back()) {
    Count -= Levels.back().Count;
    Start = Levels.back().Start;
  }
  if (Count > 0)
    Levels.back().Count -= Count;
  if (Count == 0 && llvm::all_of(entries().drop_front(Start), [&](auto &E) {
        return endsWithLevel(E.Command);
      }))
    forgetFrom(Start);
  else
    append(Command);
}

/// The N of `(push N)`, or nothing if the command is malformed.
static std::optional<uint64_t> findLevelCount(const RawCommand &Command) {
  unsigned Count = 1;
  if (Command.Words[1] == ")" ||
      (Command.Words[2] == ")" &&
       !StringRef(Command.Words[1]).getAsInteger(10, Count)))
    return Count;
  return std::nullopt;
}

void Transcript::add(const RawCommand &Command) {
  if (Command.isRequest())
    return;
  if (Command.is("pop"))
    return pop(Command, findLevelCount(Command).value_or(0));
  if (Command.is("push")) {
    uint64_t Count = findLevelCount(Command).value_or(0);
    if (Count == 0)
      return;
    Levels.push_back({Entries.size(), Count});
  } else if (Command.is("reset", ")")) {
    // The command itself stays: z3 and Catalia differ in what options it ends.
    forgetFrom(0);
    Levels.clear();
    for (Entry &Option : Entries)
      Option.Traits = 0;
  } else if (Command.is("set-option") &&
             StringRef(Command.Words[1]).starts_with(":global-decl")) {
    HasGlobalDeclarations |= Command.Words[2] != "false";
  }
  append(Command);
}
