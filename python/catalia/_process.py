"""Runs Catalia's programs.

The solver forks its workers, which a process with threads cannot allow, and it
links a Z3 that may differ from z3py's. So it never runs inside Python.
"""

import contextlib
import inspect
import os
import re
import shutil
import signal
import subprocess
import threading
import time
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import z3

#: How long a program may take to end its workers before it is killed.
GRACE_SECONDS = 1


class Error(z3.Z3Exception):
    """Bad input, or a request that cannot be met.

    `line` and `column` count from 1. They are None if no place is at fault.
    """

    def __init__(
        self, message: str, line: int | None = None, column: int | None = None
    ) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


@dataclass(frozen=True)
class Input:
    """What a program reads, and its name in messages."""

    name: str
    content: bytes


@dataclass(frozen=True)
class Reply:
    status: int
    output: str
    errors: str

    def as_error(self) -> Error:
        found = re.search(r"^(?:.*:(\d+):(\d+): )?error: ", self.errors, re.MULTILINE)
        if not found:
            ending = f"signal {-self.status}" if self.status < 0 else "no answer"
            return Error(self.errors.strip() or f"catalia ended with {ending}")
        place = (int(found[1]), int(found[2])) if found[1] else ()
        message = self.errors[found.start() :].strip().removeprefix("error: ")
        return Error(message, *place)


def find_program(name: str, solver: str | None) -> str:
    """`solver` is the caller's choice of `catalia`. Other programs lie beside it."""
    packaged = Path(__file__).with_name("_native") / "bin" / "catalia"
    solver = solver or os.environ.get("CATALIA_EXECUTABLE")
    solver = solver or (str(packaged) if packaged.exists() else "catalia")
    found = shutil.which(solver)
    if not found:
        raise Error(f"cannot find the program '{solver}'; set CATALIA_EXECUTABLE")
    return found if name == "catalia" else str(Path(found).resolve().with_name(name))


class Process(subprocess.Popen[bytes]):
    """Notes how much memory it took, which `Popen` discards when it waits."""

    #: That of the largest among the program and its workers. The system counts the
    #: size of Python, which starts the program, as the least.
    peak_megabytes = 0.0

    def wait(self, timeout: float | None = None) -> int:
        if timeout is None and self.returncode is None:
            # A thread that cancels the job may have collected the status.
            with contextlib.suppress(ChildProcessError):
                _, status, usage = os.wait4(self.pid, 0)
                self.returncode = os.waitstatus_to_exitcode(status)
                self.peak_megabytes = usage.ru_maxrss / 1024
        return super().wait(timeout)


class Job:
    """One run of a program. Any thread may cancel it, even before it starts."""

    def __init__(self, solver: str | None = None) -> None:
        self.solver = solver
        #: What the run has cost, once it is over.
        self.seconds = self.peak_megabytes = 0.0
        self._lock = threading.Lock()
        self._process: Process | None = None
        self._is_canceled = False

    def cancel(self) -> None:
        with self._lock:
            self._is_canceled = True
            if self._process:
                self._process.terminate()

    def run(self, program: str, flags: Sequence[str], source: Input) -> Reply | None:
        """Returns None if the run was canceled."""
        command = [find_program(program, self.solver), *flags, "-"]
        # The program then ends with this process, however that ends.
        environment = {**os.environ, "CATALIA_PARENT": str(os.getpid())}
        pipe, start = subprocess.PIPE, time.monotonic()
        try:
            process = Process(
                command, stdin=pipe, stdout=pipe, stderr=pipe, env=environment
            )
        except OSError as error:
            raise Error(f"cannot run '{command[0]}': {error.strerror}") from None
        with process:
            try:
                with self._lock:
                    self._process = process
                    if self._is_canceled:
                        process.terminate()
                streams = process.communicate(source.content)
            except BaseException:
                stop(process)
                raise
        self.seconds = time.monotonic() - start
        self.peak_megabytes = process.peak_megabytes
        # Ctrl-C reaches the program too, but only Python's main thread.
        if self._is_canceled or process.returncode == -signal.SIGINT:
            return None
        output, errors = (text.decode(errors="surrogateescape") for text in streams)
        errors = re.sub("(?m)^<stdin>:", lambda _: f"{source.name}:", errors)
        return Reply(process.returncode, output, errors)


def stop(process: Process) -> None:
    process.terminate()
    try:
        process.wait(GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def pass_on_warnings(reply: Reply) -> None:
    # They point at the first caller outside this package.
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for line in re.findall(r"(?m)^(?:.*:\d+:\d+: )?warning: .*", reply.errors):
        warnings.warn(line.replace("warning", "catalia", 1), RuntimeWarning, level)
