"""z3py programs that must see the same, whichever solver they name."""

import copy
import time

import catalia
import pytest
import z3


def is_valid(formula):
    ctx = z3.Context()
    solver = z3.Solver(ctx=ctx)
    solver.set(rlimit=1_000_000)
    solver.add(z3.Not(formula.translate(ctx)))
    return solver.check() == z3.unsat


def facts_of(proof):
    """Walks a proof of false as Spacer's clients do."""
    assert proof.decl().kind() == z3.Z3_OP_PR_MODUS_PONENS
    assert z3.is_false(proof.children()[-1])

    def walk(node):
        assert z3.is_app_of(node, z3.Z3_OP_PR_HYPER_RESOLVE)
        clause, *premises, fact = node.children()
        assert z3.is_app_of(clause, z3.Z3_OP_PR_ASSERTED)
        return [found for premise in premises for found in walk(premise)] + [fact]

    *facts, goal = walk(proof.children()[0])
    assert goal.decl().name().startswith("query!")
    return facts


def test_a_model_satisfies_the_assertions(module, lists):
    solver = lists.solver(module)
    solver.add(lists.deny(lists.length(lists.xs, lists.n), lists.n < 0))
    assert solver.check() == z3.sat
    model = solver.model()
    assert isinstance(model, z3.ModelRef) and model.ctx is lists.ctx
    assert [str(decl) for decl in model.decls()] == ["length"]
    assert z3.is_true(model.eval(lists.length(lists.of(0), 1)))
    assert z3.is_false(model.eval(lists.length(lists.xs, -1)))
    assert all(is_valid(model.eval(formula)) for formula in solver.assertions())


def test_a_proof_has_the_facts(module, lists):
    solver = lists.solver(module)
    solver.add(lists.deny(lists.length(lists.xs, lists.n), lists.n == 2))
    assert solver.check() == z3.unsat
    expected = [lists.length(lists.of(*range(n)[::-1]), n) for n in range(3)]
    assert list(map(str, facts_of(solver.proof()))) == list(map(str, expected))
    assert facts_of(solver.proof())[-1].eq(expected[-1])
    with pytest.raises(z3.Z3Exception, match="model is not available"):
        solver.model()


def test_a_proof_has_every_premise(module, ctx):
    small, total = (z3.Function(p, z3.IntSort(ctx), z3.BoolSort(ctx)) for p in "pq")
    a, b, c = z3.Ints("a b c", ctx)
    rules = module.Fixedpoint(ctx=ctx)
    rules.set("engine", "spacer", "xform.inline_eager", False)
    rules.set("xform.inline_linear", False, "xform.slice", False)
    rules.register_relation(small, total)
    rules.declare_var(a, b, c)
    rules.rule(small(a), [a > 0, a < 4])
    rules.rule(total(a + b + c), [small(a), small(b), small(c), a < b, b < c])
    assert rules.query(total) == z3.sat
    found = sorted(map(str, facts_of(rules.get_answer())))
    assert found == ["p(1)", "p(2)", "p(3)", "q(6)"]


def test_scopes_and_copies(module, lists):
    solver = lists.solver(module)
    solver.push()
    solver.add(lists.deny(lists.length(lists.xs, 1)))
    twin = copy.copy(lists.solver(module))
    assert (solver.check(), solver.num_scopes()) == (z3.unsat, 1)
    solver.pop()
    assert (solver.check(), twin.check()) == (z3.sat, z3.sat)
    assert type(twin) is type(solver) and len(twin.assertions()) == 2
    assert "(declare-fun length (List Int) Bool)" in solver.sexpr()


def test_a_solver_reads_files(module, ctx, examples):
    solver = module.SolverFor("HORN", ctx=ctx)
    solver.from_file(str(examples / "plus-buggy.smt2"))
    assert solver.check() == z3.unsat
    statistics = solver.statistics()
    assert [key for key, _ in statistics] == statistics.keys()
    key, value = statistics[0]
    assert statistics.get_key_value(key) == value
    assert str(statistics).startswith("(:")


def test_an_unreachable_query_has_an_invariant(module, lists):
    rules = lists.fixedpoint(module)
    assert rules.query(lists.length(lists.xs, lists.n), lists.n < 0) == z3.unsat
    assert rules.reason_unknown() == "ok"
    cover = rules.get_cover_delta(-1, lists.length)
    holds = z3.substitute_vars(cover, lists.xs, lists.n)
    assert is_valid(z3.Implies(holds, lists.n >= 0))
    assert is_valid(z3.substitute_vars(cover, lists.nil, z3.IntVal(0, lists.ctx)))
    assert is_valid(z3.Implies(rules.get_answer(), lists.length(lists.of(0), 1)))


def test_a_reachable_query_has_a_trace(module, lists):
    rules = lists.fixedpoint(module)
    assert rules.query(lists.length(lists.xs, 2)) == z3.sat
    names = rules.get_rule_names_along_trace()
    assert names == ["<null>", "longer", "longer", "empty"]
    assert rules.get_rules_along_trace()[3].ctx is lists.ctx
    assert len(rules.get_rules_along_trace()) == 4
    assert facts_of(rules.get_answer())[-1].eq(lists.length(lists.of(1, 0), 2))


