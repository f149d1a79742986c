"""A witness that z3py refutes is an error. These tests break the writer to get one."""

import catalia
import pytest
import z3
from catalia._writer import Script


@pytest.fixture
def miswrite(monkeypatch):
    def replace(right, wrong):
        text = Script.text

        def changed(script, logic):
            assert right in text(script, logic)
            return text(script, logic).replace(right, wrong)

        monkeypatch.setattr(Script, "text", changed)

    return replace


@pytest.fixture
def double(lists):
    n, function = lists.n, z3.RecFunction("double", lists.int, lists.int)
    z3.RecAddDefinition(function, [n], z3.If(n <= 0, 101, 2 * function(n - 1)))
    return function


def test_a_counterexample_must_falsify_the_claim(lists, double, miswrite):
    miswrite("101", "0")
    with pytest.raises(catalia.Error, match=r"counterexample satisfies double\(n\)"):
        catalia.prove(double(lists.n) > 0, timeout=200)


def test_a_counterexample_must_satisfy_the_axioms(lists, miswrite):
    f = z3.Function("f", lists.int, lists.int)
    miswrite("101", "0")
    with pytest.raises(catalia.Error, match=r"counterexample violates f\(n\) == 101"):
        catalia.prove(f(lists.n) > 0, axioms=[f(lists.n) == 101], timeout=200)


#: Ways to say that `p` holds for the numbers above 101.
RULES = {
    "forall": lambda p, n: z3.ForAll([n], z3.Implies(n > 101, p(n))),
    "free": lambda p, n: z3.Implies(z3.Var(2, n.sort()) > 101, p(z3.Var(2, n.sort()))),
    "not exists": lambda p, n: z3.Not(z3.Exists([n], z3.And(n > 101, z3.Not(p(n))))),
    "siblings": lambda p, n: z3.And(
        z3.ForAll([n], z3.Implies(n > 200, p(n))),
        z3.ForAll([n], z3.Implies(n > 101, p(n))),
    ),
    "nested": lambda p, n: z3.ForAll(
        [n], z3.Implies(n > 0, z3.ForAll([n], z3.Implies(n > 101, p(n))))
    ),
}


@pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
def test_a_step_must_satisfy_its_constraint(lists, miswrite, rule):
    p = z3.Function("p", lists.int, lists.bool)
    solver = catalia.SolverFor("HORN", lists.ctx)
    solver.add(rule(p, lists.n))
    assert solver.check(z3.Not(p(102))) == z3.unsat
    miswrite("101", "0")
    with pytest.raises(catalia.Error, match="step 1 of the derivation does not follow"):
        solver.check(z3.Not(p(5)))
    for method in (solver.proof, solver.result, solver.unsat_core):
        with pytest.raises(catalia.Error):
            method()


@pytest.mark.parametrize(
    ("right", "wrong", "step"),
    [
        ("(* 2 ", "(* 0 ", 1),
        ("(p 404)", "(p 0)", 2),
        ("(not (p 404))", "(not (q 1))", 2),
    ],
    ids=["fact", "premise", "relation"],
)
def test_a_step_must_have_the_atoms_of_its_clause(
    lists, double, miswrite, right, wrong, step
):
    p, q = (z3.Function(name, lists.int, lists.bool) for name in "pq")
    rules = catalia.Fixedpoint(ctx=lists.ctx)
    rules.register_relation(p, q)
    rules.fact(q(1))
    rules.fact(p(0 if step == 2 else double(1)))
    goal = p(404 if step == 2 else 0)
    assert rules.query(goal) == z3.unsat
    miswrite(right, wrong)
    with pytest.raises(catalia.Error, match=f"step {step} of the derivation"):
        rules.query(goal)


def test_an_unspecified_value_is_no_objection(lists, miswrite):
    n, p = lists.n, z3.Function("p", lists.int, lists.bool)
    miswrite("(> (+ (head nil) (div n 0)) 0)", "(= n 1)")
    unspecified = lists.sort.head(lists.nil) + n / 0 > 0
    assert catalia.prove(z3.Not(unspecified), timeout=200).counterexample[n] == 1
    solver = catalia.SolverFor("HORN", lists.ctx)
    solver.add(z3.ForAll([n], z3.Implies(unspecified, p(n))), z3.Not(p(1)))
    assert solver.check() == z3.unsat


def test_an_endless_evaluation_is_no_objection(lists, miswrite):
    n, endless = lists.n, z3.RecFunction("endless", lists.int, lists.int)
    z3.RecAddDefinition(endless, [n], endless(n + 1))
    miswrite("(endless (+ x0 1))", "x0")
    assert catalia.prove(endless(n) != 4, timeout=200).counterexample[n] == 4
