"""Evaluates a counterexample or a derivation on the caller's own formulas.

The solver checks a witness against the text that the writer made, so it cannot see
a fault of the writer. Here z3py computes with the formulas themselves. A witness
is rejected only if that ends in the wrong truth value. An unspecified value or a
quantifier can leave the evaluation undecided, which is no objection.
"""

import textwrap
from collections.abc import Callable, Sequence

import z3

from catalia import _walk
from catalia._answer import LONGEST_NOTE, Answer
from catalia._evaluator import Evaluator
from catalia._process import Error
from catalia._reader import Definition
from catalia._writer import Assertion

#: The values of bound variables, the innermost first.
Scope = tuple[z3.ExprRef, ...]


def confirm_counterexample(answer: Answer) -> None:
    """The script's last formula is the claim, and the others are axioms."""
    meanings = {symbol.get_id(): meaning for symbol, meaning in answer.meanings()}

    def define(call: z3.ExprRef) -> z3.ExprRef:
        meaning = meanings.get(call.decl().get_id())
        return meaning(*call.children()) if meaning else call

    evaluate = Evaluator(answer.script.ctx)
    *axioms, claim = answer.script.formulas
    if z3.is_true(evaluate(interpret(claim, define))):
        raise disagreement("the counterexample satisfies", claim)
    for axiom in axioms:
        if z3.is_false(evaluate(interpret(axiom, define))):
            raise disagreement("the counterexample violates", axiom)


def confirm_derivation(answer: Answer) -> None:
    facts = [*answer.facts, z3.BoolVal(False, answer.script.ctx)]
    relations = [fact.decl() for fact in facts]
    keys = [relation.get_id() for relation in relations]
    arguments = [fact.children() for fact in facts]
    tests: dict[tuple[int, ...], StepTest] = {}
    evaluate = Evaluator(answer.script.ctx)
    for index, step in enumerate(answer.steps):
        clause = answer.script.assertions[step.clause]
        involved = [index, *step.premises]
        shape = (step.clause, *(keys[i] for i in involved))
        if shape not in tests:
            tests[shape] = StepTest(clause, [relations[i] for i in involved], evaluate)
        given = [argument for i in involved for argument in arguments[i]]
        if tests[shape].fails(given, answer.values(step)):
            reason = f"step {index + 1} of the derivation does not follow from"
            raise disagreement(reason, clause.formula)


def disagreement(reason: str, formula: z3.BoolRef) -> Error:
    shown = textwrap.shorten(str(formula), LONGEST_NOTE)
    return Error(
        f"z3py finds that {reason} {shown}\n"
        "note: this is a bug in Catalia or in Z3, so there is no verdict"
    )


class StepTest:
    """Tests the steps that use one clause with the same relations.

    A step is right if its instance of the clause is false whenever the premises
    hold and the derived fact does not. Two such worlds are tried: in one only the
    premises hold, and in the other all but the fact. The first finds a premise that
    the clause does not ask for, the second a fact that it does not give.
    """

    def __init__(
        self,
        clause: Assertion,
        relations: Sequence[z3.FuncDeclRef],
        evaluate: Evaluator,
    ) -> None:
        """`relations` has that of the derived fact, then those of the premises."""
        ctx = clause.formula.ctx
        atoms = [
            relation(
                *(z3.FreshConst(relation.domain(i)) for i in range(relation.arity()))
            )
            for relation in relations
        ]
        fact, *premises = atoms

        def is_premise(atom: z3.BoolRef) -> z3.BoolRef:
            return z3.Or(*(is_same(atom, premise) for premise in premises), ctx)

        def decide(call: z3.ExprRef) -> z3.ExprRef:
            if call.get_id() in variables or not z3.is_bool(call):
                return call
            return z3.If(is_first, is_premise(call), z3.Not(is_same(call, fact)))

        instance, self._variables = instantiate(clause)
        variables = {variable.get_id() for variable in self._variables.values()}
        is_first = z3.FreshBool(ctx=ctx)
        either = interpret(instance, decide)
        worlds = (z3.BoolVal(world, ctx) for world in (True, False))
        holds = [z3.substitute(either, (is_first, world)) for world in worlds]
        parameters = [argument for atom in atoms for argument in atom.children()]
        parameters += self._variables.values()
        # There is no such world if a step repeats its premise.
        failure = z3.And(z3.Not(is_premise(fact)), z3.Or(holds))
        self._failure = Definition(parameters, failure).with_variables()
        self._evaluate = evaluate
        #: False once an evaluation has run out of steps.
        self._is_affordable = True

    def fails(self, arguments: list[z3.ExprRef], values: dict[str, z3.ExprRef]) -> bool:
        """Takes the arguments of all atoms, and the values of the variables."""
        if not self._is_affordable:
            return False
        chosen = [values.get(name, x) for name, x in self._variables.items()]
        outcome = self._evaluate(z3.substitute_vars(self._failure, *arguments, *chosen))
        self._is_affordable = outcome is not None
        return bool(z3.is_true(outcome))


