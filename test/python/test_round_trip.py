"""Random terms and definitions go through the writer, the solver's own parser and
printer, and the reader. Z3 must find that what comes back is what went out.

For a longer run, with figures: `python test_round_trip.py FIRST_SEED COUNT`.
"""

import sys
from collections import Counter

import catalia
import pytest
import z3
from catalia import _sexpr
from catalia._reader import Reader
from catalia._writer import Script
from generator import Generator, domain

#: For each seed.
TERMS, OPERATIONS, SAMPLES = 8, 4, 6
SEEDS_IN_A_TEST = 10


def send_and_return(terms):
    """In what returns, calls go to new functions with the returned definitions."""
    ctx = terms[0].ctx
    script = Script(ctx)
    for term in terms:
        script.add(z3.Function("carries", term.sort(), z3.BoolSort(ctx))(term))
    # That makes it a theorem, which may have any term.
    script.add(z3.BoolVal(False, ctx), command="assert-not")
    printed = catalia.opt(script.text("ALL"), emit="smt2")
    commands = [command for command, _ in _sexpr.scan(printed, 0)]
    reader = Reader(script)
    reader.read_model([x for x in commands if x[0].startswith("define-fun")])
    formulas = [reader.term(x[1]) for x in commands if x[0] == "assert"]
    return [formula.arg(0) for formula in formulas[: len(terms)]]


def compare(sent, returned):
    assert sent.sort() == returned.sort()
    solver = z3.SimpleSolver(sent.ctx)
    solver.set(rlimit=200_000)
    solver.add(z3.simplify(sent) != z3.simplify(returned))
    try:
        verdict = solver.check()
    except z3.Z3Exception as error:
        # That is how older releases give up on strings.
        assert "max unfolding" in str(error)
        verdict = z3.unknown
    assert verdict != z3.sat, f"{sent.sexpr()}\ncame back as\n{returned.sexpr()}"
    return "equal" if verdict == z3.unsat else "undecided"


def try_seed(seed):
    make = Generator(seed)
    constants = [symbol() for symbol in make.symbols if not symbol.arity()]
    terms = [
        make.term(make.pick([make.bool, *make.sorts]), 3, constants, make.symbols, True)
        for _ in range(TERMS)
    ]
    terms += [make.operation(seed * OPERATIONS + i) for i in range(OPERATIONS)]
    terms.append(make.nest())
    calls = [
        function(*(make.value(sort, i % 3) for sort in domain(function)))
        for function in make.functions()
        for i in range(SAMPLES)
    ]
    kinds = ["terms"] * len(terms) + ["calls"] * len(calls)
    returned = send_and_return(terms + calls)
    return Counter(
        f"{kind} {compare(*pair)}"
        for kind, *pair in zip(kinds, terms + calls, returned, strict=True)
    )


def try_seeds(first, count):
    tally = Counter()
    for seed in range(first, first + count):
        try:
            tally += try_seed(seed)
        except Exception as error:
            raise AssertionError(f"seed {seed} fails") from error
    return tally


@pytest.mark.parametrize("first", range(0, 40, SEEDS_IN_A_TEST))
def test_what_comes_back_is_what_went_out(first):
    tally = try_seeds(first, SEEDS_IN_A_TEST)
    for kind in ("terms", "calls"):
        assert tally[f"{kind} equal"] > 10 * tally[f"{kind} undecided"]


if __name__ == "__main__":
    print(dict(try_seeds(*map(int, sys.argv[1:]))))
