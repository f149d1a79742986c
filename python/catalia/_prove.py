"""Claims about recursive functions, proved by induction."""

from collections.abc import Sequence
from dataclasses import dataclass

import z3

from catalia._answer import Answer
from catalia._confirm import confirm_counterexample
from catalia._process import Error, Job
from catalia._result import Result, check_flags, limit
from catalia._writer import Script, as_formula


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class ProofResult(Result):
    """The result for a claim's negation, so `unsat` is a proof. It is true in a
    condition only then."""

    #: If the claim is false: values of its constants and uninterpreted functions.
    counterexample: z3.ModelRef | None = None

    @property
    def proved(self) -> bool:
        return bool(self.verdict == z3.unsat)

    def __bool__(self) -> bool:
        return self.proved

    def __repr__(self) -> str:
        if self.counterexample is not None:
            return f"<counterexample: {self.counterexample}>"
        return "<proved>" if self.proved else f"<unknown: {self.reason}>"


def prove(
    claim: z3.BoolRef,
    *,
    axioms: Sequence[z3.BoolRef] = (),
    timeout: float | None = None,
    flags: Sequence[str] = (),
) -> ProofResult:
    """Proves that `claim` follows from `axioms`, for all values of its constants.

    It may call functions that `z3.RecAddDefinition` has defined. `timeout` is in
    seconds. `flags` are those of the `catalia` command.
    """
    if not z3.is_bool(claim):
        raise Error(f"'{claim}' is not a formula")
    # The outer variables become constants, so that a counterexample has them.
    while z3.is_quantifier(claim) and claim.is_forall():
        claim = open_quantifier(claim, axioms)
    script = Script(claim.ctx)
    for axiom in axioms:
        script.add(as_formula(axiom, claim.ctx))
    # With `assert`, a simple claim would be read as a Horn clause.
    script.add(claim, command="assert-not")
    answer = Answer(Job(), script, "ALL", [*limit(timeout), *check_flags(flags)])
    is_false = answer.result.verdict == z3.sat
    if is_false:
        confirm_counterexample(answer)
    model = answer.model(answer.meanings()) if is_false else None
    return ProofResult(**vars(answer.result), counterexample=model)


def open_quantifier(
    claim: z3.QuantifierRef, axioms: Sequence[z3.BoolRef]
) -> z3.BoolRef:
    """Each variable becomes the constant of its name, unless that is in use."""
    script = Script(claim.ctx)
    for formula in [*axioms, claim]:
        script.add(as_formula(formula, claim.ctx))
    used = {symbol.get_id() for symbol in script.declared.values()}
    constants = []
    for position in range(claim.num_vars()):
        constant = z3.Const(claim.var_name(position), claim.var_sort(position))
        if constant.decl().get_id() in used:
            constant = z3.FreshConst(constant.sort(), str(constant))
        used.add(constant.decl().get_id())
        constants.append(constant)
    return z3.substitute_vars(claim.body(), *reversed(constants))
