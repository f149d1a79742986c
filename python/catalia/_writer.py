"""Writes z3py's formulas as an SMT-LIB script.

Z3's own printer is not used, because its text can mean something else than the
formula: a bound variable or a `let` can capture a constant of the same name.
Here every symbol, sort and variable gets a name of its own, which is the user's
where that is free. The tables of names then take a witness back to the user's
own declarations.

The walk uses Z3's C interface, which is several times faster than z3py's classes.
"""

import itertools
import re
from collections.abc import Container
from dataclasses import dataclass
from typing import Any

import z3

from catalia._operators import OPERATORS
from catalia._process import Error
from catalia._sexpr import spell

RESERVED_SYMBOLS = {
    *OPERATORS,
    *[
        "_",
        "!",
        "as",
        "let",
        "forall",
        "exists",
        "match",
        "par",
        "lambda",
        "true",
        "false",
        "const",
        "is",
        "if",
        "iff",
    ],
    *["implies", "xor", "distinct", "abs", "rem", "is_int"],
}
RESERVED_SORTS = {
    *[
        "_",
        "as",
        "par",
        "Bool",
        "Int",
        "Real",
        "Array",
        "BitVec",
        "String",
        "Seq",
        "Set",
        "RegEx",
    ]
}
#: A longer term is bound by `let`, so that shared terms cannot blow up the text.
LONGEST_INLINE_TERM = 400
#: Z3 spells these as SMT-LIB does.
PLAIN_SORTS = (z3.Z3_BOOL_SORT, z3.Z3_INT_SORT, z3.Z3_REAL_SORT, z3.Z3_BV_SORT)
#: What these give for no argument.
NEUTRAL = {"and": "true", "or": "false"}


@dataclass
class Variable:
    name: str
    sort: z3.SortRef
    is_used: bool = False


def as_formula(value: Any, ctx: z3.Context) -> z3.BoolRef:
    if isinstance(value, bool):
        return z3.BoolVal(value, ctx)
    if not z3.is_bool(value) or value.ctx is not ctx:
        raise Error(f"'{value}' is not a formula of the solver's context")
    return value