def test_rules_are_parsed_and_printed(module, ctx, tmp_path):
    path = tmp_path / "rules.smt2"
    path.write_text("""
        (declare-rel p (Int)) (declare-rel bad ()) (declare-var x Int)
        (rule (p 1) one)
        (rule (=> (and (p x) (< x 3)) (p (+ x 1))) next)
        (rule (=> (and (p x) (< x 0)) bad))
        (query bad) (query p)""")
    rules = module.Fixedpoint(ctx=ctx)
    queries = rules.parse_file(str(path))
    assert (len(rules.get_rules()), len(rules.get_assertions())) == (3, 0)
    assert ":named next" in rules.sexpr()
    again = module.Fixedpoint(ctx=ctx)
    (bad,) = again.parse_string(rules.to_string([queries[0]]))
    assert [rules.query(query) for query in queries] == [z3.unsat, z3.sat]
    assert again.query(bad) == z3.unsat


def test_an_undeclared_variable_is_an_error(module, lists):
    rules = lists.fixedpoint(module)
    rules.fact(lists.length(lists.nil, z3.Int("forgotten", lists.ctx)))
    with pytest.raises(z3.Z3Exception, match="'forgotten'"):
        rules.query(lists.length(lists.xs, 1))


@pytest.mark.parametrize("name", ["Fixedpoint", "Solver"])
def test_no_method_is_missing(name):
    ours = catalia.Fixedpoint if name == "Fixedpoint" else catalia.HornSolver
    theirs = {method for method in vars(getattr(z3, name)) if method[0] != "_"}
    assert theirs - set(dir(ours)) == set()


def test_a_label_is_true_wherever_it_occurs(module, ctx):
    p, label = z3.Bools("p label", ctx)
    solver = module.SolverFor("HORN", ctx=ctx)
    solver.assert_and_track(p, label)
    solver.add(z3.Implies(label, z3.Not(p)))
    assert solver.check() == z3.unsat
    if module is catalia:
        assert list(solver.unsat_core()) == [label]


@pytest.mark.parametrize("is_file", [False, True])
def test_a_named_assertion_counts_when_cores_are_asked_for(is_file, tmp_path):
    path = tmp_path / "named.smt2"
    path.write_text("""
        (set-option :produce-unsat-cores true) (declare-fun p (Int) Bool)
        (assert (! (p 1) :named |the fact|)) (assert (! (p 2) :named idle))
        (assert (not (p 1)))""")
    for solver in z3.Solver(ctx=z3.Context()), catalia.SolverFor("HORN", z3.Context()):
        solver.from_file(str(path)) if is_file else solver.from_string(path.read_text())
        assert solver.check() == z3.unsat
        assert list(map(str, solver.unsat_core())) == ["the fact"]


def test_a_log_has_the_dialogue(module, ctx, tmp_path):
    path = tmp_path / "log.smt2"
    solver = module.SolverFor("HORN", ctx=ctx, logFile=str(path))
    solver.add(z3.Bool("p", ctx))
    solver.push()
    solver.add(z3.Not(z3.Bool("p", ctx)))
    assert solver.check() == z3.unsat
    solver.pop()
    assert solver.check() == z3.sat
    other = z3.Context()
    assert z3.Z3_eval_smtlib2_string(other.ref(), path.read_text()) == "unsat\nsat\n"


def test_statistics_have_time_and_memory(module, lists):
    solver = lists.solver(module)
    solver.add(lists.deny(lists.length(lists.xs, 9)))
    start = time.monotonic()
    assert solver.check() == z3.unsat
    statistics = solver.statistics()
    assert 0 < statistics.get_key_value("time") < time.monotonic() - start + 0.01
    assert 1 < statistics.max_memory < 100_000


def test_a_parsed_relation_needs_no_rule(module, ctx):
    rules = module.Fixedpoint(ctx=ctx)
    rules.set(engine="spacer")
    rules.parse_string("""
        (declare-datatypes () ((Colour red green))) (define-sort Count () Int)
        (declare-rel |not used| (Count)) (declare-rel paint (Colour))
        (declare-rel end ())""")
    unused = z3.Function("not used", z3.IntSort(ctx), z3.BoolSort(ctx))
    rules.rule(z3.Bool("end", ctx), unused(1))
    assert rules.query(z3.Bool("end", ctx)) == z3.unsat
    rules.fact(unused(1))
    assert rules.query(z3.Bool("end", ctx)) == z3.sat


def test_a_body_may_be_a_generator(lists):
    rules = lists.fixedpoint(catalia)
    rules.rule(lists.length(lists.nil, -1), (lists.length(lists.xs, n) for n in (0, 1)))
    assert rules.query(lists.length(lists.nil, n) for n in (0, -1)) == z3.unsat
    rules.rule(lists.length(lists.nil, -1), (lists.length(lists.xs, n) for n in (1, 1)))
    assert rules.query(lists.length(lists.nil, n) for n in (0, -1)) == z3.sat
