"""What Z3 does not tell of a script that it has parsed, found in the text."""

import itertools
import sys

import z3

from catalia import _sexpr

#: The commands that decide which sorts there are.
SORT_COMMANDS = (
    "declare-sort",
    "define-sort",
    "declare-datatype",
    "declare-datatypes",
    "push",
    "pop",
    "reset",
    "exit",
)


def find_relations(text: str, ctx: z3.Context) -> list[z3.FuncDeclRef]:
    """Those of `declare-rel`. Z3 shows only the ones that a formula uses, so it is
    given the declarations again, each with a formula."""
    commands: list[_sexpr.SExpr] = []
    for command, _ in _sexpr.scan(text, 0) if "declare-rel" in text else ():
        match command:
            case ["declare-rel", name, sorts, *_]:
                names = [f"|{name.strip('|')} {i}|" for i in range(len(sorts))]
                binders = list(map(list, zip(names, sorts, strict=True)))
                use = ["forall", binders, [name, *names]] if sorts else name
                commands += [command, ["assert", use]]
            case [name, *_] if name in SORT_COMMANDS:
                commands.append(command)
    loader = z3.Fixedpoint(ctx=ctx)
    loader.parse_string(" ".join(_sexpr.abbreviate(x, sys.maxsize) for x in commands))
    return [
        (use.body() if z3.is_quantifier(use) else use).decl()
        for use in loader.get_assertions()
    ]


def find_names(text: str) -> set[str]:
    """Those that follow `:named`."""
    tokens = [token for token in _sexpr.TOKEN.findall(text) if token[0] != ";"]
    return {
        name.strip("|") for key, name in itertools.pairwise(tokens) if key == ":named"
    }
