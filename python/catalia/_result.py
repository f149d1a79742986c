"""Solving text, and what comes of it."""

import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import z3

from catalia import _display, _sexpr
from catalia._process import Error, Input, Job, Reply, pass_on_warnings

Source = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Result:
    """The answer to one query. Only Catalia makes these."""

    #: `z3.sat`, `z3.unsat` or `z3.unknown`, as the `catalia` command prints it.
    verdict: z3.CheckSatResult
    #: The checked model or derivation as text, unless the verdict is unknown.
    witness: str | None = None
    #: The engine that found the witness.
    engine: str | None = None
    #: Why the verdict is unknown, such as "timeout".
    reason: str | None = None
    #: Counts, and times in seconds, by the names that `catalia --stats` prints.
    statistics: Mapping[str, float] = field(default_factory=dict)
    _input: Input
    _solver: str | None

    def certificate(self, *, timeout: float | None = None) -> str:
        """A script with which another SMT solver confirms the verdict."""
        return self._export("certificate", timeout)

    def coq(self, *, timeout: float | None = None) -> str:
        """A Coq file that proves the verdict."""
        return self._export("coq", timeout)

    def _export(self, flag: str, timeout: float | None) -> str:
        if self.witness is None:
            raise Error(f"there is no witness: {self.reason}")
        with tempfile.TemporaryDirectory(prefix="catalia-") as directory:
            witness, target = Path(directory, "witness"), Path(directory, "export")
            witness.write_bytes(self.witness.encode(errors="surrogateescape"))
            flags = [f"--check={witness}", f"--{flag}={target}", *limit(timeout)]
            reply = finished(Job(self._solver).run("catalia", flags, self._input))
            if not target.exists():
                raise reply.as_error()
            return target.read_bytes().decode(errors="surrogateescape")

    def __repr__(self) -> str:
        return f"<{self.verdict}: {self.reason or f'found by {self.engine}'}>"

    def _repr_html_(self) -> str:
        return _display.show_result(repr(self).strip("<>"), self.witness)


def limit(timeout: float | None) -> list[str]:
    if timeout is not None and not timeout > 0:
        raise Error(f"a timeout must be positive, not {timeout}")
    return [] if timeout is None else [f"--timeout={timeout}"]


def check_flags(flags: Sequence[str]) -> list[str]:
    if isinstance(flags, str):
        raise TypeError(f"flags must be a list, such as {flags.split()}")
    return list(flags)


def finished(reply: Reply | None) -> Reply:
    if not reply:
        raise Error("canceled")
    return reply


def load(source: Source) -> Input:
    if isinstance(source, str) and re.search(r"\A\s*([(;]|\Z)|\n", source):
        return Input("<string>", source.encode(errors="surrogateescape"))
    return Input(os.fspath(source), Path(source).read_bytes())


def run_solver(job: Job, source: Input, flags: Sequence[str]) -> Result:
    def unknown(reason: str, statistics: Mapping[str, float]) -> Result:
        return Result(
            verdict=z3.unknown,
            reason=reason,
            statistics=statistics,
            _input=source,
            _solver=job.solver,
        )

    reply = job.run("catalia", ["--model", "--cex", "--stats", *flags], source)
    if not reply:
        return unknown("canceled", {})
    if reply.status != 0:
        raise reply.as_error()
    reports = list(re.finditer(r"(?m)^\(:verdict ", reply.errors))
    reason = re.search(r"(?m)^unknown: (.*)", reply.errors)
    if len(reports) != 1 and (reports or not reason):
        raise Error(f"{source.name} needs one check-sat or query, not {len(reports)}")
    pass_on_warnings(reply)
    # A limit that is reached while the input is read leaves no statistics.
    items = _sexpr.read(reply.errors, reports[0].start())[0] if reports else []
    report = _sexpr.keywords(items)
    statistics = {
        name: float(value) if "." in value else int(value)
        for name, value in report.items()
        if re.fullmatch(r"[\d.]+", value)
    }
    if reason and report.get("verdict", "unknown") == "unknown":
        return unknown(reason[1], statistics)
    # The script's own commands may print more, but the witness follows its verdict.
    said = re.search(r"(?m)^(sat|unsat)\n(?=\()", reply.output)
    if not said:
        raise Error(f"{source.name} keeps the answer from standard output")
    return Result(
        verdict=z3.sat if said[1] == "sat" else z3.unsat,
        witness=reply.output[said.end() : _sexpr.read(reply.output, said.end())[1]],
        engine=report.get("engine"),
        statistics=statistics,
        _input=source,
        _solver=job.solver,
    )


def solve(
    source: Source, *, timeout: float | None = None, flags: Sequence[str] = ()
) -> Result:
    """Solves a script that has one query.

    A string is the script itself if it has several lines or starts with `(` or
    `;`, and otherwise its path. `timeout` is in seconds. `flags` are those of the
    `catalia` command, such as `["--jobs=1"]`.
    """
    return run_solver(Job(), load(source), [*limit(timeout), *check_flags(flags)])


def opt(
    source: Source,
    pipeline: str = "",
    *,
    emit: Literal["ir", "smt2", "dot", "cata"] = "ir",
    flags: Sequence[str] = (),
) -> str:
    """Runs a pipeline of passes, and returns what `catalia-opt` prints."""
    arguments = [f"--emit={emit}", *check_flags(flags)]
    arguments += [f"--pass-pipeline={pipeline}"] if pipeline else []
    reply = finished(Job().run("catalia-opt", arguments, load(source)))
    if reply.status != 0:
        raise reply.as_error()
    pass_on_warnings(reply)
    return reply.output
