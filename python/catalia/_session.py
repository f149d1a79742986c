"""What `Fixedpoint` and `HornSolver` share: parameters, and the latest query."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import z3

from catalia._answer import Answer, Statistics
from catalia._confirm import confirm_derivation
from catalia._process import Error, Job
from catalia._result import Result
from catalia._writer import Script

#: The parameter `catalia.X` stands for the flag `--X`.
FLAGS = [
    "backend",
    "cata",
    "cata-file",
    "certificate",
    "coq",
    "engine",
    "jobs",
    "load-pass-plugin",
    "memory-limit",
    "model-form",
    "pass-pipeline",
    "seed",
    "templates",
]
#: z3py's solvers take those of the module `fp` without that prefix.
FIXEDPOINT_PARAMETERS = ("engine", "validate", "spacer.", "xform.", "datalog.")
NO_TIMEOUT = (0, 2**32 - 1)
COLLECTIONS = (list, tuple, set, Iterator, z3.AstVector, z3.Goal)

HELP = f"""\
timeout (unsigned int) limit of each query, in milliseconds
rlimit (unsigned int) bound on the effort of each query
spacer.* Spacer's parameters, which one strategy follows
catalia.executable (string) the solver's program
catalia.X (string) the flag --X, for X in: {" ".join(FLAGS)}"""


class Session:
    def __init__(self) -> None:
        self.parameters: dict[str, str] = {}
        self.answer: Answer | None = None
        self._job = Job()

    def set(self, pairs: Sequence[object], named: Mapping[str, object]) -> None:
        if len(pairs) % 2:
            raise Error("'set' takes pairs of a name and a value")
        for key, value in [*zip(pairs[::2], pairs[1::2], strict=True), *named.items()]:
            name = str(key).lstrip(":").removeprefix("fixedpoint.").removeprefix("fp.")
            text = str(value).lower() if isinstance(value, bool) else str(value)
            if name.startswith("catalia."):
                name = "--" + name.removeprefix("catalia.").replace("_", "-")
                if name[2:] not in [*FLAGS, "executable"]:
                    raise Error(f"there is no parameter '{key}'")
            elif name == "timeout" and not text.isdigit():
                raise Error(f"'timeout' takes whole milliseconds, not '{text}'")
            elif name.startswith(FIXEDPOINT_PARAMETERS):
                name = "fp." + name
            self.parameters[name] = text

    def solve(self, write: Callable[[], Script]) -> Answer:
        chosen = dict(self.parameters)
        self.answer = None
        self._job = Job(chosen.pop("--executable", None))
        milliseconds = int(chosen.pop("timeout", None) or z3.get_param("timeout"))
        if milliseconds not in NO_TIMEOUT:
            chosen["--timeout"] = str(milliseconds / 1000)
        if z3.get_param("rlimit") != "0":
            chosen.setdefault("rlimit", z3.get_param("rlimit"))
        flags = [f"{name}={value}" for name, value in chosen.items()]
        answer = Answer(self._job, write(), "HORN", flags)
        if answer.result.verdict == z3.unsat:
            confirm_derivation(answer)
        self.answer = answer
        return answer

    def interrupt(self) -> None:
        self._job.cancel()

    def has(self, verdict: z3.CheckSatResult) -> bool:
        """Whether the latest clauses had this verdict, in the sense of `check`."""
        return self.answer is not None and bool(self.answer.result.verdict == verdict)

    def require(self, verdict: z3.CheckSatResult, wanted: str) -> Answer:
        if not self.answer or not self.has(verdict):
            raise Error(f"{wanted} is not available")
        return self.answer

    def result(self) -> Result:
        if not self.answer:
            raise Error("there is no result: no query has been answered")
        return self.answer.result

    def statistics(self) -> Statistics:
        return Statistics(self.answer.statistics if self.answer else {})

    def reason_unknown(self) -> str:
        return (self.answer and self.answer.result.reason) or ""


def flatten(arguments: Sequence[object]) -> list[object]:
    """z3py takes `f(a, b)` and `f([a, b])` alike."""
    items: list[object] = []
    for argument in arguments:
        items += argument if isinstance(argument, COLLECTIONS) else [argument]
    return items


def make_vector(formulas: Sequence[z3.ExprRef], ctx: z3.Context) -> z3.AstVector:
    vector = z3.AstVector(ctx=ctx)
    for formula in formulas:
        vector.push(formula)
    return vector
