"""Asks the induct engine about random equations between list functions.

Python decides each on all small lists. Each true one must be proved and each
false one refuted, and no witness may be refused on the way.
"""

import itertools
import random
import subprocess
import sys

DEFINITIONS = """
(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(declare-fun app (L L L) Bool)
(assert (forall ((b L)) (app nil b b)))
(assert (forall ((x Int) (a L) (b L) (c L))
  (=> (app a b c) (app (cons x a) b (cons x c)))))
(declare-fun rev (L L) Bool)
(assert (rev nil nil))
(assert (forall ((x Int) (a L) (b L) (c L))
  (=> (and (rev a b) (app b (cons x nil) c)) (rev (cons x a) c))))
(declare-fun sift (L L) Bool)
(assert (sift nil nil))
(assert (forall ((a L) (b L)) (=> (sift a b) (sift (cons 1000 a) b))))
(assert (forall ((x Int) (a L) (b L))
  (=> (and (distinct x 1000) (sift a b)) (sift (cons x a) (cons x b)))))
"""
FUNCTIONS = {
    "app": lambda a, b: a + b,
    "rev": lambda a: a[::-1],
    "sift": lambda a: tuple(x for x in a if x != 1000),
}
LISTS = [xs for n in range(3) for xs in itertools.product((0, 1, 1000), repeat=n)]


def draw(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice("ab")
    name = rng.choice(sorted(FUNCTIONS))
    return (name, *(draw(rng, depth - 1) for _ in range(1 + (name == "app"))))


def evaluate(term, values):
    if isinstance(term, str):
        return values[term]
    return FUNCTIONS[term[0]](*(evaluate(arg, values) for arg in term[1:]))


def agree(left, right):
    cases = ({"a": a, "b": b} for a in LISTS for b in LISTS)
    return all(evaluate(left, case) == evaluate(right, case) for case in cases)


def flatten(term, atoms):
    if isinstance(term, str):
        return term
    args = [flatten(arg, atoms) for arg in term[1:]]
    atoms.append(f"({term[0]} {' '.join(args)} v{len(atoms)})")
    return f"v{len(atoms) - 1}"


def solve(left, right):
    atoms = []
    equation = f"(= {flatten(left, atoms)} {flatten(right, atoms)})"
    binders = "".join(f"(v{i} L)" for i in range(len(atoms)))
    goal = (
        f"(forall ((a L) (b L) {binders}) (=> (and true {' '.join(atoms)}) {equation}))"
    )
    run = subprocess.run(
        ["catalia", "--engine=induct", "--timeout=300", "-"],
        input=f"{DEFINITIONS}(assert {goal})(check-sat)",
        capture_output=True,
        text=True,
        check=True,
    )
    for complaint in ("cannot prove", "is false in the model", "crashed"):
        assert complaint not in run.stderr, (left, right, run.stderr)
    return run.stdout.strip()


def main():
    rng = random.Random(1)
    wanted = {True: 8, False: 6}
    while any(wanted.values()):
        left, right = draw(rng, 3), draw(rng, 3)
        holds = agree(left, right)
        if left == right or not wanted[holds]:
            continue
        wanted[holds] -= 1
        answer = solve(left, right)
        if answer != ("sat" if holds else "unsat"):
            sys.exit(f"{answer} for {left} = {right}")
    print("all as expected")


main()
