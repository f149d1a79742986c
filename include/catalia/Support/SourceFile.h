//===- SourceFile.h - Input text and places in it -------------------------===//

#ifndef CATALIA_SUPPORT_SOURCEFILE_H
#define CATALIA_SUPPORT_SOURCEFILE_H

#include "catalia/Support/LLVM.h"
#include <memory>
#include <string>

namespace catalia {

/// The text of one input, decoded: no compression, no byte-order mark, no
/// UTF-16. A pipe is read on demand, so that a command can be answered before
/// the next one is written.
class SourceFile {
public:
  /// The largest input, after decompression.
  static constexpr size_t MaxBytes = size_t(1) << 30;

  /// Opens \p Path, or standard input for "-".
  static Expected<std::unique_ptr<SourceFile>> open(StringRef Path);

  /// \p FirstLine numbers a text that is a part of a larger file.
  SourceFile(std::string Name, std::string Text, unsigned FirstLine = 1)
      : Name(std::move(Name)), Text(std::move(Text)), FirstLine(FirstLine) {}
  SourceFile(const SourceFile &) = delete;
  SourceFile &operator=(const SourceFile &) = delete;
  ~SourceFile();

  StringRef name() const { return Name; }
  /// What has been read so far. Reading more invalidates it.
  StringRef text() const { return Text; }
  unsigned firstLine() const { return FirstLine; }
  /// The text of a line, or nothing if it has not been read.
  StringRef line(unsigned Number) const;

  /// Waits for more text; false at the end of the input.
  Expected<bool> readMore();
  Error readAll();
  /// What readMore() reads from, or -1 at the end of the input.
  int descriptor() const { return Descriptor; }

  void append(StringRef More) { Text += More; }
  /// Moves out what has been read so far.
  std::string takeText() { return std::exchange(Text, ""); }
  /// A file of the same name that has \p Start, and then all that this one has
  /// not yet read.
  std::unique_ptr<SourceFile> continueWith(std::string Start);

private:
  Error decode();
  Error fail(const Twine &Cause) const;

  std::string Name;
  std::string Text;
  unsigned FirstLine;
  int Descriptor = -1;
};

/// A place in a source file. Lines and columns count from 1.
struct Location {
  const SourceFile *File = nullptr;
  unsigned Line = 0;
  unsigned Column = 0;

  explicit operator bool() const { return File != nullptr; }
};

} // namespace catalia

#endif // CATALIA_SUPPORT_SOURCEFILE_H
