"""Follows the calls of the kernel through the compiled code, file by file.

Arguments: the source tree and the build directory. A unity build has one object
for each folder, so each file that is reached is compiled here, by itself.
"""

import json
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

root, build = (Path(each).resolve() for each in sys.argv[1:])
library = root / "lib"
commands = json.loads((build / "compile_commands.json").read_text())
words = next(
    shlex.split(each["command"]) for each in commands if "Witness" in each["command"]
)
flags = words[: words.index("-o")]


def list_symbols(source):
    """The functions of Catalia that a file defines, and those that it calls."""
    with tempfile.NamedTemporaryFile(suffix=".o") as output:
        subprocess.run([*flags, "-O0", "-c", source, "-o", output.name], check=True)
        lines = subprocess.check_output(["nm", "-P", output.name], text=True)
    symbols = [line.split()[:2] for line in lines.splitlines() if "7catalia" in line]
    return [
        {name for name, kind in symbols if kind in kinds} for kinds in ("TBDR", "U")
    ]


table = (root / "docs/witnesses.md").read_text().split("| The checker's part |")[1]
listed = set()
for folder, names in re.findall(
    r"`([\w/]+)/\{?([\w,]+)\}?\.cpp`", table.split("\n\n")[0]
):
    listed |= {library / folder / f"{name}.cpp" for name in names.split(",")}
kernel = set((library / "Check/Kernel").glob("*.cpp"))
assert kernel <= listed, f"the manual omits {kernel - listed}"

with ThreadPoolExecutor(2) as pool:
    symbols = dict(
        zip(sorted(listed), pool.map(list_symbols, sorted(listed)), strict=True)
    )
# The hints reach the kernel only through the methods of `Facts`.
hints = re.findall(
    r"^\w+ (add\w+)\(Facts", (library / "Check/Kernel/Facts.h").read_text(), re.M
)
reached, work = set(kernel), list(kernel)
while work:
    for name in symbols[work.pop()][1]:
        owners = [file for file in listed if name in symbols[file][0]]
        is_hint = any(f"{len(hint)}{hint}" in name for hint in hints)
        assert owners or is_hint, f"the manual omits the file that defines {name}"
        work += set(owners) - reached
        reached |= set(owners)
assert reached == listed, f"the kernel does not call {listed - reached}"
