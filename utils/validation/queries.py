"""Turns a script and a printed model into one query for each assertion.

The text of both is copied, so nothing here depends on Catalia's reader.
"""

import re
from collections.abc import Iterator

TOKEN = re.compile(r';[^\n]*|\|[^|]*\||"[^"]*"|[()]|[^\s()|";]+')
SORTS = {"declare-datatype", "declare-datatypes", "declare-sort", "define-sort"}
DEFINITIONS = {"define-fun", "define-fun-rec", "define-funs-rec", "define-const"}
PREDICATES = {"declare-fun", "declare-const"}
IGNORED = {"set-logic", "set-info", "set-option"}


def split_lists(text: str) -> Iterator[list[str]]:
    """The tokens of each outermost list, without its own parentheses."""
    depth = 0
    tokens: list[str] = []
    for token in TOKEN.findall(text):
        if token.startswith(";"):
            continue
        depth -= token == ")"
        if depth > 0:
            tokens.append(token)
        elif token == ")":
            yield tokens
            tokens = []
        depth += token == "("


def spell(command: list[str]) -> str:
    return f"({' '.join(command)})\n"


def make_queries(script: str, model: str) -> list[str]:
    """Each query is unsatisfiable if the model satisfies its assertion."""
    before, after, assertions = "(set-logic ALL)\n", "", []
    # Definitions that lead to a predicate have to follow the model.
    late: set[str] = set()
    for command in split_lists(script):
        kind = command[0]
        names = [token.strip("|") for token in command[1:]]
        if kind == "check-sat":
            break
        if kind == "assert":
            assertions.append(" ".join(command[1:]))
        elif kind in DEFINITIONS and late.intersection(names):
            late.add(names[0])
            after += spell(command)
        elif kind in SORTS | DEFINITIONS:
            before += spell(command)
        elif kind in PREDICATES:
            late.add(names[0])
        elif kind not in IGNORED:
            raise ValueError(f"cannot validate a script with '{kind}'")
    definitions = " ".join(next(split_lists(model)))
    return [
        f"{before}{definitions}\n{after}(assert (not {assertion}))\n(check-sat)\n"
        for assertion in assertions
    ]