class Script:
    """Declarations, then one line for each assertion."""

    def __init__(self, ctx: z3.Context) -> None:
        self.ctx = ctx
        self.formulas: list[z3.BoolRef] = []
        self.sorts: dict[str, z3.SortRef] = {}
        self.symbols: dict[str, z3.FuncDeclRef] = {}
        #: By the name of the constructor.
        self.testers: dict[str, z3.FuncDeclRef] = {}
        #: The uninterpreted symbols, which a model may define.
        self.declared: dict[str, z3.FuncDeclRef] = {}
        self._taken = set(RESERVED_SYMBOLS)
        self._variable_names: set[str] = set()
        self._numbers = itertools.count(1)
        #: By Z3's id. The formulas and the tables keep those from being reused.
        self._spellings: dict[int, str] = {}
        self._sort_commands: list[str] = []
        self._datatype_commands: list[str] = []
        self._declarations: list[str] = []
        self._undefined: list[z3.FuncDeclRef] = []
        self._definitions: list[tuple[str, str]] = []
        self._assertions: list[str] = []
        self._free: dict[int, Variable] = {}
        self._bodies: z3.ModelRef | None = None

    def add(
        self, formula: z3.BoolRef, name: str | None = None, command: str = "assert"
    ) -> None:
        """De Bruijn variables that are free count as universal."""
        self.formulas.append(formula)
        self._free = {}
        text = self._write(formula.as_ast(), [])
        text = self._bind("forall", list(self._free.values()), text)
        if name:
            text = f"(! {text} :named {self._claim(name)})"
        self._assertions.append(f"({command} {text})")
        while self._undefined:
            self._define(self._undefined.pop())

    def text(self, logic: str) -> str:
        lines = [f"(set-logic {logic})", *self._sort_commands]
        lines += [*self._datatype_commands, *self._declarations]
        if self._definitions:
            heads, bodies = map(" ".join, zip(*self._definitions, strict=True))
            lines.append(f"(define-funs-rec ({heads}) ({bodies}))")
        return "\n".join([*lines, *self._assertions, "(check-sat)\n"])

    def _choose(self, wanted: str, *taken: Container[str]) -> str:
        # Solvers keep some beginnings for themselves, and bars cannot be quoted.
        stem = re.sub(r"^(?=[@.]|is-|$)|[|\\\x00-\x1f\x7f]", "_", wanted)
        name = spell(stem)
        while any(name in names for names in taken):
            name = spell(f"{stem}!{next(self._numbers)}")
        return name

    def _claim(self, wanted: str) -> str:
        name = self._choose(wanted, self._taken, self._variable_names)
        self._taken.add(name)
        return name

    def _name_variable(self, wanted: str, scope: list[Variable]) -> str:
        name = self._choose(wanted, self._taken, {outer.name for outer in scope})
        self._variable_names.add(name)
        return name

    def _name_symbol(self, decl: z3.FuncDeclRef) -> str:
        name = self._spellings[decl.get_id()] = self._claim(str(decl.name()))
        self.symbols[name] = decl
        return name

    def _sort(self, sort: z3.SortRef) -> str:
        kind = sort.kind()
        if sort.get_id() in self._spellings:
            return self._spellings[sort.get_id()]
        if kind == z3.Z3_ARRAY_SORT:
            index, element = sort.domain(), sort.range()
            # One with several indices is refused below.
            if sort.eq(z3.ArraySort(index, element)):
                return f"(Array {self._sort(index)} {self._sort(element)})"
        if kind == z3.Z3_SEQ_SORT:
            return "String" if sort.is_string() else f"(Seq {self._sort(sort.basis())})"
        if kind in PLAIN_SORTS:
            return str(sort.sexpr())
        if kind not in (z3.Z3_DATATYPE_SORT, z3.Z3_UNINTERPRETED_SORT):
            raise Error(f"the sort '{sort}' is not supported")
        name = self._choose(str(sort.name()), RESERVED_SORTS, self.sorts)
        self._spellings[sort.get_id()] = name
        self.sorts[name] = sort
        if kind == z3.Z3_UNINTERPRETED_SORT:
            self._sort_commands.append(f"(declare-sort {name} 0)")
        else:
            count = sort.num_constructors()
            cases = " ".join(self._constructor(sort, i) for i in range(count))
            self._datatype_commands.append(f"(declare-datatype {name} ({cases}))")
        return name

    def _constructor(self, sort: z3.DatatypeSortRef, index: int) -> str:
        constructor = sort.constructor(index)
        parts = [self._name_symbol(constructor)]
        self.testers[parts[0]] = sort.recognizer(index)
        for position in range(constructor.arity()):
            field = sort.accessor(index, position)
            parts.append(f"({self._name_symbol(field)} {self._sort(field.range())})")
        return f"({' '.join(parts)})"

    def _operator(self, decl: z3.FuncDeclRef) -> str:
        """Spells what is applied, and declares it if need be."""
        kind = decl.kind()
        domain = [self._sort(decl.domain(i)) for i in range(decl.arity())]
        result = self._sort(decl.range())
        if decl.get_id() in self._spellings:
            return self._spellings[decl.get_id()]
        if kind == z3.Z3_OP_UNINTERPRETED:
            name = self._name_symbol(decl)
            self.declared[name] = decl
            signature = f"({' '.join(domain)}) {result}"
            self._declarations.append(f"(declare-fun {name} {signature})")
            return name
        if kind == z3.Z3_OP_RECURSIVE:
            self._undefined.append(decl)
            return self._name_symbol(decl)
        if kind in (z3.Z3_OP_DT_IS, z3.Z3_OP_DT_RECOGNISER):
            return f"(_ is {self._operator(decl.params()[0])})"
        if kind == z3.Z3_OP_DT_UPDATE_FIELD:
            return f"(_ update-field {self._operator(decl.params()[0])})"
        if kind == z3.Z3_OP_CONST_ARRAY:
            return f"(as const {result})"
        if kind == z3.Z3_OP_SEQ_EMPTY:
            return f"(as seq.empty {result})"
        if not domain:
            return str(decl().sexpr())
        name = "ite" if kind == z3.Z3_OP_ITE else decl.name()
        if name in self.symbols:
            raise Error(f"'{name}' is both a symbol of yours and an operator of Z3")
        self._taken.add(name)
        if not all(isinstance(index, int | str) for index in decl.params()):
            raise Error(f"the operator '{name}' is not supported")
        indices = " ".join(map(str, decl.params()))
        return f"(_ {name} {indices})" if indices else str(name)

    def _define(self, function: z3.FuncDeclRef) -> None:
        if self._bodies is None:
            # Z3 shows the bodies of its recursive functions only in models.
            solver = z3.SimpleSolver(self.ctx)
            solver.set(model=True)
            solver.check()
            self._bodies = solver.model()
        if not any(function.eq(defined) for defined in self._bodies.decls()):
            raise Error(f"'{function}' has no definition; call z3.RecAddDefinition")
        body = self._bodies[function]
        body = body.else_value() if function.arity() else body
        scope: list[Variable] = []
        for position in range(function.arity()):
            name = self._name_variable(f"x{position}", scope)
            scope.append(Variable(name, function.domain(position)))
        head = f"{self._operator(function)} {self._binders(scope)}"
        text = self._write(body.as_ast(), scope[::-1])
        self._definitions.append((f"({head} {self._sort(function.range())})", text))

    def _binders(self, variables: list[Variable]) -> str:
        return f"({' '.join(f'({v.name} {self._sort(v.sort)})' for v in variables)})"

    def _bind(self, quantifier: str, variables: list[Variable], body: str) -> str:
        # z3py's `declare_var` binds every declared variable in every rule.
        used = [variable for variable in variables if variable.is_used]
        return f"({quantifier} {self._binders(used)} {body})" if used else body

    def _quantifier(self, formula: z3.QuantifierRef, scope: list[Variable]) -> str:
        if formula.is_lambda():
            raise Error(f"'{formula}' is a lambda, which is not supported")
        inner = list(scope)
        for position in range(formula.num_vars()):
            name = self._name_variable(str(formula.var_name(position)), inner)
            inner.append(Variable(name, formula.var_sort(position)))
        body = self._write(formula.body().as_ast(), inner)
        own = inner[len(scope) :]
        return self._bind("forall" if formula.is_forall() else "exists", own, body)

    def _variable(self, node: Any, scope: list[Variable]) -> str:
        index = z3.Z3_get_index_value(self.ctx.ref(), node) - len(scope)
        if index >= 0 and index not in self._free:
            sort = z3.ExprRef(node, self.ctx).sort()
            self._free[index] = Variable(self._claim("x"), sort)
        variable = self._free[index] if index >= 0 else scope[-1 - index - len(scope)]
        variable.is_used = True
        return variable.name

    def _write(self, root: Any, scope: list[Variable]) -> str:
        """`scope` has the bound variables, the innermost last."""
        context = self.ctx.ref()
        texts: dict[int, str] = {}
        lets: list[str] = []
        stack: list[tuple[Any, list[Any] | None]] = [(root, None)]
        while stack:
            node, arguments = stack.pop()
            if node.value in texts:
                continue
            if arguments is not None:
                text = self._apply(node, [texts[part.value] for part in arguments])
            elif (kind := z3.Z3_get_ast_kind(context, node)) == z3.Z3_VAR_AST:
                text = self._variable(node, scope)
            elif kind == z3.Z3_QUANTIFIER_AST:
                text = self._quantifier(z3.QuantifierRef(node, self.ctx), scope)
            else:
                count = z3.Z3_get_app_num_args(context, node)
                arguments = [z3.Z3_get_app_arg(context, node, i) for i in range(count)]
                stack.append((node, arguments))
                stack += [(part, None) for part in reversed(arguments)]
                continue
            if len(text) > LONGEST_INLINE_TERM and stack:
                name = self._claim("t")
                lets.append(f"(let (({name} {text})) ")
                text = name
            texts[node.value] = text
        return "".join(lets) + texts[root.value] + ")" * len(lets)

    def _apply(self, node: Any, arguments: list[str]) -> str:
        decl = z3.Z3_get_app_decl(self.ctx.ref(), node)
        key = z3.Z3_get_ast_id(self.ctx.ref(), decl)
        if key not in self._spellings:
            self._spellings[key] = self._operator(z3.FuncDeclRef(decl, self.ctx))
        name = self._spellings[key]
        return (
            f"({name} {' '.join(arguments)})" if arguments else NEUTRAL.get(name, name)
        )
