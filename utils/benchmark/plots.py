"""Cactus and scatter plots of results."""

from pathlib import Path

from matplotlib.figure import Figure

from benchmark.report import Results, is_answer

FASTEST = 0.005


def save(figure: Figure, path: Path) -> None:
    unfinished = path.with_suffix(".tmp")
    figure.savefig(unfinished, format="png", dpi=110, bbox_inches="tight")
    unfinished.replace(path)


def draw_cactus(results: Results, timeout: float, title: str) -> Figure:
    figure = Figure(figsize=(7, 4))
    axes = figure.subplots()
    for name, runs in results.items():
        times = sorted(run.seconds for run in runs.values() if is_answer(run))
        axes.plot(range(1, len(times) + 1), times, label=f"{name} ({len(times)})")
    axes.set(xlabel="tasks answered", ylabel="seconds for each", title=title)
    axes.set(yscale="log", ylim=(FASTEST, timeout))
    axes.set_xlim(0, max(map(len, results.values())))
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    return figure


def draw_scatter(results: Results, own: str, other: str, timeout: float) -> Figure:
    """A task without an answer lies beyond the dashed line."""
    figure = Figure(figsize=(5, 5))
    axes = figure.subplots()
    for verdict, marker in (("sat", "o"), ("unsat", "x")):
        pairs = [
            (results[other][task], run)
            for task, run in results[own].items()
            if verdict in (run.verdict, results[other][task].verdict)
        ]
        xs, ys = (
            [p[side].seconds if is_answer(p[side]) else 1.5 * timeout for p in pairs]
            for side in (0, 1)
        )
        axes.scatter(xs, ys, s=16, marker=marker, alpha=0.6, label=verdict)
    span = (FASTEST, 2 * timeout)
    axes.plot(span, span, color="grey", linewidth=0.8)
    axes.axhline(timeout, color="grey", linestyle="--", linewidth=0.8)
    axes.axvline(timeout, color="grey", linestyle="--", linewidth=0.8)
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span)
    axes.set(xlabel=f"{other}, seconds", ylabel=f"{own}, seconds")
    axes.legend(loc="upper left")
    return figure


def write_plots(results: Results, timeout: float, title: str, directory: Path) -> None:
    directory.mkdir(parents=True, exist_ok=True)
    save(draw_cactus(results, timeout, title), directory / "cactus.png")
    own, *others = results
    for other in others:
        figure = draw_scatter(results, own, other, timeout)
        save(figure, directory / f"scatter-{other}.png")
