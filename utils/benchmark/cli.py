"""The command line of utils/bench."""

import argparse
import importlib.util
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from benchmark.report import Results, find_wrong, print_phases, print_report
from benchmark.runs import (
    Limits,
    Solver,
    append_run,
    describe_setting,
    load_runs,
    run_task,
)
from benchmark.tasks import Task, add_set_arguments, read_set

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CATALIA_BUILD_DIR", ROOT / "build"))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="utils/bench",
        description="Runs a benchmark set with Catalia and the pinned z3. "
        "Fails if Catalia answers against a label.",
    )
    add_set_arguments(parser)
    add = parser.add_argument
    add("--timeout", type=float, default=10, help="seconds for each run")
    add("--memory-limit", type=int, default=2048, metavar="MB")
    add(
        "--config",
        action="append",
        metavar="NAME=FLAGS",
        help="run Catalia with these flags; may be repeated",
    )
    add("--no-peer", action="store_true", help="do not run z3")
    add("--parallel", type=int, default=1, metavar="N", help="runs at a time")
    add("--filter", default="", metavar="REGEX", help="only tasks that match")
    add("--label", choices=["sat", "unsat", "none"], action="append")
    add("--part", metavar="K/N", help="only every Nth task, starting from the Kth")
    add(
        "--given",
        metavar="NAME=VERDICTS",
        help="only tasks for which --results has one of these verdicts of this "
        "solver: sat, unsat, unknown, timeout or error, with commas between",
    )
    add("--results", type=Path, metavar="FILE", help="record runs here, and resume")
    add("--plots", type=Path, metavar="DIR", help="draw cactus and scatter plots")
    add("--catalia", type=Path, default=BUILD / "bin" / "catalia", metavar="PATH")
    add("--z3", type=Path, default=BUILD / "venv" / "bin" / "z3", metavar="PATH")
    add("--z3-flags", default="", metavar="FLAGS", help="run z3 with these flags")
    add("--phases", action="store_true", help="print where Catalia's time goes")
    add("-v", "--verbose", action="store_true", help="print a line for each run")
    return parser.parse_args()


def choose_solvers(arguments: argparse.Namespace) -> list[Solver]:
    solvers = []
    for config in arguments.config or ["catalia="]:
        name, _, flags = config.partition("=")
        solvers.append(
            Solver(name, (str(arguments.catalia), *shlex.split(flags)), True)
        )
    if not arguments.no_peer:
        command = (str(arguments.z3), *shlex.split(arguments.z3_flags))
        solvers.append(Solver("z3", command, False))
    for solver in solvers:
        if not os.access(solver.command[0], os.X_OK):
            raise ValueError(f"{solver.command[0]} is missing; run utils/setup")
    return solvers


def choose_tasks(arguments: argparse.Namespace) -> list[Task]:
    tasks = read_set(arguments.set, arguments.checkout)
    if arguments.part:
        part = re.fullmatch(r"([1-9]\d*)/([1-9]\d*)", arguments.part)
        if not part:
            raise ValueError(f"--part takes K/N, not '{arguments.part}'")
        tasks = tasks[int(part[1]) - 1 :: int(part[2])]
    if arguments.given:
        if not arguments.results:
            raise ValueError("--given needs --results")
        name, _, verdicts = arguments.given.partition("=")
        chosen = {
            run.task
            for run in load_runs(arguments.results)
            if run.solver == name and run.verdict in verdicts.split(",")
        }
        tasks = [task for task in tasks if task.name in chosen]
    tasks = [
        task
        for task in tasks
        if re.search(arguments.filter, task.name)
        if not arguments.label or (task.label or "none") in arguments.label
    ]
    if not tasks:
        raise ValueError("no task is selected")
    return tasks


def run_all(
    tasks: list[Task], solvers: list[Solver], arguments: argparse.Namespace
) -> Results:
    limits = Limits(arguments.timeout, arguments.memory_limit)
    results: Results = {solver.name: {} for solver in solvers}
    settings = {solver.name: describe_setting(solver, limits) for solver in solvers}
    names = {task.name for task in tasks}
    for run in load_runs(arguments.results) if arguments.results else []:
        if settings.get(run.solver) == run.setting and run.task in names:
            results[run.solver][run.task] = run
    pool = ThreadPoolExecutor(arguments.parallel)
    try:
        pending = [
            pool.submit(run_task, solver, task, limits)
            for task in tasks
            for solver in solvers
            if task.name not in results[solver.name]
        ]
        for done, future in enumerate(as_completed(pending), start=1):
            run = future.result()
            results[run.solver][run.task] = run
            if arguments.results:
                append_run(arguments.results, run)
            if arguments.verbose:
                print(f"{run.verdict:8}{run.seconds:6.2f} {run.solver} {run.task}")
            elif sys.stderr.isatty():
                print(f"{done}/{len(pending)}", end="\r", file=sys.stderr)
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def main() -> int:
    arguments = parse_arguments()
    if arguments.plots and not importlib.util.find_spec("matplotlib"):
        python = BUILD / "venv" / "bin" / "python"
        if Path(sys.executable) != python:
            subprocess.run([ROOT / "utils" / "setup", "tests", "catalia"], check=True)
            os.execv(python, [str(python), *sys.argv])
    try:
        tasks = choose_tasks(arguments)
        solvers = choose_solvers(arguments)
        results = run_all(tasks, solvers, arguments)
    except (OSError, ValueError, re.error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print_report(tasks, results)
    for name, runs in results.items() if arguments.phases else []:
        print_phases(name, runs)
    if arguments.plots:
        # Only plots need a package from PyPI.
        from benchmark.plots import write_plots

        title = f"{arguments.set.name}, {arguments.timeout:g} s"
        write_plots(results, arguments.timeout, title, arguments.plots)
    own = (results[solver.name] for solver in solvers if solver.is_catalia)
    return int(any(find_wrong(tasks, runs) for runs in own))
