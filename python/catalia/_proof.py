"""A derivation as the proof term that Spacer would give:

    mp(hyper-res(asserted(clause), premise, ..., query!0(values)),
       asserted(Implies(query!0(values), False)), False)

Each premise is a `hyper-res` term too, whose last child is its fact.
"""

import z3

from catalia._sexpr import Step


def borrow_proof_rules(
    ctx: z3.Context, premise_counts: set[int]
) -> dict[tuple[int, int], z3.FuncDeclRef]:
    """Z3's proof rules, by their kind and arity.

    Z3's interface cannot make them. So Spacer refutes a toy system whose rules
    have these numbers of premises, and they are taken from its proof.
    """
    toy = z3.Fixedpoint(ctx=ctx)
    toy.set(engine="spacer")
    for simplification in [
        "slice",
        "inline_linear",
        "inline_eager",
        "subsumption_checker",
    ]:
        toy.set(f"xform.{simplification}", False)
    x = z3.Int("x", ctx)
    toy.declare_var(x)
    body = [x > 0]
    for count in [0, *sorted(premise_counts - {0})]:
        head = z3.Function(f"toy!{count}", x.sort(), z3.BoolSort(ctx))
        toy.register_relation(head)
        toy.rule(head(x), body[:count] if count else body)
        body = [head(x + offset) for offset in range(max(premise_counts))]
    toy.query(head(x))
    proof = toy.get_answer()
    rules = {}
    seen = set()
    stack = [proof]
    while stack:
        node = stack.pop()
        if not z3.is_bool(node) and node.get_id() not in seen:
            seen.add(node.get_id())
            rules[node.decl().kind(), node.num_args()] = node.decl()
            stack += node.children()
    return rules


def build_proof(
    clauses: list[z3.BoolRef],
    steps: list[Step],
    facts: list[z3.BoolRef],
    values: list[z3.ExprRef],
) -> z3.ExprRef:
    """`values` are those of the variables of the last step's clause."""
    ctx = clauses[0].ctx
    rules = borrow_proof_rules(ctx, {len(step.premises) for step in steps})

    def apply(kind: int, *arguments: z3.ExprRef) -> z3.ExprRef:
        return rules[kind, len(arguments)](*arguments)

    sorts = [value.sort() for value in values]
    goal = z3.Function("query!0", *sorts, z3.BoolSort(ctx))(*values)
    nodes: list[z3.ExprRef] = []
    for step, fact in zip(steps, [*facts, goal], strict=True):
        clause = apply(z3.Z3_OP_PR_ASSERTED, clauses[step.clause])
        premises = [nodes[premise] for premise in step.premises]
        nodes.append(apply(z3.Z3_OP_PR_HYPER_RESOLVE, clause, *premises, fact))
    false = z3.BoolVal(False, ctx)
    denial = apply(z3.Z3_OP_PR_ASSERTED, z3.Implies(goal, false))
    return apply(z3.Z3_OP_PR_MODUS_PONENS, nodes[-1], denial, false)
