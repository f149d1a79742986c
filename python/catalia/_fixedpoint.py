"""Catalia in the shape of `z3.Fixedpoint`."""

import dataclasses
import itertools
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import z3

from catalia import _sexpr
from catalia._answer import Statistics
from catalia._commands import find_relations
from catalia._confirm import find_signs
from catalia._process import Error
from catalia._reader import Definition
from catalia._result import Result
from catalia._session import HELP, Session, flatten, make_vector
from catalia._writer import Script, as_formula

RULE = re.compile(r"^\(rule\s", re.MULTILINE)


class Rule(NamedTuple):
    formula: z3.BoolRef
    name: str | None = None


def make_arguments(relation: z3.FuncDeclRef) -> list[z3.ExprRef]:
    return [z3.FreshConst(relation.domain(i), "x") for i in range(relation.arity())]


def for_all(variables: list[z3.ExprRef], body: z3.BoolRef) -> z3.BoolRef:
    return z3.ForAll(variables, body) if variables else body


def conjoin(formulas: Sequence[object], ctx: z3.Context) -> z3.BoolRef:
    parts = [as_formula(formula, ctx) for formula in formulas]
    if len(parts) > 1:
        return z3.And(parts)
    return parts[0] if parts else z3.BoolVal(True, ctx)


class Fixedpoint:
    """Rules and queries, with the methods of `z3.Fixedpoint`.

    As in Z3, `sat` means that the query can be derived, and `unsat` that an
    invariant excludes it. Either has been checked.
    """

    def __init__(self, fixedpoint: None = None, ctx: z3.Context | None = None) -> None:
        if fixedpoint is not None:
            raise Error("Z3's own handle cannot be used; give a context as 'ctx='")
        self.ctx = ctx or z3.main_ctx()
        self.vars: list[z3.ExprRef] = []
        self._relations: dict[int, z3.FuncDeclRef] = {}
        self._rules: list[Rule] = []
        self._assertions: list[Rule] = []
        self._covers: list[Rule] = []
        self._session = Session()
        #: The clauses of the latest query.
        self._asked: list[Rule] = []

    # Parameters

    def set(self, *args: object, **keys: object) -> None:
        """Takes Z3's parameters, and `catalia.X` for the flag `--X`."""
        self._session.set(args, keys)

    def help(self) -> None:
        print(HELP)

    def param_descrs(self) -> z3.ParamDescrsRef:
        """Z3's own parameters, all of which `set` accepts."""
        return z3.Fixedpoint(ctx=self.ctx).param_descrs()

    def set_predicate_representation(self, f: object, *representations: object) -> None:
        """Has no effect: only Z3's Datalog engine keeps relations in tables."""

    # Rules

    def declare_var(self, *vars: object) -> None:
        self.vars += flatten(vars)

    def abstract(self, fml: z3.BoolRef, is_forall: bool = True) -> z3.BoolRef:
        bind = z3.ForAll if is_forall else z3.Exists
        return bind(self.vars, fml) if self.vars else fml

    def register_relation(self, *relations: object) -> None:
        relation: Any
        for relation in flatten(relations):
            if (
                not z3.is_func_decl(relation)
                or relation.kind() != z3.Z3_OP_UNINTERPRETED
                or relation.range().kind() != z3.Z3_BOOL_SORT
                or relation.ctx is not self.ctx
            ):
                raise Error(f"'{relation}' is no z3.Function to Bool of this context")
            self._relations[relation.get_id()] = relation

    def _make_rule(self, head: object, body: object, name: object) -> Rule:
        formula = conjoin([head], self.ctx)
        if body is not None:
            formula = z3.Implies(conjoin(flatten([body]), self.ctx), formula)
        return Rule(self.abstract(formula), None if name in (None, "") else str(name))

    def add_rule(
        self, head: z3.BoolRef, body: object = None, name: str | None = None
    ) -> None:
        self._rules.append(self._make_rule(head, body, name))

    rule = add_rule

    def fact(self, head: z3.BoolRef, name: str | None = None) -> None:
        self.add_rule(head, None, name)

    def update_rule(self, head: z3.BoolRef, body: object, name: str | None) -> None:
        """Replaces the rule of this name, or else adds it."""
        new = self._make_rule(head, body, name)
        names = [rule.name for rule in self._rules]
        if new.name and new.name in names:
            self._rules[names.index(new.name)] = new
        else:
            self._rules.append(new)

    def assert_exprs(self, *args: object) -> None:
        """An assertion counts as one more clause."""
        self._assertions += [self._make_rule(a, None, None) for a in flatten(args)]

    add = append = insert = assert_exprs

    def __iadd__(self, fml: object) -> "Fixedpoint":
        self.add(fml)
        return self

    def add_cover(
        self, level: int, predicate: z3.FuncDeclRef, property: z3.BoolRef
    ) -> None:
        """At level -1, claims an invariant, with `Var(i)` for argument `i`.

        Z3 trusts it. Catalia proves it along with each query, and raises an error
        if it refutes it. Other levels are Spacer's own, and are ignored.
        """
        if level == -1:
            arguments = make_arguments(predicate)
            claim = z3.substitute_vars(property, *arguments)
            formula = for_all(arguments, z3.Implies(predicate(*arguments), claim))
            self._covers.append(Rule(formula))

    # Text

    def parse_string(self, s: str) -> z3.AstVector:
        """Adds the rules and assertions of a script, and returns its queries."""
        loader = z3.Fixedpoint(ctx=self.ctx)
        queries = loader.parse_string(s)
        rules, assertions = list(loader.get_rules()), list(loader.get_assertions())
        # Z3 tells neither its relations nor the names of its rules, but it prints
        # the names, and writing the formulas finds the relations that they use.
        text = str(loader.sexpr()) if rules else ""
        printed = [_sexpr.read(text, m.start())[0] for m in RULE.finditer(text)]
        for formula, (_, rule) in zip(rules, printed, strict=True):
            is_named = rule[0] == "!" and rule[-2] == ":named"
            self._rules.append(Rule(formula, rule[-1].strip("|") if is_named else None))
        self._assertions += map(Rule, assertions)
        script = Script(self.ctx)
        for formula in [*rules, *assertions, *queries]:
            script.add(formula)
        for symbol in script.declared.values():
            if symbol.range().kind() == z3.Z3_BOOL_SORT:
                self.register_relation(symbol)
        self.register_relation(find_relations(s, self.ctx))
        return queries

    def parse_file(self, f: str | os.PathLike[str]) -> z3.AstVector:
        try:
            return self.parse_string(Path(f).read_text("utf-8-sig", "replace"))
        except OSError as error:
            raise Error(f"cannot read '{f}': {error.strerror}") from None

    def get_rules(self) -> z3.AstVector:
        return make_vector([rule.formula for rule in self._rules], self.ctx)

    def get_assertions(self) -> z3.AstVector:
        return make_vector([rule.formula for rule in self._assertions], self.ctx)

    def to_string(self, queries: Sequence[z3.BoolRef]) -> str:
        printer = z3.Fixedpoint(ctx=self.ctx)
        printer.register_relation(list(self._relations.values()))
        for formula, name in self._rules:
            printer.add_rule(formula, name=name)
        printer.add(self.get_assertions())
        return str(printer.to_string(queries))

    def sexpr(self) -> str:
        return self.to_string([])

    def __repr__(self) -> str:
        return self.sexpr()

    # Queries

    def query(self, *query: object) -> z3.CheckSatResult:
        """Takes a conjunction of formulas, or relations of which any may hold."""
        parts: list[Any] = flatten(query)
        if parts and z3.is_func_decl(parts[0]):
            self.register_relation(parts)
            calls = [(relation, make_arguments(relation)) for relation in parts]
            goals = [for_all(xs, z3.Not(relation(*xs))) for relation, xs in calls]
        else:
            goal = conjoin(parts, self.ctx)
            if self._denies_relation(goal):
                raise Error("a query cannot ask that a relation is not derived")
            goals = [self.abstract(z3.Not(goal))]
        self._asked = [*self._rules, *self._assertions, *map(Rule, goals)]
        answer = self._session.solve(self._write)
        if not self._session.has(z3.unsat):
            return self.result().verdict
        last = answer.steps[-1]
        # The query `False` asks just whether some rule is violated.
        asks_false = all(part is False or z3.is_false(part) for part in parts)
        if last.clause >= len(self._asked):
            fact = answer.facts[last.premises[0]]
            problem = f"a cover is false: it excludes {fact}, which is derivable"
        elif last.clause < len(self._asked) - len(goals) and not asks_false:
            problem = (
                "a rule that concludes no relation is violated, which does not "
                f"answer the query: {self._asked[last.clause][0]}"
            )
        else:
            return self.result().verdict
        self._session.answer = None
        raise Error(problem)

    def _denies_relation(self, goal: z3.BoolRef) -> bool:
        """Whether a relation stands under a negation. The clause that denies such a
        goal would derive that relation."""
        work = [(goal, True)]
        seen = set()
        while work:
            term, is_positive = work.pop()
            if (term.get_id(), is_positive) in seen:
                continue
            seen.add((term.get_id(), is_positive))
            if z3.is_app(term) and term.decl().get_id() in self._relations:
                if not is_positive:
                    return True
                continue
            parts = term.children()
            signs = [True] if z3.is_quantifier(term) else find_signs(term)
            for part, sign in itertools.zip_longest(parts, signs):
                for each in (True, False) if sign is None else (sign,):
                    work.append((part, each == is_positive))
        return False

    def query_from_lvl(self, lvl: int, *query: object) -> z3.CheckSatResult:
        return self.query(*query)

    def _write(self) -> Script:
        script = Script(self.ctx)
        for formula, name in self._asked + self._covers:
            script.add(formula, name)
        # An unregistered Bool constant would read as a relation that never holds.
        for symbol in script.declared.values():
            if symbol.get_id() not in self._relations:
                raise Error(
                    f"'{symbol}' is neither a registered relation nor a variable; "
                    "call register_relation or declare_var before it is used"
                )
        return script

    def interrupt(self) -> None:
        """Makes the running query return `unknown`. Any thread may call it."""
        self._session.interrupt()

    # Answers

    def result(self) -> Result:
        """The latest answer, with its certificate and Coq file."""
        result = self._session.result()
        # A query can be derived if the clauses that deny it have no model.
        mirrored = z3.CheckSatResult(-result.verdict.r)
        return dataclasses.replace(result, verdict=mirrored)

    def _meanings(self) -> list[tuple[z3.FuncDeclRef, Definition]]:
        found = self._session.require(z3.sat, "model").meanings()
        defined = {relation.get_id() for relation, _ in found}
        false = z3.BoolVal(False, self.ctx)
        return found + [
            (relation, Definition(make_arguments(relation), false))
            for key, relation in self._relations.items()
            if key not in defined
        ]

    def get_model(self) -> z3.ModelRef:
        """After `unsat`: an interpretation of every registered relation."""
        return self._session.require(z3.sat, "model").model(self._meanings())

    def get_answer(self) -> z3.ExprRef:
        """After `unsat`, the relations' definitions. After `sat`, a proof term."""
        if not self._session.has(z3.sat):
            return self._session.require(z3.unsat, "answer").proof()
        equations = [
            for_all(meaning.parameters, relation(*meaning.parameters) == meaning.body)
            for relation, meaning in self._meanings()
        ]
        return conjoin(equations, self.ctx)

    def get_cover_delta(self, level: int, predicate: z3.FuncDeclRef) -> z3.BoolRef:
        """After `unsat`, level -1 has the definition, with `Var(i)` for argument
        `i`. Nothing is known otherwise, which is `True`."""
        if predicate.get_id() not in self._relations:
            raise Error(f"'{predicate}' is not a registered relation")
        if level != -1 or not self._session.has(z3.sat):
            return z3.BoolVal(True, self.ctx)
        meaning = next(found for p, found in self._meanings() if p.eq(predicate))
        return meaning.with_variables()

    def get_num_levels(self, predicate: z3.FuncDeclRef) -> int:
        return 0

    def get_ground_sat_answer(self) -> z3.BoolRef:
        """After `sat`: the conjunction of the derived facts, the last first."""
        facts = self._session.require(z3.unsat, "trace").facts
        return z3.And(*reversed(facts), self.ctx)

    def _trace(self) -> list[Rule]:
        steps = self._session.require(z3.unsat, "trace").steps
        return [self._asked[step.clause] for step in reversed(steps)]

    def get_rules_along_trace(self) -> z3.AstVector:
        """After `sat`: the query, and then the rule of each fact, the last first."""
        return make_vector([rule.formula for rule in self._trace()], self.ctx)

    def get_rule_names_along_trace(self) -> list[str]:
        return [rule.name or "<null>" for rule in self._trace()]

    def statistics(self) -> Statistics:
        return self._session.statistics()

    def reason_unknown(self) -> str:
        return self._session.reason_unknown() or "ok"
