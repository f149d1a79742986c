"""Benchmark sets in the layout of CHC-COMP."""

import argparse
import os
import re
from dataclasses import dataclass
from pathlib import Path

VERDICTS = {"true": "sat", "false": "unsat"}
#: The project's own lists. They name tasks, which a public repository holds.
LISTS = Path(__file__).resolve().parents[2] / "benchmarks"


@dataclass(frozen=True)
class Task:
    name: str
    path: Path
    label: str | None

    @property
    def family(self) -> str:
        return self.name.split("/")[0] if "/" in self.name else "."


def read_task(definition: Path, root: Path) -> Task:
    """Reads a .yml task. Any other file may have `; expect: sat` as its first line."""
    name = str(definition.relative_to(root).with_suffix(""))
    if definition.suffix != ".yml":
        with definition.open(errors="replace") as file:
            expected = re.fullmatch(r"; expect: (sat|unsat)\s*", file.readline())
        return Task(name, definition, expected[1] if expected else None)
    text = definition.read_text()
    inputs = re.search(r"input_files:[\s-]*['\"]?([^'\"\n]+)", text)
    if not inputs:
        raise ValueError(f"{definition}: no input_files")
    verdict = re.search(r"expected_verdict:\s*(\w+)", text)
    label = VERDICTS.get(verdict[1]) if verdict else None
    return Task(name, definition.parent / inputs[1].strip(), label)


def add_set_arguments(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(sorted(file.name for file in LISTS.glob("*.set")))
    parser.add_argument(
        "set", type=Path, help=f"a .set file, a directory of tasks, or one of {names}"
    )
    parser.add_argument(
        "--checkout",
        type=Path,
        default=os.environ.get("CATALIA_BENCHMARKS", "."),
        metavar="DIR",
        help="where the tasks of those named sets are "
        "(default: $CATALIA_BENCHMARKS, or else the current directory)",
    )


def read_set(path: Path, checkout: Path) -> list[Task]:
    """Each line of a .set file is a path or a pattern. It is relative to
    `checkout` in the project's own lists, and to the file in any other."""
    if path.is_dir():
        files = sorted(path.rglob("*.yml")) or sorted(path.rglob("*.smt2"))
        return [read_task(file, path) for file in files]
    if not path.exists() and (LISTS / path).is_file():
        path = LISTS / path
    is_own = path.resolve().parent == LISTS
    root = checkout if is_own else path.parent
    lines = [line.strip() for line in path.read_text().splitlines()]
    tasks = []
    for number, line in enumerate(lines, start=1):
        if not line or line.startswith("#"):
            continue
        files = [root / line] if (root / line).exists() else sorted(root.glob(line))
        if not files:
            message = f"{path}:{number}: no file in '{root}' matches '{line}'"
            if is_own:
                # The second line of each list names the repository.
                message += f"\n{lines[1].lstrip('# ')} Name a clone in --checkout."
            raise ValueError(message)
        tasks += [read_task(file, root) for file in files]
    return tasks
