"""Plays one client against the z3 dialect, and prints what it has read."""

import sys
from pathlib import Path

from clients import verifiers
from clients.sexpr import call, show
from clients.solc import Solc, read_proof


def print_steps(steps):
    for step in steps:
        print(step.fact, "<-", *step.premises)


def solc(z3, path, *flags):
    client = Solc(z3, "-model" in flags, 600000 if "-t" in flags else None)
    reply = client.ask_horn(Path(path).read_text())
    print(reply.verdict)
    print_steps(reply.steps)
    for name, body in reply.invariants.items():
        print(name, ":=", show(body))


def bmc(z3, path):
    print(*Solc(z3).ask_bounded(Path(path).read_text()))


def thrust(z3, path):
    print(verifiers.ask_as_thrust(z3, path))


def korn(z3, path):
    print(*verifiers.ask_as_korn(z3, Path(path).read_text()))


def validator(_, path, checker):
    print(verifiers.validate_model(sys.stdin.read(), Path(path).read_text(), checker))


def z3py(solver):
    """z3py prints the scripts, and its parser reads the replies."""
    import z3

    x = z3.Int("x")
    even = z3.Function("even", z3.IntSort(), z3.BoolSort())
    rules = [even(0), z3.ForAll(x, z3.Implies(even(x), even(x + 2)))]

    def ask(bad, requests):
        horn = z3.SolverFor("HORN")
        horn.add(*rules, z3.Not(even(bad)))
        script = f"{horn.sexpr()}(check-sat){requests}"
        return script, *call([solver, "-in"], script, 600).stdout.split("\n", 1)

    _, verdict, model = ask(-2, "(get-model)")
    use = "(declare-const x Int)(assert (even x))"
    [formula] = z3.parse_smt2_string(model.strip()[1:-1] + use)
    values = [z3.substitute(formula, (x, z3.IntVal(n))) for n in (-2, 0, 8)]
    print(verdict, *map(z3.simplify, values))
    script, verdict, proof = ask(4, "(get-proof)")
    print(verdict)
    print_steps(read_proof(proof, script))

    engine = z3.Fixedpoint()
    engine.register_relation(even)
    engine.declare_var(x)
    engine.fact(even(0))
    engine.rule(even(x + 2), even(x))
    print(call([solver, "-in"], engine.to_string([even(6)]), 600).stdout)


globals()[sys.argv[1]](*sys.argv[2:])
