"""Twins of Horn tasks: the same problem, spelled differently."""

import argparse
import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from clients.sexpr import Sexpr, Unreadable, as_list, expand_lets, head, show

from benchmark.tasks import add_set_arguments, read_set

SIMPLE_SYMBOL = r"^\|((?!\d)[\w~!@$%^&*+=<>.?/-]+)\|$"
#: The selectors of each constructor.
Constructors = dict[str, list[str]]


def parse(text: str) -> list[list[Sexpr]]:
    """Symbols lose their bars only where they need none."""
    stack: list[list[Sexpr]] = [[]]
    for token in re.findall(r';.*|[()]|\|[^|]*\||"[^"]*"|[^\s();]+', text):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = stack.pop()
            stack[-1].append(done)
        elif not token.startswith(";"):
            stack[-1].append(re.sub(SIMPLE_SYMBOL, r"\1", token))
    return [as_list(command) for command in stack[0]]


def find_constructors(script: list[list[Sexpr]]) -> Constructors:
    datatypes = [c[2] for c in script if c[0] == "declare-datatype"]
    for command in script:
        if command[0] == "declare-datatypes":
            datatypes += as_list(command[2])
    return {
        show(constructor[0]): [show(head(field)) for field in constructor[1:]]
        for datatype in datatypes
        for constructor in map(as_list, as_list(datatype))
    }


def find_predicates(script: list[list[Sexpr]]) -> dict[str, list[Sexpr]]:
    return {show(c[1]): as_list(c[2]) for c in script if c[0] == "declare-fun"}


def substitute(term: Sexpr, values: dict[str, Sexpr]) -> Sexpr:
    if isinstance(term, str):
        return values.get(term, term)
    return [substitute(part, values) for part in term]


def shuffle(script: list[list[Sexpr]], chance: random.Random) -> list[Sexpr]:
    """Changes the names, and the order of arguments and of clauses."""
    predicates = find_predicates(script)
    orders = {p: chance.sample(range(len(s)), len(s)) for p, s in predicates.items()}
    constructors = find_constructors(script)
    old = [*predicates, *constructors, *(s for c in constructors.values() for s in c)]
    chance.shuffle(old)
    names: dict[str, Sexpr] = {name: f"t!{i}" for i, name in enumerate(old)}
    names |= {f"is-{name}": f"is-{names[name]}" for name in constructors}

    def reorder(term: Sexpr) -> Sexpr:
        if isinstance(term, str) or not term:
            return term
        first, *rest = map(reorder, term)
        if isinstance(first, str) and orders.get(first):
            rest = [rest[position] for position in orders[first]]
        return [first, *rest]

    declarations: list[Sexpr] = []
    for command in script:
        if command[0] == "declare-fun":
            sorts = [as_list(command[2])[i] for i in orders[show(command[1])]]
            declarations.append([*command[:2], sorts, command[3]])
        elif command[0] not in ("assert", "check-sat", "get-model", "exit"):
            declarations.append(command)
    clauses = [reorder(command) for command in script if command[0] == "assert"]
    chance.shuffle(clauses)
    return as_list(substitute([*declarations, *clauses, ["check-sat"]], names))


def conjuncts(term: Sexpr) -> Iterator[Sexpr]:
    if isinstance(term, list) and head(term) == "and":
        for part in term[1:]:
            yield from conjuncts(part)
    else:
        yield term


def occurs(name: str, term: Sexpr) -> bool:
    return name == term if isinstance(term, str) else any(occurs(name, t) for t in term)


def inspect_clause(
    clause: Sexpr, constructors: Constructors, predicates: dict[str, list[Sexpr]]
) -> Sexpr:
    """Turns each constructor in an atom, or in an equation with a variable, into
    a tester. The variables of its pattern give way to selectors."""
    if head(clause) != "forall":
        return clause
    binders = {show(head(b)): as_list(b)[1] for b in as_list(as_list(clause)[1])}
    matrix = expand_lets(as_list(clause)[2], {})
    body, conclusion = as_list(matrix)[1:] if head(matrix) == "=>" else ("true", matrix)
    tests: list[Sexpr] = []
    values: dict[str, Sexpr] = {}

    def resolve(term: Sexpr) -> Sexpr:
        while (further := substitute(term, values)) != term:
            term = further
        return term

    def match(subject: Sexpr, pattern: Sexpr) -> None:
        name = show(head(pattern))
        if name in constructors:
            tests.append([["_", "is", name], subject])
            for selector, part in zip(constructors[name], pattern[1:], strict=False):
                match([selector, subject], part)
        elif name in binders.keys() - values and not occurs(name, resolve(subject)):
            values[name] = subject
        else:
            tests.append(["=", subject, pattern])

    def open_literal(literal: Sexpr) -> Sexpr:
        if isinstance(literal, str):
            return literal
        if literal[0] == "=" and len(literal) == 3:
            for subject, pattern in (literal[1:], literal[:0:-1]):
                if show(subject) in binders and show(head(pattern)) in constructors:
                    match(subject, pattern)
                    return "true"
        arguments = literal[1:]
        for position, sort in enumerate(predicates.get(show(literal[0]), [])):
            if show(head(arguments[position])) in constructors:
                name = f"data!{len(binders)}"
                binders[name] = sort
                match(name, arguments[position])
                arguments[position] = name
        return [literal[0], *arguments]

    conclusion = open_literal(conclusion)
    literals = [open_literal(literal) for literal in conjuncts(body)]
    kept: Sexpr = [[name, sort] for name, sort in binders.items() if name not in values]
    premise: Sexpr = ["and", "true", *tests, *(x for x in literals if x != "true")]
    return ["forall", kept, resolve(["=>", premise, conclusion])]


def inspect(script: list[list[Sexpr]]) -> list[Sexpr]:
    constructors, predicates = find_constructors(script), find_predicates(script)
    return [
        ["assert", inspect_clause(command[1], constructors, predicates)]
        if command[0] == "assert"
        else command
        for command in script
    ]


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="utils/twins",
        description="Writes tasks in the format of CHC-COMP again, for utils/bench: "
        "with other names and orders, or with testers and selectors for patterns.",
    )
    parser.add_argument("spelling", choices=["shuffled", "testers"])
    add_set_arguments(parser)
    parser.add_argument("output", type=Path, help="the directory for the twins")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    try:
        tasks = read_set(arguments.set, arguments.checkout)
    except (OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    for task in tasks:
        try:
            script = parse(task.path.read_text())
            twin = (
                inspect(script)
                if arguments.spelling == "testers"
                else shuffle(script, random.Random(f"{arguments.seed}{task.name}"))
            )
        except (OSError, IndexError, ValueError, Unreadable) as error:
            print(f"{task.path}: error: not in that format: {error}", file=sys.stderr)
            return 1
        path = arguments.output / f"{task.name}.smt2"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(f"{show(command)}\n" for command in twin))
        verdict = {"sat": "true", "unsat": "false"}.get(task.label or "")
        path.with_suffix(".yml").write_text(
            f"input_files: '{path.name}'\n"
            + (f"expected_verdict: {verdict}\n" if verdict else "")
        )
    return 0
