//===- SourceFile.cpp - Read and decode input -----------------------------===//

#include "catalia/Support/SourceFile.h"
#include "catalia/Support/Diagnostic.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/ConvertUTF.h"
#include <cstring>
#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

using namespace catalia;

static constexpr size_t ChunkBytes = 1 << 16;
static constexpr const char *TooLarge = "the input is larger than 1 GiB";

static bool isGzip(StringRef Bytes) { return Bytes.starts_with("\x1f\x8b"); }

/// Without a mark, UTF-16 shows as a zero beside each ASCII character.
static bool isUnmarkedUTF16(StringRef Bytes, unsigned ZeroAt) {
  return Bytes.size() >= 4 && !Bytes[ZeroAt] && !Bytes[ZeroAt + 2] &&
         Bytes[1 - ZeroAt] && Bytes[3 - ZeroAt];
}

static bool isUTF16(StringRef Bytes) {
  return llvm::hasUTF16ByteOrderMark({Bytes.data(), Bytes.size()}) ||
         isUnmarkedUTF16(Bytes, 0) || isUnmarkedUTF16(Bytes, 1);
}

/// Returns the cause of a failure, or null.
static const char *gunzip(std::string &Bytes) {
  z_stream Stream{};
  if (inflateInit2(&Stream, MAX_WBITS + 16) != Z_OK)
    return "out of memory for decompression";
  auto Close = llvm::make_scope_exit([&] { inflateEnd(&Stream); });
  Stream.next_in = reinterpret_cast<Bytef *>(Bytes.data());
  Stream.avail_in = Bytes.size();
  std::string Plain;
  while (true) {
    Plain.resize(Plain.size() + ChunkBytes);
    Stream.next_out = reinterpret_cast<Bytef *>(&*(Plain.end() - ChunkBytes));
    Stream.avail_out = ChunkBytes;
    int Status = inflate(&Stream, Z_NO_FLUSH);
    Plain.resize(Plain.size() - Stream.avail_out);
    if (Plain.size() > SourceFile::MaxBytes)
      return TooLarge;
    if (Status == Z_STREAM_END && Stream.avail_in == 0)
      break;
    if (Status == Z_STREAM_END)
      inflateReset(&Stream); // Another member follows.
    else if (Status == Z_BUF_ERROR)
      return "the gzip data is truncated";
    else if (Status != Z_OK)
      return "the gzip data is corrupt";
  }
  Bytes = std::move(Plain);
  return nullptr;
}

Expected<std::unique_ptr<SourceFile>> SourceFile::open(StringRef Path) {
  bool IsStdin = Path == "-";
  auto File =
      std::make_unique<SourceFile>(IsStdin ? "<stdin>" : Path.str(), "");
  File->Descriptor = IsStdin ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                             : ::open(File->Name.c_str(), O_RDONLY | O_CLOEXEC);
  if (File->Descriptor < 0)
    return File->fail(Twine("cannot open the file: ") + std::strerror(errno));
  CATALIA_TRY(File->decode());
  return File;
}

SourceFile::~SourceFile() {
  if (Descriptor >= 0)
    close(Descriptor);
}

Error SourceFile::fail(const Twine &Cause) const {
  return errorAt({this, 1, 1}, Cause).withoutSnippet();
}

Error SourceFile::decode() {
  // Four bytes tell the encodings apart, and no command is shorter.
  while (Text.size() < 4 && Descriptor >= 0)
    CATALIA_TRY(readMore().takeError());
  if (isGzip(Text)) {
    CATALIA_TRY(readAll());
    if (const char *Cause = gunzip(Text))
      return fail(Cause);
  }
  if (isUTF16(Text)) {
    CATALIA_TRY(readAll());
    if (isUnmarkedUTF16(Text, 0))
      Text.insert(0, "\xfe\xff");
    else if (isUnmarkedUTF16(Text, 1))
      Text.insert(0, "\xff\xfe");
    std::string Converted;
    if (Text.size() % 2 ||
        !llvm::convertUTF16ToUTF8String(
            ArrayRef<char>(Text.data(), Text.size()), Converted))
      return fail("the UTF-16 text is truncated or invalid");
    Text = std::move(Converted);
  }
  while (text().starts_with("\xef\xbb\xbf"))
    Text.erase(0, 3);
  if (text().take_front(ChunkBytes).contains('\0'))
    return fail("this is a binary file, not SMT-LIB text");
  return Error::success();
}

Expected<bool> SourceFile::readMore() {
  if (Descriptor < 0)
    return false;
  char Chunk[ChunkBytes];
  ssize_t Count = 0;
  do
    Count = read(Descriptor, Chunk, ChunkBytes);
  while (Count < 0 && errno == EINTR);
  if (Count < 0)
    return fail(Twine("cannot read the file: ") + std::strerror(errno));
  if (Count == 0) {
    close(Descriptor);
    Descriptor = -1;
    return false;
  }
  if (Text.size() + Count > MaxBytes)
    return fail(TooLarge);
  Text.append(Chunk, Count);
  return true;
}

Error SourceFile::readAll() {
  while (Descriptor >= 0)
    CATALIA_TRY(readMore().takeError());
  return Error::success();
}

std::unique_ptr<SourceFile> SourceFile::continueWith(std::string Start) {
  auto Next = std::make_unique<SourceFile>(Name, std::move(Start), FirstLine);
  Next->Descriptor = std::exchange(Descriptor, -1);
  return Next;
}

StringRef SourceFile::line(unsigned Number) const {
  if (Number < FirstLine)
    return {};
  StringRef Rest = Text;
  for (unsigned Line = FirstLine; Line < Number && !Rest.empty(); ++Line) {
    Rest = Rest.substr(Rest.find_first_of("\r\n"));
    if (!Rest.consume_front("\r\n"))
      Rest = Rest.substr(1);
  }
  return Rest.substr(0, Rest.find_first_of("\r\n"));
}
