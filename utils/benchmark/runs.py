"""Runs one solver on one task, and keeps the results for a later resume."""

import contextlib
import json
import os
import select
import signal
import subprocess
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from benchmark.tasks import Task


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]
    is_catalia: bool


@dataclass(frozen=True)
class Limits:
    seconds: float
    megabytes: int


@dataclass
class Run:
    solver: str
    task: str
    #: The command and the limits. A run is reused only if they are the same.
    setting: str
    verdict: str
    seconds: float
    #: The peak of the largest single process.
    megabytes: float
    statistics: dict[str, object]
    #: Of all its processes together. Older result files do not have it.
    cpu_seconds: float = 0


def describe_setting(solver: Solver, limits: Limits) -> str:
    return f"{' '.join(solver.command[1:])} {limits.seconds}s {limits.megabytes}MB"


def run_task(solver: Solver, task: Task, limits: Limits) -> Run:
    """An answer after the time limit counts as a timeout."""
    with tempfile.TemporaryDirectory() as scratch:
        output, statistics = Path(scratch, "output"), Path(scratch, "statistics")
        flags = [f"-memory:{limits.megabytes}"]
        if solver.is_catalia:
            flags += [f"--timeout={limits.seconds}", f"--stats-json={statistics}"]
        with output.open("w") as sink:
            start = time.perf_counter()
            process = subprocess.Popen(
                [*solver.command, *flags, str(task.path)],
                stdin=subprocess.DEVNULL,
                stdout=sink,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        handle = os.pidfd_open(process.pid)
        grace = 1 if solver.is_catalia else 0
        ended = select.select([handle], [], [], limits.seconds + grace)[0]
        seconds = time.perf_counter() - start
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        os.close(handle)
        verdict = (output.read_text(errors="replace").split() or ["error"])[0]
        if not ended or seconds > limits.seconds:
            verdict = "timeout"
        elif verdict not in ("sat", "unsat", "unknown"):
            verdict = "error"
        return Run(
            solver.name,
            task.name,
            describe_setting(solver, limits),
            verdict,
            seconds,
            usage.ru_maxrss / 1024,
            json.loads(statistics.read_text()) if statistics.exists() else {},
            usage.ru_utime + usage.ru_stime,
        )


def load_runs(path: Path) -> list[Run]:
    """A last line without its newline was cut off by an interruption."""
    text = path.read_text() if path.exists() else ""
    whole = text[: text.rfind("\n") + 1]
    if whole != text:
        path.write_text(whole)
    return [Run(**json.loads(line)) for line in whole.splitlines()]


def append_run(path: Path, run: Run) -> None:
    with path.open("a") as file:
        file.write(json.dumps(asdict(run)) + "\n")
