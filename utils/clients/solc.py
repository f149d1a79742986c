"""Solidity's compiler: its CHC engine and its bounded model checker."""

import re
from dataclasses import dataclass, field

from clients.sexpr import (
    Sexpr,
    as_list,
    call,
    expand_lets,
    find_predicates,
    head,
    parse,
    require,
    show,
)

LITERAL = re.compile(r"true|false|\d+|#x[0-9a-fA-F]+|#b[01]+")


@dataclass
class Step:
    fact: str
    premises: list[str]


@dataclass
class Reply:
    verdict: str
    #: The counterexample, premises first. Empty if there is no trace.
    steps: list[Step] = field(default_factory=list)
    invariants: dict[str, Sexpr] = field(default_factory=dict)


@dataclass(frozen=True)
class Solc:
    z3: str
    wants_invariants: bool = False
    milliseconds: int | None = None
    #: solc itself would wait for ever.
    patience: float = 600

    def send(self, script: str, preprocess: bool) -> tuple[str, str]:
        """The verdict, and what follows it."""
        command = [self.z3, "-in", "-smt2", *["-model"] * self.wants_invariants]
        command += [
            f"-t:{self.milliseconds}" if self.milliseconds else "rlimit=2000000",
            "rewriter.pull_cheap_ite=true",
            "fp.spacer.q3.use_qgen=true",
            "fp.spacer.mbqi=false",
            "fp.spacer.ground_pobs=false",
        ]
        for name in ("slice", "inline_linear", "inline_eager"):
            command.append(f"fp.xform.{name}={str(preprocess).lower()}")
        if self.milliseconds:
            script = f"(set-option :timeout {self.milliseconds})\n{script}"
        verdict, _, rest = call(command, script, self.patience).stdout.partition("\n")
        return verdict, rest

    def ask_horn(self, script: str) -> Reply:
        script = script.replace("(exit)", "")
        verdict, rest = self.send(script, preprocess=True)
        require(verdict in ("sat", "unsat", "unknown"), f"no verdict: {verdict}")
        if verdict == "sat":
            return Reply(verdict, invariants=read_model(rest, script))
        if verdict == "unknown":
            return Reply(verdict)
        again, rest = self.send(
            f"(set-option :produce-proofs true)\n{script}\n(get-proof)\n", False
        )
        return Reply(verdict, read_proof(rest, script) if again == "unsat" else [])

    def ask_bounded(self, script: str) -> tuple[str, dict[str, str]]:
        verdict, rest = self.send(script, preprocess=True)
        require(verdict in ("sat", "unsat", "unknown"), f"no verdict: {verdict}")
        if verdict != "sat":
            return verdict, {}
        items = parse(rest)
        require(len(items) == 1, "the values are not one list")
        pairs = map(as_list, as_list(items[0]))
        return verdict, {show(name): show(value) for name, value in pairs}


def find_declared(script: str) -> tuple[set[str], set[str]]:
    """The script's tuple sorts, and their constructors."""
    sorts, constructors = {"Int", "Bool"}, set()
    for command in parse(script):
        if head(command) == "declare-datatypes":
            sorts |= {show(head(sort)) for sort in as_list(command[1])}
            for variants in as_list(command[2]):
                constructors |= {show(head(each)) for each in as_list(variants)}
    return sorts, constructors


def check_sort(sort: Sexpr, sorts: set[str]) -> None:
    if head(sort) == "Array":
        for part in as_list(sort)[1:]:
            check_sort(part, sorts)
    else:
        require(show(sort) in sorts, f"unknown sort {show(sort)}")


def check_term(term: Sexpr, names: set[str], sorts: set[str]) -> None:
    if isinstance(term, str):
        require(LITERAL.fullmatch(term) or term in names, f"unknown atom {term}")
    elif term[0] in ("forall", "exists"):
        bound = set()
        for name, sort in map(as_list, as_list(term[1])):
            require(name not in names, f"{name} is shadowed")
            check_sort(sort, sorts)
            bound.add(show(name))
        check_term(term[2], names | bound, sorts)
    else:
        applied = term[0]
        require(
            applied not in ("_", "lambda")
            if isinstance(applied, str)
            else applied[:2] in (["as", "const"], ["_", "int2bv"], ["_", "extract"]),
            f"unknown operator in {show(term)[:80]}",
        )
        for argument in term[1:2] if applied == "!" else term[1:]:
            check_term(argument, names, sorts)


def read_model(text: str, script: str) -> dict[str, Sexpr]:
    items = parse(text)
    sorts, constructors = find_declared(script)
    declared = constructors | find_predicates(script)
    invariants = {}
    for item in as_list(items[0]) if len(items) == 1 else items:
        require(head(item) == "define-fun", f"no define-fun: {show(item)[:80]}")
        _, name, binders, result, body = as_list(item)
        require(result == "Bool", f"{name} is no predicate")
        for binder in as_list(binders):
            check_sort(binder[1], sorts)
        parameters = {show(head(binder)) for binder in as_list(binders)}
        body = expand_lets(body, {})
        check_term(body, declared | parameters, sorts)
        invariants[show(name)] = body
    return invariants


def check_value(term: Sexpr, constructors: set[str]) -> None:
    applied = head(term)
    require(
        applied[:2] == ["as", "const"]
        if isinstance(applied, list)
        else applied in constructors
        or applied in ("-", "store")
        or LITERAL.fullmatch(applied),
        f"no literal: {show(term)[:80]}",
    )
    for part in term[1:] if isinstance(term, list) else []:
        check_value(part, constructors)


def read_proof(text: str, script: str) -> list[Step]:
    items = parse(text)
    require(len(items) == 1, "the proof is not one list")
    proofs = [item[1] for item in as_list(items[0]) if head(item) == "proof"]
    if not proofs:
        return []
    top = as_list(expand_lets(proofs[0], {}))
    require(top[-1] == "false", "the proof does not end in false")
    predicates, constructors = find_predicates(script), find_declared(script)[1]
    steps: dict[str, Step] = {}

    def visit(node: Sexpr) -> str:
        fact = node[-1] if isinstance(node, list) else node
        if show(fact) in steps:
            return show(fact)
        is_step = head(node)[:2] == ["_", "hyper-res"]
        premises = [visit(each) for each in as_list(node)[2:-1]] if is_step else []
        if not show(head(fact)).startswith("query!"):
            require(show(head(fact)) in predicates, f"unknown fact {show(fact)[:80]}")
            for argument in fact[1:] if isinstance(fact, list) else []:
                check_value(argument, constructors)
        steps[show(fact)] = Step(show(fact), premises)
        return show(fact)

    visit(top[1])
    return list(steps.values())
