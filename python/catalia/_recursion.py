"""Gets the bodies of recursive functions out of Z3.

Z3 shows them only in models. A model moves leading cases such as
`If(n == 0, 1, ...)` into a table, and only the rest is its `else_value`.
"""

import functools

import z3

from catalia._evaluator import Evaluator, make_solver
from catalia._process import Error


class Bodies:
    """Those that a context has when this is made."""

    def __init__(self, ctx: z3.Context) -> None:
        solver = make_solver(ctx)
        solver.check()
        self._model = solver.model()
        self._defined = {function.get_id() for function in self._model.decls()}

    def find(self, function: z3.FuncDeclRef) -> z3.ExprRef:
        """The whole body, with `Var(i)` for parameter `i`."""
        if function.get_id() not in self._defined:
            raise Error(f"'{function}' has no definition; call z3.RecAddDefinition")
        if not function.arity():
            return self._model[function]
        *cases, body = self.table(function)
        parameters = [z3.Var(i, function.domain(i)) for i in range(function.arity())]
        for *keys, value in reversed(cases):
            tests = list(map(z3.ExprRef.__eq__, parameters, keys))
            body = z3.If(z3.And(tests) if len(tests) > 1 else tests[0], value, body)
        if cases and overwrites_cases():
            for *keys, _ in cases:
                confirm_case(function(*keys), z3.substitute_vars(body, *keys))
        return body

    def table(self, function: z3.FuncDeclRef) -> list[z3.ExprRef]:
        """For each case its arguments and its value, and last the rest."""
        return list(self._model[function].as_list())


@functools.cache
def overwrites_cases() -> bool:
    """Whether the table keeps the second of two cases for the same arguments, as it
    does in old releases of Z3."""
    n = z3.Int("n", z3.Context())
    probe = z3.RecFunction("probe", n.sort(), n.sort())
    z3.RecAddDefinition(probe, [n], z3.If(n == 0, 1, z3.If(n == 0, 2, n)))
    return bool(Bodies(n.ctx).table(probe)[0][-1].as_long() == 2)


def confirm_case(call: z3.ExprRef, value: z3.ExprRef) -> None:
    """Compares a case with Z3's own unfolding, which does not use the table."""
    evaluate = Evaluator(call.ctx)
    unfolded, expected = evaluate(call), evaluate(value)
    if unfolded is None or expected is None or not unfolded.eq(expected):
        raise Error(
            f"z3py {z3.get_version_string()} does not tell the case '{call}' "
            "reliably; test it once and against a value, or upgrade z3-solver"
        )
