"""Writes z3py's formulas as an SMT-LIB script.

Z3's own printer is not used, because its text can mean something else than the
formula: a bound variable or a `let` can capture a constant of the same name.
Here every symbol, sort and variable gets a name of its own, which is the user's
where that is free. The tables of names then take a witness back to the user's
own declarations.

The walk uses Z3's C interface, which is several times faster than z3py's classes.
"""

import ctypes
import itertools
import re
from collections.abc import Container
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import z3

from catalia._process import Error
from catalia._recursion import Bodies
from catalia._reserved import RESERVED_SORTS, RESERVED_SYMBOLS
from catalia._sexpr import spell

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


@dataclass
class Assertion:
    """A formula, and the names of its variables, no two of which are the same."""

    formula: z3.ExprRef
    #: By the de Bruijn index.
    free: dict[int, Variable] = field(default_factory=dict)
    #: By the id of the quantifier.
    bound: dict[int, list[str]] = field(default_factory=dict)
    names: set[str] = field(default_factory=set)


def as_formula(value: Any, ctx: z3.Context) -> z3.BoolRef:
    if isinstance(value, bool):
        return z3.BoolVal(value, ctx)
    if not z3.is_bool(value) or value.ctx is not ctx:
        raise Error(f"'{value}' is not a formula of the solver's context")
    return value


def spell_literal(term: z3.ExprRef) -> str:
    """Z3's own text would depend on options such as `pp.decimal`."""
    if z3.is_true(term) or z3.is_false(term):
        return "true" if z3.is_true(term) else "false"
    if z3.is_bv_value(term):
        return f"(_ bv{term.as_string()} {term.size()})"
    if z3.is_int_value(term) or z3.is_rational_value(term):
        number = z3.Z3_get_numeral_string(term.ctx_ref(), term.as_ast())
        text, _, divisor = number.removeprefix("-").partition("/")
        text += "" if term.is_int() else ".0"
        text = f"(/ {text} {divisor}.0)" if divisor else text
        return f"(- {text})" if number.startswith("-") else text
    if z3.is_string_value(term):
        length = z3.Z3_get_string_length(term.ctx_ref(), term.as_ast())
        codes = (ctypes.c_uint * length)()
        z3.Z3_get_string_contents(term.ctx_ref(), term.as_ast(), length, codes)
        letters = (
            chr(code)
            if 32 <= code < 127 and chr(code) not in '"\\'
            else f"\\u{{{code:x}}}"
            for code in codes
        )
        return f'"{"".join(letters)}"'
    raise Error(f"the constant '{term.sexpr()}' is not supported")


