"""S-expressions, read as strictly as the clients read them."""

import re
import subprocess
import sys
from collections.abc import Sequence

Sexpr = str | list["Sexpr"]

# A proof nests as deeply as it is long.
sys.setrecursionlimit(1_000_000)


class Unreadable(Exception):
    """The client would report an error, or crash."""


def require(condition: object, problem: str) -> None:
    if not condition:
        raise Unreadable(problem)


def parse(text: str) -> list[Sexpr]:
    """As in solc, a semicolon starts a comment even between bars."""
    stack: list[list[Sexpr]] = [[]]
    for token in re.findall(r"[()]|\|[^|]*\||[^\s()]+", re.sub(r";.*", "", text)):
        if token == "(":
            stack.append([])
        elif token == ")":
            require(len(stack) > 1, "a parenthesis closes nothing")
            done = stack.pop()
            stack[-1].append(done)
        else:
            stack[-1].append(token.strip("|"))
    require(len(stack) == 1, "a parenthesis stays open")
    return stack[0]


def show(term: Sexpr) -> str:
    return term if isinstance(term, str) else f"({' '.join(map(show, term))})"


def as_list(term: Sexpr) -> list[Sexpr]:
    if isinstance(term, str):
        raise Unreadable(f"expected a list, found {term}")
    return term


def head(term: Sexpr) -> Sexpr:
    """What is applied; a constant is its own head."""
    return term[0] if isinstance(term, list) and term else term


def expand_lets(term: Sexpr, bound: dict[str, Sexpr]) -> Sexpr:
    """Shared parts stay shared."""
    if isinstance(term, str):
        return bound.get(term, term)
    if head(term) in ("forall", "exists"):
        hidden = {show(head(binder)) for binder in as_list(term[1])}
        inner = {name: bound[name] for name in bound.keys() - hidden}
        return [term[0], term[1], expand_lets(term[2], inner)]
    if head(term) != "let":
        return [expand_lets(part, bound) for part in term]
    inner = dict(bound)
    for name, value in map(as_list, as_list(term[1])):
        inner[show(name)] = expand_lets(value, bound)
    return expand_lets(term[2], inner)


def find_predicates(script: str) -> set[str]:
    return {
        show(command[1])
        for command in parse(script)
        if head(command) == "declare-fun" and command[-1] == "Bool"
    }


def unwrap_model(items: list[Sexpr]) -> list[Sexpr]:
    """Definitions may be bare, in a list, or under `model`."""
    if len(items) == 1 and head(items[0]) != "define-fun":
        return [item for item in as_list(items[0]) if item != "model"]
    return items


def call(
    command: Sequence[str], script: str, patience: float
) -> subprocess.CompletedProcess[str]:
    """Raises `subprocess.TimeoutExpired` where the client would hang."""
    return subprocess.run(
        command,
        input=script,
        capture_output=True,
        text=True,
        timeout=patience,
        check=False,
    )
