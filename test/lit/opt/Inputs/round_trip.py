"""Checks that the IR of each task under a directory reads back as itself."""

import subprocess
import sys
from pathlib import Path

MARKER = b"; -----\n"
BATCH = 64


def convert(texts: list[bytes]) -> list[bytes]:
    command = ["catalia-opt", "--split-input-file"]
    joined = MARKER.join(text + b"\n" for text in texts)
    return subprocess.check_output(command, input=joined).split(MARKER)


def main() -> None:
    tasks = sorted(Path(sys.argv[1]).rglob("*.smt2"))
    assert tasks, "there are no tasks"
    for start in range(0, len(tasks), BATCH):
        batch = tasks[start : start + BATCH]
        printed = convert([task.read_bytes() for task in batch])
        for task, first, second in zip(batch, printed, convert(printed), strict=True):
            assert b"(clause " in first, f"{task} has no clauses"
            assert first == second, f"{task} does not read back as itself"
    print(f"{len(tasks)} tasks")


main()
