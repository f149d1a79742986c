//===- Diagnostic.h - Located errors --------------------------------------===//

#ifndef CATALIA_SUPPORT_DIAGNOSTIC_H
#define CATALIA_SUPPORT_DIAGNOSTIC_H

#include "catalia/Support/SourceFile.h"
#include <vector>

namespace catalia {

/// The failures that a caller may want to tell from the others.
enum class FailureKind : uint8_t {
  Other,
  /// More effort might succeed.
  OutOfEffort,
  /// A derivation needs a value that SMT-LIB leaves open.
  UnspecifiedValue,
};

/// An error with a place, notes and a hint. It copies what it shows, so it may
/// outlive its source file. It converts to `Error` and `Expected`.
class Diagnostic : public llvm::ErrorInfo<Diagnostic> {
public:
  static char ID;

  struct Remark {
    std::string File;
    unsigned Line = 0;
    unsigned Column = 0;
    std::string Message;
    /// The source line and a caret under the place.
    std::string Snippet;
  };

  Diagnostic(Location Loc, const Twine &Message);

  Diagnostic &&note(Location Loc, const Twine &Message) &&;
  Diagnostic &&hint(const Twine &Text) &&;
  Diagnostic &&withoutSnippet() &&;
  Diagnostic &&ofKind(FailureKind Given) && {
    Kind = Given;
    return std::move(*this);
  }

  const Remark &primary() const { return Primary; }
  FailureKind kind() const { return Kind; }
  /// Prints every part, as a compiler does.
  void print(raw_ostream &OS, StringRef Severity = "error") const;
  /// Prints the place and the message alone.
  void log(raw_ostream &OS) const override;
  std::error_code convertToErrorCode() const override;

  operator Error() && { return llvm::make_error<Diagnostic>(std::move(*this)); }
  template <typename T> operator Expected<T>() && {
    return llvm::make_error<Diagnostic>(std::move(*this));
  }

private:
  Remark Primary;
  std::vector<Remark> Notes;
  std::string Hint;
  FailureKind Kind = FailureKind::Other;
};

inline Diagnostic errorAt(Location Loc, const Twine &Message) {
  return {Loc, Message};
}

/// An error that has no place in any input.
inline Diagnostic failure(const Twine &Message) { return {{}, Message}; }

/// Turns any failure into a diagnostic.
Diagnostic toDiagnostic(Error Err);

/// Quotes a name for a message; shortens it and escapes control characters.
std::string quoted(StringRef Name);

/// "1 argument", "2 arguments".
std::string counted(size_t Count, StringRef Noun);

} // namespace catalia

#endif // CATALIA_SUPPORT_DIAGNOSTIC_H
