"""The S-expressions that the solver prints. Nothing here recurses: a list of a
thousand elements is a term of that depth."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

#: An atom is a string, and a list is a list.
SExpr = Any

TOKEN = re.compile(r';[^\n]*|[()]|\|[^|]*\||"(?:[^"]|"")*"|[^\s()|";]+')
SIMPLE_SYMBOL = re.compile(r"(?!-?\d)[\w~!@$%^&*+=<>.?/-]+", re.ASCII)


def spell(name: str) -> str:
    """The one spelling of a symbol: in bars only if it needs them."""
    return name if SIMPLE_SYMBOL.fullmatch(name) else f"|{name}|"


def scan(text: str, start: int) -> Iterator[tuple[SExpr, int]]:
    """The outermost lists from `start` on, each with where it ends."""
    stack: list[list[SExpr]] = [[]]
    for match in TOKEN.finditer(text, start):
        token = match[0]
        if token == "(":
            stack.append([])
        elif token == ")" and len(stack) > 1:
            finished = stack.pop()
            if len(stack) == 1:
                yield finished, match.end()
            else:
                stack[-1].append(finished)
        elif token[0] != ";":
            stack[-1].append(spell(token[1:-1]) if token[0] == "|" else token)


def read(text: str, start: int = 0) -> tuple[SExpr, int]:
    """The first list from `start` on, and where it ends."""
    for found in scan(text, start):
        return found
    raise ValueError("a list is not closed")


def abbreviate(expression: SExpr, length: int) -> str:
    text = ""
    stack = [expression]
    while stack and len(text) <= length:
        item = stack.pop()
        if isinstance(item, list):
            stack += [")", *reversed(item), "("]
        else:
            text += item if item == ")" or text[-1:] in "(" else " " + item
    return text if len(text) <= length else text[: length - 3] + "..."


def keywords(items: list[SExpr]) -> dict[str, SExpr]:
    """Reads `:key value :key value ...`."""
    return {key[1:]: value for key, value in zip(items[::2], items[1::2], strict=True)}


@dataclass(frozen=True)
class Step:
    """A step of a derivation. Clauses and steps count from 0."""

    clause: int
    name: str | None
    fact: SExpr
    premises: list[int]
    #: Pairs of a variable and its value.
    values: list[SExpr]


def read_derivation(witness: str) -> list[Step]:
    return [
        Step(
            int(step["clause"]) - 1,
            step.get("name"),
            step["derives"],
            [int(premise) - 1 for premise in step["from"]],
            step["where"] + step.get("inner", []),
        )
        for step in (keywords(items[2:]) for items in read(witness)[0][1:])
    ]
