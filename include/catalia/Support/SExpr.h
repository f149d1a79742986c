//===- SExpr.h - S-expressions with SMT-LIB's tokens ----------------------===//

#ifndef CATALIA_SUPPORT_SEXPR_H
#define CATALIA_SUPPORT_SEXPR_H

#include "catalia/Support/Diagnostic.h"
#include "llvm/Support/Allocator.h"

namespace catalia {

/// An atom or a list. Its memory belongs to the reader.
struct SExpr {
  enum Kind : uint8_t {
    List,
    Symbol,
    QuotedSymbol,
    Keyword,
    Numeral,
    Decimal,
    BitString,
    String
  };

  Kind Is = List;
  Location Loc;
  /// An atom's text, without bars or quotes.
  StringRef Text;
  ArrayRef<SExpr> Items;

  bool isList() const { return Is == List; }
  bool isList(size_t Length) const { return isList() && size() == Length; }
  bool isSymbol() const { return Is == Symbol || Is == QuotedSymbol; }
  /// Whether this is the unquoted word or the keyword \p Word.
  bool is(StringRef Word) const {
    return (Is == Symbol || Is == Keyword) && Text == Word;
  }
  bool startsWith(StringRef Word) const {
    return !Items.empty() && Items[0].is(Word);
  }
  size_t size() const { return Items.size(); }
  const SExpr &operator[](size_t Index) const { return Items[Index]; }

  /// "expected \p What", located here.
  Diagnostic expected(const Twine &What) const;
  Expected<StringRef> asSymbol(const Twine &What) const;
  Expected<unsigned> asUnsigned(const Twine &What) const;
};

/// Reads one top-level expression at a time, and no byte beyond it.
class SExprReader {
public:
  static constexpr size_t MaxNesting = 1'000'000;

  explicit SExprReader(SourceFile &File) : File(File), Line(File.firstLine()) {}

  /// The next expression, or null at the end of the input.
  Expected<const SExpr *> next();
  /// Frees every expression read so far.
  void release() { Arena.Reset(); }
  Location location() const;
  /// How many bytes of the file have been read.
  size_t offset() const { return Offset; }

private:
  static constexpr int End = -1;

  int peek();
  void advance();
  void skipBlanks();
  Expected<const SExpr *> parse();
  Error lexDelimited(SExpr &Atom, char Delimiter);
  Error lexWord(SExpr &Atom);

  SourceFile &File;
  llvm::BumpPtrAllocator Arena;
  std::vector<SExpr> Pending;
  std::optional<Diagnostic> ReadFailure;
  size_t Offset = 0;
  size_t LineStart = 0;
  unsigned Line;
};

/// Whether \p C may stand in a symbol without bars.
bool isSymbolCharacter(char C);

/// Prints an SMT-LIB string literal.
void printStringLiteral(raw_ostream &OS, StringRef Text);

} // namespace catalia

#endif // CATALIA_SUPPORT_SEXPR_H
