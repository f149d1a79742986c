"""Thrust, Korn, and the validator of CHC-COMP."""

import re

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
    unwrap_model,
)

PATIENCE = 600
COMPARISONS = {"=", "<", "<=", ">", ">="}
KORN_OPERATORS = COMPARISONS | {"and", "or", "not", "=>", "ite", "select", "store"}
KORN_OPERATORS |= {"+", "-", "*", "div", "mod", "^"}


def ask_as_thrust(z3: str, path: str) -> str:
    run = call([z3, "fp.spacer.global=true", "fp.validate=true", path], "", PATIENCE)
    require(run.returncode == 0, f"exit status {run.returncode}")
    require(run.stdout.strip() in ("sat", "unsat"), f"no verdict: {run.stdout}")
    return run.stdout.strip()


def check_korn_term(term: Sexpr, names: set[str]) -> None:
    if isinstance(term, str):
        require(re.fullmatch(r"true|false|\d+", term) or term in names, term)
    elif term[0] in ("forall", "exists"):
        check_korn_term(term[2], names | {show(head(x)) for x in as_list(term[1])})
    elif term[0] == "!":
        check_korn_term(term[1], names)
    else:
        applied = show(term[0])
        require(applied in KORN_OPERATORS or applied.startswith("(as const"), applied)
        require(applied not in COMPARISONS or len(term) == 3, show(term))
        for argument in term[1:]:
            check_korn_term(argument, names)


def ask_as_korn(z3: str, script: str) -> tuple[str, list[str]]:
    """The verdict, and the names that the model defines."""
    script = f"(set-option :produce-models true)\n{script}\n(get-model)\n"
    verdict, _, rest = call([z3, "-t:900000"], script, PATIENCE).stdout.partition("\n")
    require(verdict in ("sat", "unsat"), f"no verdict: {verdict}")
    defined = []
    for item in unwrap_model(parse(rest)) if verdict == "sat" else []:
        require(head(item) == "define-fun", f"no define-fun: {show(item)[:80]}")
        _, name, binders, _, body = as_list(item)
        parameters = {show(head(binder)) for binder in as_list(binders)}
        check_korn_term(expand_lets(body, {}), parameters)
        defined.append(show(name))
    return verdict, defined


def validate_model(output: str, script: str, checker: str) -> str:
    """What `checker` says of the negated clauses under the model in `output`."""
    verdict, _, rest = output.partition("\n")
    require(verdict == "sat", f"no model after {verdict}")
    predicates = find_predicates(script)
    kept = {
        show(item[1]): item
        for item in unwrap_model(parse(rest))
        if head(item) == "define-fun" and show(item[1]) in predicates
    }
    require(kept.keys() == predicates, f"undefined: {predicates - kept.keys()}")
    commands: list[Sexpr] = []
    clauses: list[Sexpr] = []
    for command in parse(script):
        if head(command) == "assert":
            clauses.append(command[1])
        elif show(head(command)).startswith(("declare-", "define-")):
            commands.append(kept.get(show(command[1]), command))
    commands += [["assert", ["not", ["and", *clauses]]], ["check-sat"]]
    query = "\n".join(map(show, commands))
    return call([checker, "-in"], query, PATIENCE).stdout.strip()
