"""Asks outside solvers about a certificate or a model."""

import subprocess
from dataclasses import dataclass
from enum import Enum

from validation.queries import make_queries


class Finding(Enum):
    ACCEPTED = "accepted"
    UNDECIDED = "undecided"
    #: The solver cannot read the script.
    UNREADABLE = "unreadable"
    REFUTED = "refuted"


@dataclass(frozen=True)
class Judge:
    name: str
    #: Reads a script from standard input.
    command: tuple[str, ...]

    def ask(self, script: str, seconds: float) -> Finding:
        """A script is accepted if each of its queries is unsatisfiable."""
        try:
            output = subprocess.run(
                self.command,
                input=script.encode(errors="surrogateescape"),
                capture_output=True,
                timeout=seconds,
            ).stdout
        except subprocess.TimeoutExpired as late:
            output = late.stdout or b""
        lines = output.decode(errors="replace").splitlines()
        # After an error, z3 goes on without the command that it has refused.
        if any(line.startswith("(error") for line in lines):
            return Finding.UNREADABLE
        if "sat" in lines:
            return Finding.REFUTED
        if lines.count("unsat") == max(script.count("\n(check-sat)"), 1):
            return Finding.ACCEPTED
        return Finding.UNDECIDED


def judge_clause(query: str, judges: list[Judge], seconds: float) -> Finding:
    """The finding of the first judge who decides."""
    findings = set()
    for judge in judges:
        finding = judge.ask(query, seconds)
        if finding in (Finding.ACCEPTED, Finding.REFUTED):
            return finding
        findings.add(finding)
    return Finding.UNDECIDED if Finding.UNDECIDED in findings else Finding.UNREADABLE


def judge_model(
    script: str, model: str, judges: list[Judge], seconds: float
) -> list[Finding]:
    """One finding for each clause."""
    return [judge_clause(q, judges, seconds) for q in make_queries(script, model)]


def worst(findings: list[Finding]) -> Finding:
    return max(findings, key=list(Finding).index, default=Finding.ACCEPTED)
