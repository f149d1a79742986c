"""Builds the terms of a witness in the caller's context, from the caller's own
declarations."""

import itertools
import re
from dataclasses import dataclass

import z3

from catalia import _walk
from catalia._evaluator import make_solver
from catalia._operators import OPERATORS
from catalia._process import Error
from catalia._sexpr import SExpr, abbreviate
from catalia._writer import Script

Bindings = dict[str, z3.ExprRef]

#: A context has one definition for a name, and earlier models keep theirs.
FUNCTION_NUMBERS = itertools.count(1)


@dataclass(frozen=True)
class Definition:
    parameters: list[z3.ExprRef]
    body: z3.ExprRef

    def with_variables(self) -> z3.ExprRef:
        """The body, with `Var(i)` for parameter `i`."""
        pairs = [(p, z3.Var(i, p.sort())) for i, p in enumerate(self.parameters)]
        return z3.substitute(self.body, *pairs)

    def __call__(self, *arguments: z3.ExprRef) -> z3.ExprRef:
        return z3.substitute(self.body, *zip(self.parameters, arguments, strict=True))


class Reader:
    def __init__(self, script: Script) -> None:
        self._script = script
        self._ctx = script.ctx
        self._functions: dict[str, z3.FuncDeclRef | Definition] = dict(script.symbols)
        self._constants: Bindings = {}
        #: Those of uninterpreted sorts, by the sort's name and their own.
        self._elements: dict[str, Bindings] = {}
        #: A model's definitions, in its order.
        self.definitions: dict[str, Definition] = {}
        #: Its recursive functions, which are now defined in the context.
        self.recursive: dict[str, z3.FuncDeclRef] = {}

    def read_model(self, commands: list[SExpr]) -> None:
        for command, *rest in commands:
            if command == "define-funs-rec":
                group = [[*head, body] for head, body in zip(*rest, strict=True)]
            else:
                group = [rest]
            if command != "define-fun":
                for name, binders, result, _ in group:
                    self._declare_recursive(name, binders, result)
            for name, binders, _, body in group:
                self._define(name, binders, body)

    def _declare_recursive(self, name: str, binders: SExpr, result: SExpr) -> None:
        sorts = [self._sort(sort) for _, sort in [*binders, (name, result)]]
        fresh = f"{name.strip('|')}!catalia{next(FUNCTION_NUMBERS)}"
        self._functions[name] = self.recursive[name] = z3.RecFunction(fresh, *sorts)

    def _define(self, name: str, binders: SExpr, body: SExpr) -> None:
        bound = {x: self._parameter(x, self._sort(sort)) for x, sort in binders}
        definition = Definition(list(bound.values()), self.term(body, bound))
        self.definitions[name] = definition
        if name in self.recursive:
            function = self.recursive[name]
            z3.RecAddDefinition(function, definition.parameters, definition.body)
        else:
            self._functions[name] = definition

    def _parameter(self, name: str, sort: z3.SortRef) -> z3.ExprRef:
        """The constant of that name, unless it would capture one of the caller's."""
        constant = z3.Const(name.strip("|"), sort)
        is_taken = self._script.uses(constant.decl())
        return z3.FreshConst(sort, name.strip("|")) if is_taken else constant

    def _sort(self, sort: SExpr) -> z3.SortRef:
        match sort:
            case "Bool" | "Int" | "Real" | "String":
                return getattr(z3, f"{sort}Sort")(self._ctx)
            case ["_", "BitVec", width]:
                return z3.BitVecSort(int(width), self._ctx)
            case ["Array", index, element]:
                return z3.ArraySort(self._sort(index), self._sort(element))
            case ["Seq", element]:
                return z3.SeqSort(self._sort(element))
            case str() if sort in self._script.sorts:
                return self._script.sorts[sort]
        raise unreadable(sort)

    def term(self, root: SExpr, bound: Bindings | None = None) -> z3.ExprRef:
        return _walk.run(self._build, root, bound or {})

    def _atom(self, atom: str) -> z3.ExprRef:
        if atom in self._functions:
            return self._functions[atom]()
        if atom in ("true", "false"):
            return z3.BoolVal(atom == "true", self._ctx)
        if re.fullmatch(r"-?[\d.]+", atom):
            return (z3.RealVal if "." in atom else z3.IntVal)(atom, self._ctx)
        if atom.startswith(("#b", "#x")):
            bits = 1 if atom[1] == "b" else 4
            number = int(atom[2:], 2**bits)
            return z3.BitVecVal(number, bits * len(atom[2:]), self._ctx)
        if atom.startswith('"'):
            # Z3 reads SMT-LIB's escapes in the text of a literal.
            text = atom[1:-1].replace('""', '"')
            return z3.SeqRef(z3.Z3_mk_string(self._ctx.ref(), text), self._ctx)
        raise unreadable(atom)

    def _build(self, term: SExpr, bound: Bindings) -> _walk.Walk:
        match term:
            case str() if term in bound:
                return bound[term]
            case str():
                if term not in self._constants:
                    self._constants[term] = self._atom(term)
                return self._constants[term]
            case ["-", str(number)] if number[0].isdigit():
                return self._atom("-" + number)
            case ["/", top, bottom] if is_number(top) and is_number(bottom):
                return z3.simplify((yield top, bound) / (yield bottom, bound))
            case ["_", bits, width]:
                return z3.BitVecVal(bits.removeprefix("bv"), int(width), self._ctx)
            case ["as", "seq.empty", sort]:
                return z3.Empty(self._sort(sort))
            case ["as", str(element), str(sort)] if element[0] == "@":
                known = self._elements.setdefault(sort, {})
                if element not in known:
                    known[element] = make_element(self._sort(sort), len(known))
                return known[element]
            case [["as", "const", ["Array", index, _]], element]:
                return z3.K(self._sort(index), (yield element, bound))
            case ["let", pairs, body]:
                inner = dict(bound)
                for name, value in pairs:
                    inner[name] = yield value, bound
                return (yield body, inner)
            case ["forall" | "exists" as quantifier, binders, body]:
                own = {x: z3.FreshConst(self._sort(s), x) for x, s in binders}
                bind = z3.ForAll if quantifier == "forall" else z3.Exists
                return bind(list(own.values()), (yield body, bound | own))
        arguments = []
        for argument in term[1:]:
            arguments.append((yield argument, bound))
        match term[0]:
            case ["_", "is", constructor]:
                return self._script.testers[constructor](*arguments)
            case ["_", name, *indices] if name in OPERATORS:
                return OPERATORS[name](*map(int, indices), *arguments)
            case str(name) if name in OPERATORS:
                return OPERATORS[name](*arguments)
            case str(name) if name in self._functions:
                return self._functions[name](*arguments)
        raise unreadable(term[0])


def make_element(sort: z3.SortRef, index: int) -> z3.ExprRef:
    """A value such as `S!val!0`, which Z3 tells from all others. Only its models
    make these."""
    solver = make_solver(sort.ctx)
    solver.add(z3.Distinct([z3.FreshConst(sort) for _ in range(index + 2)]))
    solver.check()
    universe = solver.model().get_universe(sort)
    return next(value for value in universe if str(value).endswith(f"!{index}"))


def is_number(term: SExpr) -> bool:
    digits = term[1] if isinstance(term, list) and term[:-1] == ["-"] else term
    return isinstance(digits, str) and digits[0].isdigit()


def unreadable(part: SExpr) -> Error:
    shown = abbreviate(part, 80)
    return Error(f"z3py has no form for '{shown}'; the result has the witness as text")
