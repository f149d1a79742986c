"""Catalia in the shape of `z3.SolverFor("HORN")`."""

import os
from pathlib import Path
from typing import Any, NoReturn

import z3

from catalia._answer import Statistics
from catalia._commands import find_names
from catalia._process import Error
from catalia._result import Result
from catalia._session import HELP, Session, flatten, make_vector
from catalia._writer import Script, as_formula


class HornSolver(z3.Solver):
    """A `z3.Solver` for Horn clauses. Z3 keeps the assertions, and never solves."""

    def __init__(
        self,
        ctx: z3.Context | None = None,
        logFile: str | os.PathLike[str] | None = None,
    ) -> None:
        ctx = ctx or z3.main_ctx()
        skip = z3.Tactic("skip", ctx)
        super().__init__(z3.Z3_mk_solver_from_tactic(ctx.ref(), skip.tactic), ctx)
        self._session = Session()
        #: What stands for a formula in a core, by the formula's position.
        self._labels: dict[int, z3.BoolRef] = {}
        self._checked_labels: dict[int, z3.BoolRef] = {}
        self._is_logging = logFile is not None
        if logFile is not None:
            super().set("smtlib2_log", os.fspath(logFile))

    def set(self, *args: object, **keys: object) -> None:
        """Takes Z3's parameters, and `catalia.X` for the flag `--X`."""
        self._session.set(args, keys)

    def help(self) -> None:
        print(HELP)

    def assert_and_track(self, a: z3.BoolRef, p: z3.BoolRef | str) -> None:
        self.add(a)
        label = z3.Bool(p, self.ctx) if isinstance(p, str) else p
        self._labels[len(self.assertions()) - 1] = label

    def from_string(self, s: str) -> None:
        start = len(self.assertions())
        super().from_string(s)
        self._track_named(start, s)

    def from_file(self, filename: str) -> None:
        start = len(self.assertions())
        super().from_file(filename)
        self._track_named(start, Path(filename).read_text("utf-8", "replace"))

    def _track_named(self, start: int, text: str) -> None:
        """If cores are asked for, Z3 keeps a named assertion as `name => formula`,
        and assumes the name without telling."""
        names = find_names(text) if ":named" in text else set()
        formulas = self.assertions()
        for position in range(start, len(formulas)) if names else ():
            if z3.is_implies(formulas[position]):
                guard = formulas[position].arg(0)
                if z3.is_const(guard) and str(guard.decl().name()) in names:
                    self._labels[position] = guard

    def pop(self, num: int = 1) -> None:
        super().pop(num)
        count = len(self.assertions())
        self._labels = {i: label for i, label in self._labels.items() if i < count}

    def reset(self) -> None:
        super().reset()
        self._labels = {}

    def check(self, *assumptions: object) -> z3.CheckSatResult:
        """`sat` and `unsat` have been checked against the assertions."""
        formulas = list(self.assertions())
        assumed = [as_formula(a, self.ctx) for a in flatten(assumptions)]
        self._checked_labels = self._labels | dict(enumerate(assumed, len(formulas)))
        if self._is_logging:
            # Z3 logs the command. Its tactic does nothing.
            super().check(*assumed)

        def write() -> Script:
            script = Script(self.ctx)
            for formula in formulas + assumed:
                script.add(formula)
            # As in Z3, the label of a tracked assertion is true wherever it occurs.
            for label in self._labels.values():
                if script.uses(label.decl()):
                    self._checked_labels[len(script.assertions)] = label
                    script.add(label)
            return script

        return self._session.solve(write).result.verdict

    def interrupt(self) -> None:
        """Makes the running check return `unknown`. Any thread may call it."""
        self._session.interrupt()

    def model(self) -> z3.ModelRef:
        answer = self._session.require(z3.sat, "model")
        return answer.model(answer.meanings())

    def proof(self) -> z3.ExprRef:
        """The derivation of false, in Spacer's form. It needs no `proof=True`."""
        return self._session.require(z3.unsat, "proof").proof()

    def unsat_core(self) -> z3.AstVector:
        """The assumptions and tracked assertions that the derivation uses."""
        used = {step.clause for step in self._session.require(z3.unsat, "core").steps}
        labels = {x.get_id(): x for i, x in self._checked_labels.items() if i in used}
        return make_vector(list(labels.values()), self.ctx)

    def result(self) -> Result:
        """The latest answer, with its certificate and Coq file."""
        return self._session.result()

    def statistics(self) -> Statistics:
        return self._session.statistics()

    def reason_unknown(self) -> str:
        return self._session.reason_unknown()

    def translate(self, target: z3.Context) -> "HornSolver":
        def move(formula: z3.BoolRef) -> z3.BoolRef:
            return formula if target is self.ctx else formula.translate(target)

        copy = HornSolver(target)
        copy.add([move(formula) for formula in self.assertions()])
        copy._labels = {i: move(label) for i, label in self._labels.items()}
        copy._session.parameters = dict(self._session.parameters)
        return copy

    def _refuse(self, *args: Any, **keys: Any) -> NoReturn:
        raise Error("this method has no meaning for Horn clauses")

    # Z3 would answer these by itself.
    consequences = cube = solutions = _refuse


def SolverFor(
    logic: str,
    ctx: z3.Context | None = None,
    logFile: str | os.PathLike[str] | None = None,
) -> HornSolver:
    """Stands in for `z3.SolverFor("HORN")`."""
    if logic != "HORN":
        raise Error(f"Catalia solves the logic 'HORN'; use z3.SolverFor('{logic}')")
    return HornSolver(ctx, logFile)