def is_same(atom: z3.BoolRef, other: z3.BoolRef) -> z3.BoolRef:
    if not atom.decl().eq(other.decl()):
        return z3.BoolVal(False, atom.ctx)
    return z3.And(*map(z3.ExprRef.__eq__, atom.children(), other.children()), atom.ctx)


def rebuild(term: z3.ExprRef, parts: Sequence[z3.ExprRef]) -> z3.ExprRef:
    """The term with other arguments, or the quantifier with another body."""
    handles = (z3.Ast * len(parts))(*(part.as_ast() for part in parts))
    built = z3.Z3_update_term(term.ctx_ref(), term.as_ast(), len(parts), handles)
    return type(term)(built, term.ctx)


def interpret(
    root: z3.ExprRef, meaning: Callable[[z3.ExprRef], z3.ExprRef]
) -> z3.ExprRef:
    """Replaces each call of an uninterpreted symbol, the innermost first.

    A model's `eval` would do, but its work cannot be bounded."""
    done: dict[int, z3.ExprRef] = {}

    def visit(term: z3.ExprRef) -> _walk.Walk:
        key = term.get_id()
        if key not in done:
            parts = []
            for part in term.children():
                parts.append((yield (part,)))
            new = rebuild(term, parts) if parts else term
            is_call = z3.is_app_of(new, z3.Z3_OP_UNINTERPRETED)
            done[key] = meaning(new) if is_call else new
        return done[key]

    return _walk.run(visit, root)


def instantiate(clause: Assertion) -> tuple[z3.BoolRef, dict[str, z3.ExprRef]]:
    """Removes the quantifiers that act as an outer `forall`. Also returns the
    constant for each of their variables, by its name in the script."""
    constants: dict[str, z3.ExprRef] = {}
    done: dict[tuple[int, bool, int], z3.BoolRef] = {}
    # A scope is told by its identity, so all must stay alive.
    scopes: list[Scope] = []

    def constant(name: str, sort: z3.SortRef) -> z3.ExprRef:
        return constants.setdefault(name, z3.FreshConst(sort))

    def visit(term: z3.BoolRef, is_positive: bool, scope: Scope) -> _walk.Walk:
        key = term.get_id(), is_positive, id(scope)
        if key in done:
            return done[key]
        if z3.is_quantifier(term) and term.is_forall() == is_positive:
            names = clause.bound[term.get_id()]
            own = [constant(name, term.var_sort(i)) for i, name in enumerate(names)]
            scopes.append((*reversed(own), *scope))
            done[key] = yield term.body(), is_positive, scopes[-1]
        elif signs := find_signs(term):
            parts = []
            for part, sign in zip(term.children(), signs, strict=True):
                if sign is None:
                    parts.append(z3.substitute_vars(part, *scope))
                else:
                    parts.append((yield part, sign == is_positive, scope))
            done[key] = rebuild(term, parts)
        else:
            done[key] = z3.substitute_vars(term, *scope)
        return done[key]

    free = {index: constant(x.name, x.sort) for index, x in clause.free.items()}
    # The formula fills the places of indices that do not occur.
    outer = tuple(free.get(i, clause.formula) for i in range(max(free, default=-1) + 1))
    return _walk.run(visit, clause.formula, True, outer), constants


def find_signs(term: z3.BoolRef) -> list[bool | None]:
    """For each argument of a connective: True if the whole grows with it, False if
    it shrinks, and None if it may do either."""
    match term.decl().kind() if z3.is_app(term) else None:
        case z3.Z3_OP_AND | z3.Z3_OP_OR:
            return [True for _ in range(term.num_args())]
        case z3.Z3_OP_NOT:
            return [False]
        case z3.Z3_OP_IMPLIES:
            return [False, True]
        case z3.Z3_OP_ITE:
            return [None, True, True]
    return []