class Script:
    """Declarations, then one line for each assertion."""

    def __init__(self, ctx: z3.Context) -> None:
        self.ctx = ctx
        self.assertions: list[Assertion] = []
        self.sorts: dict[str, z3.SortRef] = {}
        self.symbols: dict[str, z3.FuncDeclRef] = {}
        #: By the name of the constructor.
        self.testers: dict[str, z3.FuncDeclRef] = {}
        #: The uninterpreted symbols, which a model may define.
        self.declared: dict[str, z3.FuncDeclRef] = {}
        self._taken = set(RESERVED_SYMBOLS)
        self._variable_names: set[str] = set()
        self._numbers = itertools.count(1)
        #: By Z3's id. `_written` and the tables keep those from being reused.
        self._spellings: dict[int, str] = {}
        self._sort_commands: list[str] = []
        self._datatype_commands: list[str] = []
        self._declarations: list[str] = []
        self._undefined: list[z3.FuncDeclRef] = []
        self._definitions: list[tuple[str, str]] = []
        self._assertion_commands: list[str] = []
        #: The assertions and bodies so far. The last is being written.
        self._written: list[Assertion] = []

    @property
    def formulas(self) -> list[z3.BoolRef]:
        return [assertion.formula for assertion in self.assertions]

    @cached_property
    def _bodies(self) -> Bodies:
        return Bodies(self.ctx)

    def add(
        self, formula: z3.BoolRef, name: str | None = None, command: str = "assert"
    ) -> None:
        """De Bruijn variables that are free count as universal."""
        assertion = Assertion(formula)
        self.assertions.append(assertion)
        self._written.append(assertion)
        text = self._write(formula.as_ast(), [])
        text = self._bind("forall", list(assertion.free.values()), text)
        if name:
            text = f"(! {text} :named {self._claim(name)})"
        self._assertion_commands.append(f"({command} {text})")
        while self._undefined:
            self._define(self._undefined.pop())

    def uses(self, symbol: z3.FuncDeclRef) -> bool:
        return symbol.get_id() in self._spellings

    def text(self, logic: str) -> str:
        lines = [f"(set-logic {logic})", *self._sort_commands]
        lines += [*self._datatype_commands, *self._declarations]
        if self._definitions:
            heads, bodies = map(" ".join, zip(*self._definitions, strict=True))
            lines.append(f"(define-funs-rec ({heads}) ({bodies}))")
        return "\n".join([*lines, *self._assertion_commands, "(check-sat)\n"])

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

    def _name_variable(self, wanted: str) -> str:
        name = self._choose(wanted, self._taken, self._written[-1].names)
        self._written[-1].names.add(name)
        self._variable_names.add(name)
        return name

    def _name_symbol(self, decl: z3.FuncDeclRef) -> str:
        if decl.get_id() in self._spellings:
            raise Error(f"a datatype has '{decl}' twice, and Z3 takes both for one")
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
            getter = sort.accessor(index, position)
            parts.append(f"({self._name_symbol(getter)} {self._sort(getter.range())})")
        return f"({' '.join(parts)})"

    def _operator(self, decl: z3.FuncDeclRef) -> str:
        """Spells what is applied, and declares it if need be."""
        kind = decl.kind()
        domain = [self._sort(decl.domain(i)) for i in range(decl.arity())]
        result = self._sort(decl.range())
        if decl.get_id() in self._spellings:
            return self._spellings[decl.get_id()]
        if kind == z3.Z3_OP_UNINTERPRETED:
            # A model's `S!val!0` is one. Z3 knows that it differs from `S!val!1`.
            if decl.params():
                raise Error(f"Z3's own symbol '{decl}' is not supported")
            name = self._name_symbol(decl)
            self.declared[name] = decl
            signature = f"({' '.join(domain)}) {result}"
            self._declarations.append(f"(declare-fun {name} {signature})")
            return name
        if kind == z3.Z3_OP_RECURSIVE:
            self._undefined.append(decl)
            return self._name_symbol(decl)
        if kind in (z3.Z3_OP_DT_CONSTRUCTOR, z3.Z3_OP_DT_ACCESSOR):
            raise Error(f"'{decl}' is of a datatype that a later one has replaced")
        if kind in (z3.Z3_OP_DT_IS, z3.Z3_OP_DT_RECOGNISER):
            return f"(_ is {self._operator(decl.params()[0])})"
        if kind == z3.Z3_OP_DT_UPDATE_FIELD:
            return f"(_ update-field {self._operator(decl.params()[0])})"
        if kind == z3.Z3_OP_CONST_ARRAY:
            return f"(as const {result})"
        if kind == z3.Z3_OP_SEQ_EMPTY:
            return f"(as seq.empty {result})"
        if not domain:
            return spell_literal(decl())
        name = "ite" if kind == z3.Z3_OP_ITE else decl.name()
        if name in self.symbols:
            raise Error(f"'{name}' is both a symbol of yours and an operator of Z3")
        self._taken.add(name)
        if not all(isinstance(index, int | str) for index in decl.params()):
            raise Error(f"the operator '{name}' is not supported")
        indices = " ".join(map(str, decl.params()))
        return f"(_ {name} {indices})" if indices else str(name)

    def _define(self, function: z3.FuncDeclRef) -> None:
        body = self._bodies.find(function)
        self._written.append(Assertion(body))
        scope = [
            Variable(self._name_variable(f"x{position}"), function.domain(position))
            for position in range(function.arity())
        ]
        head = f"{self._operator(function)} {self._binders(scope)}"
        text = self._write(body.as_ast(), scope[::-1])
        if self._written[-1].free:
            raise Error(f"the definition of '{function}' has a free z3.Var")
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
        positions = range(formula.num_vars())
        bound = self._written[-1].bound
        if formula.get_id() not in bound:
            wanted = (str(formula.var_name(position)) for position in positions)
            bound[formula.get_id()] = list(map(self._name_variable, wanted))
        sorts = map(formula.var_sort, positions)
        own = list(map(Variable, bound[formula.get_id()], sorts))
        # Patterns and weights only guide Z3's search.
        body = self._write(formula.body().as_ast(), scope + own)
        return self._bind("forall" if formula.is_forall() else "exists", own, body)

    def _variable(self, node: Any, scope: list[Variable]) -> str:
        context, free = self.ctx.ref(), self._written[-1].free
        index = z3.Z3_get_index_value(context, node) - len(scope)
        if index >= 0 and index not in free:
            sort = z3.ExprRef(node, self.ctx).sort()
            free[index] = Variable(self._claim("x"), sort)
        variable = free[index] if index >= 0 else scope[-1 - index - len(scope)]
        if z3.Z3_get_sort(context, node).value != variable.sort.ast.value:
            raise Error(f"'{z3.ExprRef(node, self.ctx)}' is used with two sorts")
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
