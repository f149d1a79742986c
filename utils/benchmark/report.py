"""Tables of results, by family and verdict."""

from collections import Counter
from statistics import geometric_mean, mean, median

from benchmark.runs import Run
from benchmark.tasks import Task

#: The runs of each solver, by the name of their task.
Results = dict[str, dict[str, Run]]


def is_answer(run: Run) -> bool:
    return run.verdict in ("sat", "unsat")


def total(runs: dict[str, Run], statistic: str) -> float:
    values = (run.statistics.get(statistic) for run in runs.values())
    return sum(value for value in values if isinstance(value, int | float))


def print_table(tasks: list[Task], results: Results) -> None:
    rows = [["family", "tasks", *(f"{name} sat+unsat" for name in results)]]
    for family in [*sorted({task.family for task in tasks}), "all"]:
        members = [task for task in tasks if family in (task.family, "all")]
        rows.append([family, str(len(members))])
        for runs in results.values():
            counts = Counter(runs[task.name].verdict for task in members)
            sat, unsat = counts["sat"], counts["unsat"]
            rows[-1].append(f"{sat}+{unsat} = {sat + unsat}")
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        cells = (cell.rjust(w) for cell, w in zip(rest, widths[1:], strict=True))
        print(first.ljust(widths[0]), *cells, sep="  ")


def print_details(name: str, tasks: list[Task], runs: dict[str, Run]) -> None:
    solved = {task: run for task, run in runs.items() if is_answer(run)}
    fresh = Counter(runs[task.name].verdict for task in tasks if not task.label)
    print(
        f"{name}: {fresh['sat']} sat and {fresh['unsat']} unsat without a label; "
        f"{sum(run.verdict == 'error' for run in runs.values())} errors; "
        f"largest process {max(run.megabytes for run in runs.values()):.0f} MB; "
        f"longest run {max(run.seconds for run in runs.values()):.2f} s"
    )
    if spent := total(solved, "total-time"):
        winners = Counter(run.statistics.get("strategy") for run in solved.values())
        print(
            f"  {total(runs, 'failed-checks'):.0f} failed checks, "
            f"{total(runs, 'worker-faults'):.0f} worker faults; checking took "
            f"{total(solved, 'check-time') / spent:.1%} of the time on solved tasks"
        )
        print("  " + ", ".join(f"{k} {n}" for k, n in winners.most_common()))


def describe_costs(runs: list[Run]) -> str:
    wall = geometric_mean(run.seconds for run in runs)
    cpu = geometric_mean(run.cpu_seconds or run.seconds for run in runs)
    memory = geometric_mean(run.megabytes for run in runs)
    return f"{1000 * wall:.1f} ms, {1000 * cpu:.1f} ms of CPU, {memory:.0f} MB"


def print_phases(name: str, runs: dict[str, Run]) -> None:
    """The median and the mean time of each phase, on the answered tasks."""
    solved = [run for run in runs.values() if is_answer(run)]
    phases = {key for run in solved for key in run.statistics if key.endswith("-time")}
    for phase in sorted(phases):
        times = [1000 * total({run.task: run}, phase) for run in solved]
        middle, average = median(times), mean(times)
        print(f"{name} {phase:24} median {middle:7.2f} ms, mean {average:7.2f} ms")


def print_speed(results: Results) -> None:
    (name, own), *others = results.items()
    for other, theirs in others:
        both = [
            task for task in own if is_answer(own[task]) and is_answer(theirs[task])
        ]
        if both:
            ratio = geometric_mean(theirs[t].seconds / own[t].seconds for t in both)
            print(
                f"{name} is {ratio:.2f} times as fast as {other} on the {len(both)} "
                f"tasks that both solve; only {other} solves "
                f"{sum(map(is_answer, theirs.values())) - len(both)}"
            )
            for solver, runs in (name, own), (other, theirs):
                print(f"  {solver}: {describe_costs([runs[task] for task in both])}")
            if sat := [task for task in both if own[task].verdict == "sat"]:
                ratio = geometric_mean(theirs[t].seconds / own[t].seconds for t in sat)
                print(f"  {ratio:.2f} times as fast on the {len(sat)} sat tasks")


def find_wrong(tasks: list[Task], runs: dict[str, Run]) -> list[Task]:
    return [
        task
        for task in tasks
        if task.label and is_answer(runs[task.name])
        if runs[task.name].verdict != task.label
    ]


def print_report(tasks: list[Task], results: Results) -> None:
    print_table(tasks, results)
    for name, runs in results.items():
        print_details(name, tasks, runs)
        for task in find_wrong(tasks, runs):
            print(f"AGAINST THE LABEL: {name} on {task.name} ({task.label})")
    print_speed(results)
