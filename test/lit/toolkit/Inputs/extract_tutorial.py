"""Saves the code blocks that follow a `NAME`: line, and prints the shell blocks."""

import re
import sys
from pathlib import Path

BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?^```(\w*)\n(.*?)^```", re.M | re.S)

for name, language, text in BLOCK.findall(Path(sys.argv[1]).read_text()):
    if name:
        Path(sys.argv[2], name).write_text(text)
    elif language == "sh":
        print(text, end="")
