"""Talks to the program in its argument through pysmt's generic solver."""

import sys

from pysmt import shortcuts as smt
from pysmt.logics import UFLIRA
from pysmt.typing import INT, FunctionType

smt.get_env().factory.add_generic_solver(
    "piped", [sys.argv[1], "-smt2", "-in"], [UFLIRA]
)
x, y, n = (smt.Symbol(name, INT) for name in "xyn")
f = smt.Symbol("f", FunctionType(INT, [INT]))
with smt.Solver(name="piped", logic=UFLIRA) as solver:
    solver.add_assertion(smt.And((x + y).Equals(12), (x - y).Equals(2)))
    for formula in (x < y, smt.And(smt.ForAll([n], f(n) > n), f(f(x)) < x)):
        solver.push()
        solver.add_assertion(formula)
        print(solver.solve())
        solver.pop()
    print(solver.solve(), solver.get_value(x), solver.get_value(y))
