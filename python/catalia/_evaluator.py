"""Asks z3py for small computations, whatever the caller's parameters are."""

import z3

#: Bounds Z3's rewriter, which may unfold a recursive function for ever.
MOST_STEPS = 300_000


def make_solver(ctx: z3.Context) -> z3.Solver:
    """A solver for its model's sake."""
    solver = z3.SimpleSolver(ctx)
    solver.set(model=True, rlimit=0, timeout=2**32 - 1)
    return solver


def has_proofs(ctx: z3.Context) -> bool:
    try:
        z3.Goal(proofs=True, ctx=ctx)
    except z3.Z3Exception:
        return False
    return True


class Evaluator:
    def __init__(self, ctx: z3.Context) -> None:
        # With proofs, the rewriter enters both branches of an `If`, so no recursion
        # ends. Z3 then copies the terms, with their definitions, to another context.
        self._other = z3.Context(proof=False) if has_proofs(ctx) else None

    def __call__(self, term: z3.ExprRef) -> z3.ExprRef | None:
        """Computes what it can, and leaves unspecified values as they are. Returns
        None if that takes too long."""
        term = term.translate(self._other) if self._other else term
        try:
            return z3.simplify(term, max_steps=MOST_STEPS, expand_store_eq=True)
        except z3.Z3Exception:
            return None
