"""Recursion without Python's limit on its depth."""

from collections.abc import Callable, Generator
from typing import Any

import z3

#: Yields the arguments of each recursive call, and is sent its result.
Walk = Generator[tuple[Any, ...], z3.ExprRef, z3.ExprRef]


def run(function: Callable[..., Walk], *arguments: object) -> z3.ExprRef:
    stack = [function(*arguments)]
    result = None
    while stack:
        try:
            stack.append(function(*stack[-1].send(result)))
            result = None
        except StopIteration as finished:
            stack.pop()
            result = finished.value
    return result
