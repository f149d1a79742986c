"""Catalia solves Horn clauses over algebraic data types, and checks each answer.

`Fixedpoint` and `SolverFor("HORN")` stand in for z3py's. `prove` proves a claim
about recursive functions. `solve` and `opt` take SMT-LIB text or a file.

The names below are the whole interface. Every call runs the `catalia` program,
which has its own copy of Z3, so any release of z3py will do.
"""

from catalia._fixedpoint import Fixedpoint
from catalia._process import Error
from catalia._prove import ProofResult, prove
from catalia._result import Result, opt, solve
from catalia._solver import HornSolver, SolverFor

__all__ = [
    "Error",
    "Fixedpoint",
    "HornSolver",
    "ProofResult",
    "Result",
    "SolverFor",
    "opt",
    "prove",
    "solve",
]
