"""The command line of utils/validate."""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from benchmark.tasks import Task, add_set_arguments, read_set

from validation.judges import Finding, Judge, judge_model, worst

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CATALIA_BUILD_DIR", ROOT / "build"))
VERDICTS = ("sat", "unsat")


@dataclass
class Validation:
    task: Task
    verdict: str = "error"
    engine: str = ""
    failed_checks: int = 0
    check_seconds: float = 0
    total_seconds: float = 0
    #: By the name of the judge.
    certificate: dict[str, Finding] = field(default_factory=dict)
    clauses: list[Finding] = field(default_factory=list)

    def find_faults(self) -> list[str]:
        findings = self.certificate.values()
        solved = self.verdict in VERDICTS
        faults = {
            "no verdict": self.verdict == "error",
            "against the label": solved and self.task.label not in (None, self.verdict),
            "failed internal check": self.failed_checks > 0,
            "certificate refuted": Finding.REFUTED in findings,
            "certificate not accepted": solved and Finding.ACCEPTED not in findings,
            "model refuted": Finding.REFUTED in self.clauses,
        }
        return [fault for fault, found in faults.items() if found]

    def describe(self) -> str:
        parts = [f"{name} {found.value}" for name, found in self.certificate.items()]
        if self.verdict == "sat":
            accepted = self.clauses.count(Finding.ACCEPTED)
            parts.append(
                f"model {worst(self.clauses).value} ({accepted}/{len(self.clauses)})"
            )
        return f"{self.verdict:8}{self.task.name} {self.engine}: {', '.join(parts)}"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="utils/validate",
        description="Solves each task, has z3 and cvc5 check the certificate, and "
        "has them check the printed model clause by clause. Fails if a witness "
        "is refuted, or if neither accepts a certificate.",
    )
    add_set_arguments(parser)
    add = parser.add_argument
    add("--timeout", type=float, default=10, help="seconds for solving a task")
    add("--certificate-timeout", type=float, default=20, help="seconds for a judge")
    add("--clause-timeout", type=float, default=1, help="seconds for a judge")
    add("--flags", default="", help="more flags for Catalia: --flags=--jobs=1")
    add("--filter", default="", metavar="REGEX", help="only tasks that match")
    add(
        "--solved-in",
        type=Path,
        metavar="FILE",
        help="only tasks that this file of 'utils/bench --results' shows solved",
    )
    add("--config", metavar="NAME", help="the solver in that file (default: not z3)")
    add("--parallel", type=int, default=1, metavar="N", help="tasks at a time")
    add("--keep", type=Path, metavar="DIRECTORY", help="save the witnesses here")
    add("--catalia", type=Path, default=BUILD / "bin" / "catalia", metavar="PATH")
    add("--z3", default="z3", metavar="PATH")
    add("--cvc5", default="cvc5", metavar="PATH")
    add("-v", "--verbose", action="store_true", help="print a line for each task")
    return parser.parse_args()


def choose_tasks(arguments: argparse.Namespace) -> list[Task]:
    tasks = read_set(arguments.set, arguments.checkout)
    tasks = [task for task in tasks if re.search(arguments.filter, task.name)]
    if arguments.solved_in:
        runs = map(json.loads, arguments.solved_in.read_text().splitlines())
        solved = {
            run["task"]
            for run in runs
            if run["verdict"] in VERDICTS
            if run["solver"] == arguments.config
            or (not arguments.config and run["solver"] != "z3")
        }
        tasks = [task for task in tasks if task.name in solved]
    if not tasks:
        raise ValueError("no task is selected")
    return tasks


def read_text(path: Path) -> str:
    return path.read_text(errors="surrogateescape")


def validate(task: Task, directory: Path, arguments: argparse.Namespace) -> Validation:
    stem = directory / task.name
    stem.parent.mkdir(parents=True, exist_ok=True)
    output, certificate, statistics = (
        Path(f"{stem}.{suffix}") for suffix in ("out", "certificate.smt2", "json")
    )
    with output.open("w") as sink:
        status = subprocess.call(
            [
                arguments.catalia,
                *("--model", "--cex", f"--timeout={arguments.timeout}"),
                *(f"--certificate={certificate}", f"--stats-json={statistics}"),
                *shlex.split(arguments.flags),
                task.path,
            ],
            stdout=sink,
            stderr=subprocess.DEVNULL,
        )
    verdict, _, witness = read_text(output).partition("\n")
    if status != 0 or verdict not in (*VERDICTS, "unknown"):
        return Validation(task)
    # A run that ends while it reads its input leaves no statistics.
    figures = json.loads(statistics.read_text()) if statistics.exists() else {}
    result = Validation(
        task,
        verdict,
        figures.get("engine", ""),
        figures.get("failed-checks", 0),
        figures.get("check-time", 0),
        figures.get("total-time", 0),
    )
    z3 = Judge("z3", (arguments.z3, "-smt2", "-in"))
    cvc5 = Judge("cvc5", (arguments.cvc5, "--lang=smt2"))
    inducting = Judge("cvc5", (*cvc5.command, "--quant-ind"))
    for judge in (z3, cvc5) if verdict in VERDICTS else ():
        result.certificate[judge.name] = judge.ask(
            read_text(certificate), arguments.certificate_timeout
        )
    if verdict == "sat":
        result.clauses = judge_model(
            read_text(task.path),
            witness,
            [cvc5, z3, inducting],
            arguments.clause_timeout,
        )
    return result


def print_tally(title: str, findings: list[Finding]) -> None:
    counts = Counter(findings)
    parts = [f"{counts[kind]} {kind.value}" for kind in Finding if counts[kind]]
    print(f"{title}: {', '.join(parts) or 'none'}")


def print_summary(results: list[Validation]) -> None:
    solved = [result for result in results if result.verdict in VERDICTS]
    models = [result for result in results if result.verdict == "sat"]
    print(f"{len(results)} tasks: {len(models)} sat, {len(solved) - len(models)} unsat")
    for name in ("z3", "cvc5"):
        print_tally(f"certificates, by {name}", [r.certificate[name] for r in solved])
    accepted = sum(Finding.ACCEPTED in r.certificate.values() for r in solved)
    print(f"certificates, by either: {accepted} of {len(solved)} accepted")
    print_tally("models", [worst(result.clauses) for result in models])
    for engine in sorted({result.engine for result in models}):
        own = [worst(result.clauses) for result in models if result.engine == engine]
        print_tally(f"  from {engine}", own)
    print_tally("clauses", [found for result in models for found in result.clauses])
    print(f"failed internal checks: {sum(r.failed_checks for r in results)}")
    if total := sum(result.total_seconds for result in solved):
        share = sum(result.check_seconds for result in solved) / total
        print(f"checking: {share:.1%} of {total:.1f} s on solved tasks")
    for result in results:
        for fault in result.find_faults():
            print(f"FAULT {result.task.name}: {fault}")


def main() -> int:
    arguments = parse_arguments()
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        directory = arguments.keep or Path(scratch)
        pool = ThreadPoolExecutor(arguments.parallel)
        try:
            for result in pool.map(
                lambda task: validate(task, directory, arguments),
                choose_tasks(arguments),
            ):
                results.append(result)
                if arguments.verbose:
                    print(result.describe(), flush=True)
        except (OSError, ValueError, re.error) as error:
            print(f"error: {error}", file=sys.stderr)
            return 2
        finally:
            pool.shutdown(cancel_futures=True)
    print_summary(results)
    return int(any(result.find_faults() for result in results))
