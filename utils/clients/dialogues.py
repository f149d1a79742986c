"""Runs the z3 stand-in and the real z3 on the same scripts.

Their standard output and exit status must be the same, figures of time and
memory aside. The scripts are the given files, whose line `; args:` may give the
flags, or else seeded random dialogues, sent on a pipe and as a file by turns.
"""

import argparse
import difflib
import re
import subprocess
import tempfile
from pathlib import Path

from clients.plain_scripts import Script

BUILD = Path(__file__).resolve().parents[2] / "build"
MEASURED = re.compile(r"[( ]:[a-z.-]*(?:time|memory|allocs)[a-z.-]* +[\d.]+\)?\n")


def run(program: Path, flags: list[str], text: bytes) -> str:
    done = subprocess.run(
        [program, *flags], input=text, capture_output=True, check=False, timeout=120
    )
    output = done.stdout.decode(errors="replace")
    # z3 leaves out a time that rounds to zero, which moves the last parenthesis.
    if MEASURED.search(output):
        output = re.sub(r"(?m)^([( ]:\S+ +[\d.]+)\)$", r"\1", MEASURED.sub("", output))
    return f"{output}\nstatus {done.returncode}\n"


def differs(name: str, programs: list[Path], flags: list[str], text: bytes) -> bool:
    real, ours = (run(program, flags, text) for program in programs)
    if real != ours:
        print(f"; {name}: {' '.join(flags)}\n{text.decode()}")
        lines = (real.splitlines(keepends=True), ours.splitlines(keepends=True))
        print(*difflib.unified_diff(*lines, "z3", "stand-in"), sep="")
    return real != ours


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--z3", type=Path, default=BUILD / "venv/bin/z3")
    parser.add_argument("--stand-in", type=Path, default=BUILD / "z3-compat/z3")
    options = parser.parse_args()
    programs = [options.z3, options.stand_in]
    results = []
    for file in options.files:
        line = re.match(r"; args: (.*)", file.read_text())
        flags = (line[1] if line else "-smt2 -in").split()
        results.append(differs(file.name, programs, flags, file.read_bytes()))
    with tempfile.NamedTemporaryFile(suffix=".smt2") as saved:
        for seed in range(options.seed, options.seed + options.count):
            if options.files:
                break
            script = Script(seed)
            text = script.text().encode()
            Path(saved.name).write_bytes(text)
            flags = [*script.flags, saved.name if seed % 2 else "-in"]
            results.append(differs(f"seed {seed}", programs, flags, text))
    print(f"{len(results)} dialogues, {sum(results)} differ")
    return any(results)
