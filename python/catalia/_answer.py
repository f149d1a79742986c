"""One query on z3py's formulas, and its witness as z3py's objects."""

import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property

import z3

from catalia import _display, _sexpr
from catalia._process import Error, Input, Job
from catalia._proof import build_proof
from catalia._reader import Definition, Reader
from catalia._result import Result, run_solver
from catalia._writer import Script

LONGEST_NOTE = 300


class Model(z3.ModelRef):
    """Shows in a notebook as a list of definitions."""

    shown: Sequence[tuple[z3.FuncDeclRef, Definition]] = ()

    def _repr_html_(self) -> str:
        lines = []
        for function, definition in self.shown:
            body = str(definition.body).replace("\n", "\n    ")
            lines.append(f"{function(*definition.parameters)} :=\n    {body}")
        return _display.show_text("\n".join(lines))


class Proof(z3.ExprRef):
    """Shows in a notebook as a graph."""

    steps: list[_sexpr.Step]

    def _repr_html_(self) -> str:
        return _display.draw_derivation(self.steps)


class Statistics:
    """Reads like `z3.Statistics`, which only Z3 can make."""

    def __init__(self, entries: Mapping[str, float]) -> None:
        self._entries = {key.replace("-", " "): entries[key] for key in entries}

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, index: int) -> tuple[str, float]:
        return list(self._entries.items())[index]

    def keys(self) -> list[str]:
        return list(self._entries)

    def get_key_value(self, key: str) -> float:
        if key not in self._entries:
            raise Error(f"there is no statistic '{key}'")
        return self._entries[key]

    def __getattr__(self, name: str) -> float:
        if name.startswith("_") or name.replace("_", " ") not in self._entries:
            raise AttributeError(name)
        return self._entries[name.replace("_", " ")]

    def __repr__(self) -> str:
        lines = (f":{key.replace(' ', '-')} {n}" for key, n in self._entries.items())
        return "(" + "\n ".join(lines) + ")"


class Answer:
    """Solves when it is made. Terms are built only when they are asked for."""

    def __init__(
        self, job: Job, script: Script, logic: str, flags: Sequence[str]
    ) -> None:
        self.script = script
        text = script.text(logic)
        source = Input("<formulas>", text.encode(errors="surrogateescape"))
        try:
            self.result: Result = run_solver(job, source, flags)
        except Error as error:
            # The assertions are the last lines but one.
            index = (error.line or 0) - text.count("\n") + len(script.assertions)
            if not error.line or not 0 <= index < len(script.assertions):
                raise
            formula = textwrap.shorten(str(script.formulas[index]), LONGEST_NOTE)
            message = f"{error}\nnote: line {error.line} is {formula}"
            raise Error(message, error.line, error.column) from None
        self._reader = Reader(script)
        #: The solver's, and the two that z3py's programs look for.
        self.statistics = {
            **self.result.statistics,
            "time": round(job.seconds, 3),
            "max-memory": round(job.peak_megabytes, 2),
        }

    @cached_property
    def definitions(self) -> dict[str, Definition]:
        assert self.result.witness
        self._reader.read_model(_sexpr.read(self.result.witness)[0])
        return self._reader.definitions

    def meanings(self) -> list[tuple[z3.FuncDeclRef, Definition]]:
        """The model's definitions of the caller's uninterpreted symbols."""
        found, declared = self.definitions, self.script.declared
        return [(declared[name], found[name]) for name in declared if name in found]

    def model(self, meanings: list[tuple[z3.FuncDeclRef, Definition]]) -> z3.ModelRef:
        ctx = self.script.ctx
        model = Model(z3.Z3_mk_model(ctx.ref()), ctx)
        for symbol, definition in meanings:
            body = definition.with_variables()
            add = z3.Z3_add_func_interp if symbol.arity() else z3.Z3_add_const_interp
            add(ctx.ref(), model.model, symbol.ast, body.as_ast())
        helpers = self._reader.recursive
        model.shown = [(helpers[x], self.definitions[x]) for x in helpers] + meanings
        return model

    @cached_property
    def steps(self) -> list[_sexpr.Step]:
        assert self.result.witness
        return _sexpr.read_derivation(self.result.witness)

    @cached_property
    def facts(self) -> list[z3.BoolRef]:
        """What each step derives, but for the last, which derives false."""
        return [self._reader.term(step.fact) for step in self.steps[:-1]]

    def values(self, step: _sexpr.Step) -> dict[str, z3.ExprRef]:
        """By the variable's name. A quantifier that a clause has twice gives a name
        two values, and then it is left out."""
        counts = Counter(name for name, _ in step.values)
        return {x: self._reader.term(v) for x, v in step.values if counts[x] == 1}

    def proof(self) -> z3.ExprRef:
        values = [self._reader.term(value) for _, value in self.steps[-1].values]
        term = build_proof(self.script.formulas, self.steps, self.facts, values)
        proof = Proof(term.as_ast(), term.ctx)
        proof.steps = self.steps
        return proof
