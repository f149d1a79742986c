//===- Lines.cpp - Lines that end in LF, CRLF or CR -----------------------===//

#include "catalia/Support/Lines.h"

using namespace catalia;

SmallVector<StringRef> catalia::splitLines(StringRef Text) {
  SmallVector<StringRef> Lines;
  while (true) {
    Lines.push_back(
        Text.take_until([](char C) { return C == '\n' || C == '\r'; }));
    Text = Text.drop_front(Lines.back().size());
    if (Text.empty())
      return Lines;
    Text = Text.drop_front(Text.starts_with("\r\n") ? 2 : 1);
  }
}
