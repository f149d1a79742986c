"""What the stand-ins do that z3py does not, or does otherwise."""

import xml.etree.ElementTree as ElementTree

import catalia
import pytest
import z3


def test_folds_are_functions_of_the_callers_context(lists):
    models = []
    for _ in range(2):
        solver = lists.solver(catalia)
        both = lists.length(lists.xs, lists.m), lists.length(lists.xs, lists.n)
        solver.add(lists.deny(*both, lists.m != lists.n))
        solver.set("catalia.engine", "cata", "catalia.model_form", "full")
        assert solver.check() == z3.sat
        models.append(solver.model())
    for model in models:
        holds = [model.eval(lists.length(lists.of(1, 0), n)) for n in range(4)]
        assert list(map(z3.is_true, holds)) == [False, False, True, False]
    page = models[0]._repr_html_()
    assert page.count(":=") >= 2 and "length(" in page and "Var(" not in page


def test_clauses_may_call_recursive_functions(lists):
    size = z3.RecFunction("size", lists.sort, lists.int, lists.int)
    rest = size(lists.sort.tail(lists.xs), lists.n + 1)
    body = z3.If(lists.sort.is_nil(lists.xs), lists.n, rest)
    rules = lists.fixedpoint(catalia)
    goal = lists.length(lists.xs, lists.n), size(lists.xs, 10) == 12
    with pytest.raises(catalia.Error, match="'size' has no definition"):
        rules.query(*goal)
    z3.RecAddDefinition(size, [lists.xs, lists.n], body)
    assert rules.query(*goal) == z3.sat
    assert rules.get_ground_sat_answer().arg(0).eq(lists.length(lists.of(1, 0), 2))


def test_covers_are_proved_and_never_trusted(lists):
    rules = lists.fixedpoint(catalia)
    count = z3.Var(1, lists.int)
    rules.add_cover(-1, lists.length, count >= 0)
    rules.add_cover(2, lists.length, lists.false)
    assert rules.query(lists.false) == z3.unsat
    assert z3.is_false(rules.get_model().eval(lists.length(lists.nil, -1)))
    assert rules.query(lists.length(lists.xs, 2)) == z3.sat
    rules.add_cover(-1, lists.length, count != 1)
    with pytest.raises(catalia.Error, match=r"excludes length\(cons\(0, nil\), 1\)"):
        rules.query(lists.false)
    with pytest.raises(catalia.Error, match="not available"):
        rules.get_answer()


def test_rules_can_be_replaced_and_assertions_count(lists):
    rules = lists.fixedpoint(catalia)
    rules.update_rule(lists.length(lists.xs, 5), lists.length(lists.xs, 0), "longer")
    assert rules.query(lists.length(lists.xs, 1)) == z3.unsat
    rules.add(z3.Implies(lists.length(lists.xs, 5), lists.length(lists.xs, 1)))
    assert rules.query(lists.length(lists.xs, 1)) == z3.sat
    assert rules.result().verdict == z3.sat
    assert "(check-sat)" in rules.result().certificate()


def test_a_core_has_what_the_derivation_uses(lists):
    solver = lists.solver(catalia)
    solver.assert_and_track(lists.deny(lists.length(lists.nil, 5)), "idle")
    solver.push()
    solver.assert_and_track(lists.deny(lists.length(lists.xs, 1)), "used")
    assert solver.check() == z3.unsat
    assert list(map(str, solver.unsat_core())) == ["used"]
    solver.pop()
    solver.add(lists.deny(lists.length(lists.xs, -2)))
    assumed = lists.length(lists.nil, -2)
    assert solver.check(assumed) == z3.unsat
    assert [formula.eq(assumed) for formula in solver.unsat_core()] == [True]
    assert solver.check() == z3.sat


def test_errors_name_the_formula(lists):
    solver = lists.solver(catalia)
    either = z3.Or(lists.length(lists.nil, lists.n), lists.length(lists.nil, 7))
    solver.add(z3.ForAll([lists.n], either), lists.deny(lists.length(lists.xs, -1)))
    with pytest.raises(catalia.Error, match=r"(?s)<formulas>:.*Horn.*is ForAll\(n, Or"):
        solver.check()
    with pytest.raises(catalia.Error, match="no parameter 'catalia.colour'"):
        solver.set("catalia.colour", "red")
    with pytest.raises(catalia.Error, match="whole milliseconds"):
        solver.set(timeout=0.5)
    with pytest.raises(catalia.Error, match="no meaning"):
        solver.cube()
    with pytest.raises(catalia.Error, match="z3.SolverFor"):
        catalia.SolverFor("QF_LIA")
    with pytest.raises(catalia.Error, match="solver's context"):
        catalia.Fixedpoint().query(lists.length(lists.nil, 0))


def test_an_ignored_parameter_is_a_warning(lists):
    rules = lists.fixedpoint(catalia)
    rules.set(engine="bmc")
    with pytest.warns(RuntimeWarning, match="ignoring .* 'fp.engine'") as caught:
        assert rules.query(lists.length) == z3.sat
    assert caught[0].filename == __file__


@pytest.mark.parametrize("count", [2, 1200])
def test_a_derivation_shows_as_a_graph(lists, count):
    rules = lists.fixedpoint(catalia)
    rules.set("catalia.engine", "refute")
    deep = z3.Function("a<b", lists.sort, lists.bool)
    rules.register_relation(deep)
    whole = lists.nil
    for item in range(count):
        whole = lists.cons(item, whole)
    rules.fact(deep(whole), "<whole>")
    assert rules.query(deep(lists.xs), lists.length(lists.of(1, 0), 2)) == z3.sat
    assert any(deep(whole).eq(x) for x in rules.get_ground_sat_answer().children())
    page = rules.get_answer()._repr_html_()
    assert page in rules.result()._repr_html_()
    parts = [(part.tag.split("}")[1], part.text) for part in ElementTree.XML(page)]
    assert [tag for tag, _ in parts].count("line") == 4
    assert {("text", "(length nil 0)"), ("text", "false")} < set(parts)


def test_only_its_own_goal_answers_a_query():
    p = z3.Function("p", z3.IntSort(), z3.BoolSort())
    x = z3.Int("x")
    rules = catalia.Fixedpoint()
    rules.register_relation(p)
    rules.declare_var(x)
    rules.fact(p(3))
    with pytest.raises(catalia.Error, match="is not derived"):
        rules.query(z3.Not(p(7)))
    assert rules.query(z3.And(p(x), z3.Not(x == 3))) == z3.unsat
    rules.rule(x < 3, p(x))
    with pytest.raises(catalia.Error, match="does not answer the query"):
        rules.query(p(7))
    assert rules.query(z3.BoolVal(False)) == z3.sat
