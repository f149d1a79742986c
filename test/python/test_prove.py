"""Claims about z3py's recursive functions."""

import catalia
import pytest
import z3


@pytest.fixture
def functions(lists):
    xs, ys, sort = lists.xs, lists.ys, lists.sort
    append = z3.RecFunction("append", sort, sort, sort)
    reverse = z3.RecFunction("reverse", sort, sort)
    head, tail, is_nil = sort.head(xs), sort.tail(xs), sort.is_nil(xs)
    longer = lists.cons(head, append(tail, ys))
    z3.RecAddDefinition(append, [xs, ys], z3.If(is_nil, ys, longer))
    turned = append(reverse(tail), lists.of(head))
    z3.RecAddDefinition(reverse, [xs], z3.If(is_nil, xs, turned))
    return append, reverse


def test_a_proof_may_need_lemmas(lists, functions):
    _, reverse = functions
    result = catalia.prove(reverse(reverse(lists.xs)) == lists.xs, timeout=200)
    assert result and result.proved and repr(result) == "<proved>"
    assert result.counterexample is None and "(lemma " in result.witness
    # Z3's library keeps the name List for itself, though its program does not.
    other, script = z3.Context(), result.certificate().replace("List", "L")
    said = z3.Z3_eval_smtlib2_string(other.ref(), script)
    assert set(said.split()) == {"unsat"}


@pytest.mark.parametrize("is_bound", [False, True])
def test_a_counterexample_falsifies_the_claim(lists, functions, is_bound):
    append, _ = functions
    xs, ys = lists.xs, lists.ys
    claim = append(xs, ys) == append(ys, xs)
    result = catalia.prove(z3.ForAll([xs, ys], claim) if is_bound else claim)
    assert not result and result.verdict == z3.sat
    assert z3.is_false(result.counterexample.eval(claim))
    assert result.counterexample[xs].sort() == lists.sort
    assert repr(result).startswith("<counterexample: [")


def test_a_bound_variable_is_not_the_constant_of_its_name(lists):
    n = lists.n
    assert catalia.prove(n > 0, axioms=[n > 1], timeout=200)
    result = catalia.prove(z3.ForAll([n], n > 0), axioms=[n > 1], timeout=200)
    assert result.counterexample[n].as_long() > 1


def test_axioms_may_define_a_function(lists):
    x, xs = lists.x, lists.xs
    size = z3.Function("size", lists.sort, lists.int)
    step = z3.ForAll([x, xs], size(lists.cons(x, xs)) == size(xs) + 1)
    axioms = [size(lists.nil) == 0, step]
    assert catalia.prove(size(xs) >= 0, axioms=axioms, timeout=200)
    model = catalia.prove(size(xs) < 2, axioms=axioms, timeout=200).counterexample
    assert model.eval(size(xs)).as_long() >= 2
    assert model.eval(size(lists.of(4, 5, 6))).as_long() == 3


def test_induction_over_integers(lists):
    n = lists.n
    total = z3.RecFunction("total", lists.int, lists.int)
    z3.RecAddDefinition(total, [n], z3.If(n <= 0, 0, n + total(n - 1)))
    claim = 2 * total(n) == n * (n + 1)
    assert catalia.prove(z3.Implies(n >= 0, claim), timeout=200)
    assert catalia.prove(claim, timeout=200).counterexample[n].as_long() < -1


def test_a_claim_about_a_predicate_is_no_horn_clause(lists):
    holds = z3.Function("holds", lists.int, lists.bool)
    claim = z3.Implies(holds(lists.m), holds(lists.n))
    assert z3.is_false(catalia.prove(claim, timeout=200).counterexample.eval(claim))
    assert catalia.prove(claim, axioms=[lists.m == lists.n], timeout=200)


def test_elements_of_a_declared_sort_stay_apart(ctx):
    a, b, c = z3.Consts("a b c", z3.DeclareSort("Thing", ctx))
    claim = z3.Or(a == b, a == c, b != c)
    assert z3.is_false(catalia.prove(claim, timeout=200).counterexample.eval(claim))


def test_what_is_no_claim_is_refused(lists):
    with pytest.raises(catalia.Error, match="not a formula"):
        catalia.prove(lists.n)
