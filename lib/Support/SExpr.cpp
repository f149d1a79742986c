//===- SExpr.cpp - S-expressions with SMT-LIB's tokens --------------------===//

#include "catalia/Support/SExpr.h"
#include "llvm/ADT/StringExtras.h"
#include <array>

using namespace catalia;

static constexpr std::array<bool, 256> SymbolCharacters = [] {
  std::array<bool, 256> Table{};
  for (char C : std::string_view("~!@$%^&*_-+=<>.?/0123456789"))
    Table[C] = true;
  for (int Letter = 0; Letter < 26; ++Letter)
    Table['a' + Letter] = Table['A' + Letter] = true;
  return Table;
}();

bool catalia::isSymbolCharacter(char C) {
  return SymbolCharacters[static_cast<unsigned char>(C)];
}

void catalia::printStringLiteral(raw_ostream &OS, StringRef Text) {
  OS << '"';
  for (char C : Text) {
    OS << C;
    if (C == '"')
      OS << C;
  }
  OS << '"';
}

Diagnostic SExpr::expected(const Twine &What) const {
  if (isList())
    return errorAt(Loc, "expected " + What);
  return errorAt(Loc, "expected " + What + ", found " + quoted(Text));
}

Expected<StringRef> SExpr::asSymbol(const Twine &What) const {
  if (!isSymbol())
    return expected(What);
  return Text;
}

Expected<unsigned> SExpr::asUnsigned(const Twine &What) const {
  unsigned Value = 0;
  if (Is != Numeral || Text.getAsInteger(10, Value))
    return expected(What);
  return Value;
}

Location SExprReader::location() const {
  return {&File, Line, static_cast<unsigned>(Offset - LineStart + 1)};
}

LLVM_ATTRIBUTE_NOINLINE static bool refill(SourceFile &File,
                                           std::optional<Diagnostic> &Failure) {
  Expected<bool> More = File.readMore();
  if (More)
    return *More;
  Failure = toDiagnostic(More.takeError());
  return false;
}

int SExprReader::peek() {
  if (LLVM_UNLIKELY(Offset == File.text().size()) && !refill(File, ReadFailure))
    return End;
  return static_cast<unsigned char>(File.text()[Offset]);
}

void SExprReader::advance() {
  StringRef Text = File.text();
  char C = Text[Offset++];
  if (C != '\n' && C != '\r')
    return;
  if (C == '\r' || Offset < 2 || Text[Offset - 2] != '\r')
    ++Line;
  LineStart = Offset;
}

void SExprReader::skipBlanks() {
  bool InComment = false;
  for (int C = peek(); C != End; advance(), C = peek()) {
    if (C == '\n' || C == '\r')
      InComment = false;
    else if (C == ';')
      InComment = true;
    // Old Windows tools end a text file with Ctrl-Z.
    else if (!InComment && !llvm::isSpace(static_cast<char>(C)) && C != '\x1a')
      return;
  }
}

Error SExprReader::lexDelimited(SExpr &Atom, char Delimiter) {
  bool IsString = Delimiter == '"';
  Atom.Is = IsString ? SExpr::String : SExpr::QuotedSymbol;
  SmallVector<char, 64> Text;
  advance();
  for (int Previous = 0, C = peek();; Previous = C, C = peek()) {
    if (C == End)
      return errorAt(Atom.Loc, Twine("the input ends inside this ") +
                                   (IsString ? "string" : "quoted symbol"))
          .hint("the file may be truncated");
    if (C == 0)
      return errorAt(location(), "unexpected binary data (a zero byte)");
    advance();
    if (C == Delimiter) {
      if (!IsString || peek() != '"')
        break;
      advance();
    }
    // Line ends read the same however the file was saved.
    if (C != '\n' || Previous != '\r')
      Text.push_back(C == '\r' ? '\n' : static_cast<char>(C));
  }
  Atom.Text = StringRef(Text.data(), Text.size()).copy(Arena);
  return Error::success();
}

static bool isDigits(StringRef Text) {
  return !Text.empty() && llvm::all_of(Text, llvm::isDigit);
}

static bool isBitString(StringRef Text) {
  if (Text.consume_front("#x"))
    return !Text.empty() && llvm::all_of(Text, llvm::isHexDigit);
  return Text.consume_front("#b") && !Text.empty() &&
         Text.find_first_not_of("01") == StringRef::npos;
}

Error SExprReader::lexWord(SExpr &Atom) {
  size_t Start = Offset;
  char First = static_cast<char>(peek());
  if (First != ':' && First != '#' && !isSymbolCharacter(First)) {
    if (llvm::isPrint(First))
      return errorAt(Atom.Loc, "unexpected character " + quoted({&First, 1}));
    return errorAt(Atom.Loc, "unexpected byte 0x" +
                                 llvm::utohexstr(peek(), true, 2) +
                                 ": binary data, or text that is not ASCII")
        .hint("a name with such characters needs bars, as in |name|");
  }
  ++Offset;
  // The word goes on if it reaches the end of what has been read.
  do {
    StringRef Text = File.text();
    while (Offset < Text.size() &&
           (isSymbolCharacter(Text[Offset]) || Text[Offset] == ','))
      ++Offset;
  } while (Offset == File.text().size() && peek() != End);
  Atom.Text = File.text().slice(Start, Offset).copy(Arena);
  auto [Whole, Fraction] =
      llvm::isDigit(First) ? Atom.Text.split('.') : StringRef().split('.');
  if (First == ':')
    Atom.Is = SExpr::Keyword;
  else if (First == '#' && isBitString(Atom.Text))
    Atom.Is = SExpr::BitString;
  else if (First != '#' && !llvm::isDigit(First))
    Atom.Is = SExpr::Symbol;
  else if (isDigits(Atom.Text))
    Atom.Is = SExpr::Numeral;
  else if (isDigits(Whole) && isDigits(Fraction))
    Atom.Is = SExpr::Decimal;
  else
    return errorAt(Atom.Loc, "malformed number " + quoted(Atom.Text));
  return Error::success();
}

Expected<const SExpr *> SExprReader::parse() {
  Pending.clear();
  SmallVector<size_t, 32> OpenLists; // Indices into Pending.
  do {
    skipBlanks();
    int C = peek();
    if (C == End && OpenLists.empty())
      return nullptr;
    if (C == End)
      return errorAt(Pending.front().Loc,
                     "the input ends before this '(' is closed")
          .hint("the file is truncated, or a ')' is missing");
    if (C == ')') {
      if (OpenLists.empty())
        return errorAt(location(), "this ')' closes nothing");
      advance();
      size_t First = OpenLists.pop_back_val() + 1;
      Pending[First - 1].Items = ArrayRef(Pending).slice(First).copy(Arena);
      Pending.resize(First);
      continue;
    }
    SExpr &Item = Pending.emplace_back();
    Item.Loc = location();
    if (C == '(') {
      if (OpenLists.size() == MaxNesting)
        return errorAt(Item.Loc, "nesting is deeper than the limit of " +
                                     Twine(MaxNesting));
      OpenLists.push_back(Pending.size() - 1);
      advance();
    } else if (C == '|' || C == '"') {
      CATALIA_TRY(lexDelimited(Item, static_cast<char>(C)));
    } else {
      CATALIA_TRY(lexWord(Item));
    }
  } while (!OpenLists.empty());
  return ArrayRef(Pending).copy(Arena).data();
}

Expected<const SExpr *> SExprReader::next() {
  Expected<const SExpr *> Result = parse();
  if (!ReadFailure)
    return Result;
  llvm::consumeError(Result.takeError());
  return Diagnostic(*ReadFailure);
}
