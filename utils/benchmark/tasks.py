"""Benchmark sets in the layout of CHC-COMP."""

import re
from dataclasses import dataclass
from pathlib import Path

VERDICTS = {"true": "sat", "false": "unsat"}


@dataclass(frozen=True)
class Task:
    name: str
    path: Path
    label: str | None

    @property
    def family(self) -> str:
        return self.name.split("/")[0] if "/" in self.name else "."


def read_task(definition: Path, root: Path) -> Task:
    """Reads a .yml task, or takes any other file as a task without a label."""
    name = str(definition.relative_to(root).with_suffix(""))
    if definition.suffix != ".yml":
        return Task(name, definition, None)
    text = definition.read_text()
    inputs = re.search(r"input_files:[\s-]*['\"]?([^'\"\n]+)", text)
    if not inputs:
        raise ValueError(f"{definition}: no input_files")
    verdict = re.search(r"expected_verdict:\s*(\w+)", text)
    label = VERDICTS.get(verdict[1]) if verdict else None
    return Task(name, definition.parent / inputs[1].strip(), label)


def read_set(path: Path) -> list[Task]:
    """Each line of a .set file is a path or a pattern, relative to the file."""
    if path.is_dir():
        files = sorted(path.rglob("*.yml")) or sorted(path.rglob("*.smt2"))
        return [read_task(file, path) for file in files]
    tasks = []
    for number, line in enumerate(path.read_text().splitlines(), start=1):
        if not line.strip() or line.startswith("#"):
            continue
        exact = path.parent / line.strip()
        files = [exact] if exact.exists() else sorted(path.parent.glob(line.strip()))
        if not files:
            raise ValueError(f"{path}:{number}: no file matches '{line}'")
        tasks += [read_task(file, path.parent) for file in files]
    return tasks
