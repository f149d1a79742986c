"""Saves a script as editors and archivers do, into a directory."""

import gzip
import sys
from pathlib import Path

text = Path(sys.argv[1]).read_text(encoding="utf-8")
windows = text.replace("\n", "\r\n")
plain = text.encode()
packed = gzip.compress(plain)
files = {
    "same/bom": text.encode("utf-8-sig"),
    "same/crlf": windows.encode(),
    "same/cr": text.replace("\n", "\r").encode(),
    "same/utf16": windows.encode("utf-16"),
    "same/utf16-be-bom": ("\ufeff" + text).encode("utf-16-be"),
    "same/utf16-le": text.encode("utf-16-le"),
    "same/utf16-be": text.encode("utf-16-be"),
    "same/latin1": text.encode("latin-1"),
    "same/tabs": text.replace(" ", "\t").encode(),
    "same/no-last-newline": plain.rstrip(),
    "same/ctrl-z": windows.encode() + b"\x1a",
    "same/gz": packed,
    "same/gz-members": gzip.compress(plain[:99]) + gzip.compress(plain[99:]),
    "same/gz-utf16": gzip.compress(text.encode("utf-16")),
    "empty": b"",
    "binary": b"\x7fELF\x02\x01\x01" + bytes(100),
    "cut": plain[:-20],
    "cut-gz": packed[:-20],
    "cut-utf16": text.encode("utf-16")[:-1],
    "corrupt-gz": packed[:-8] + bytes(8),
}
for name, data in files.items():
    path = Path(sys.argv[2], name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
