//===- Diagnostic.cpp - Located errors ------------------------------------===//

#include "catalia/Support/Diagnostic.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

char Diagnostic::ID;

static bool isControl(char C) { return (C >= 0 && C < ' ') || C == '\x7f'; }
static bool continuesUTF8(char C) { return (C & 0xc0) == 0x80; }

/// Verifiers write lines of megabytes, so only a window is shown.
static std::string makeSnippet(Location Loc) {
  constexpr size_t Margin = 80;
  StringRef Line = Loc.File->line(Loc.Line);
  size_t Offset = Loc.Column - 1;
  if (Line.empty() || Offset > Line.size())
    return "";
  size_t Start = Offset > Margin ? Offset - Margin : 0;
  size_t End = std::min(Line.size(), Offset + Margin);
  while (Start < Offset && continuesUTF8(Line[Start]))
    ++Start;
  while (End > Offset && End < Line.size() && continuesUTF8(Line[End]))
    --End;
  std::string Shown = Start ? "..." : "";
  std::string Caret(Shown.size(), ' ');
  for (size_t I = Start; I < End; ++I) {
    Shown += isControl(Line[I]) ? ' ' : Line[I];
    if (I < Offset && !continuesUTF8(Line[I]))
      Caret += ' ';
  }
  return Shown + (End < Line.size() ? "...\n" : "\n") + Caret + "^\n";
}

static Diagnostic::Remark makeRemark(Location Loc, const Twine &Message) {
  if (!Loc)
    return {"", 0, 0, Message.str(), ""};
  return {Loc.File->name().str(), Loc.Line, Loc.Column, Message.str(),
          makeSnippet(Loc)};
}

static void printPlace(raw_ostream &OS, const Diagnostic::Remark &R) {
  if (R.Line)
    OS << R.File << ':' << R.Line << ':' << R.Column << ": ";
}

Diagnostic::Diagnostic(Location Loc, const Twine &Message)
    : Primary(makeRemark(Loc, Message)) {}

Diagnostic &&Diagnostic::note(Location Loc, const Twine &Message) && {
  if (Loc)
    Notes.push_back(makeRemark(Loc, Message));
  return std::move(*this);
}

Diagnostic &&Diagnostic::hint(const Twine &Text) && {
  Hint = Text.str();
  return std::move(*this);
}

Diagnostic &&Diagnostic::withoutSnippet() && {
  Primary.Snippet.clear();
  return std::move(*this);
}

void Diagnostic::print(raw_ostream &OS, StringRef Severity) const {
  printPlace(OS, Primary);
  OS << Severity << ": " << Primary.Message << '\n' << Primary.Snippet;
  for (const Remark &Note : Notes) {
    printPlace(OS, Note);
    OS << "note: " << Note.Message << '\n';
  }
  if (!Hint.empty())
    OS << "hint: " << Hint << '\n';
}

void Diagnostic::log(raw_ostream &OS) const {
  printPlace(OS, Primary);
  OS << Primary.Message;
}

std::error_code Diagnostic::convertToErrorCode() const {
  return llvm::inconvertibleErrorCode();
}

Diagnostic catalia::toDiagnostic(Error Err) {
  Diagnostic Result = failure("");
  llvm::handleAllErrors(
      std::move(Err), [&](const Diagnostic &D) { Result = D; },
      [&](const llvm::ErrorInfoBase &E) { Result = failure(E.message()); });
  return Result;
}

std::string catalia::quoted(StringRef Name) {
  size_t Length = std::min<size_t>(Name.size(), 200);
  while (Length && Length < Name.size() && continuesUTF8(Name[Length]))
    --Length;
  std::string Result = "'";
  for (char C : Name.take_front(Length)) {
    if (isControl(C))
      Result += "\\x" + llvm::utohexstr(C, /*LowerCase=*/true, /*Width=*/2);
    else
      Result += C;
  }
  return Result + (Length < Name.size() ? "...'" : "'");
}

std::string catalia::counted(size_t Count, StringRef Noun) {
  return (Twine(Count) + " " + Noun + (Count == 1 ? "" : "s")).str();
}
