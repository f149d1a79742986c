"""Prints a script that is large in one way: large.py KIND SIZE."""

import sys

kind, size = sys.argv[1], int(sys.argv[2])


def nest(opening, core, closing=")"):
    return opening * size + core + closing * size


scripts = {
    "sum": lambda: f"(assert (p {nest('(+ 1 ', '0')})) (assert (not (p {size})))",
    "let": lambda: f"(assert (let ((x 0)) {nest('(let ((x (+ x x))) ', '(p x)')}))",
    "implies": lambda: f"(assert {nest('(=> (p 0) ', '(and (p 1) (p 2))')})",
    "forall": lambda: f"(assert {nest('(forall ((x Int)) ', '(p x)')})",
    "list": lambda: (
        f"(declare-fun q ((List Int)) Bool)(assert (q {nest('(insert 1 ', 'nil')}))"
    ),
    "sort": lambda: f"(declare-fun q ({nest('(Array Int ', 'Int')}) Bool)",
    "digits": lambda: f"(assert (p {'9' * size}))",
    "bits": lambda: f"(declare-fun q ((_ BitVec {size})) Bool)",
    "distinct": lambda: f"(assert (distinct {' '.join(map(str, range(size)))}))",
    "macros": lambda: (
        "(define-fun f0 ((x Int)) Int (+ x 1))"
        + "".join(
            f"(define-fun f{i + 1} ((x Int)) Int (f{i} (f{i} x)))" for i in range(size)
        )
    ),
}
print("(declare-fun p (Int) Bool)", scripts[kind](), "(check-sat)")
