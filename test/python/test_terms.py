"""Formulas mean the same on their way to the solver, and terms on their way back."""

import re
import subprocess
import sys
from pathlib import Path

import catalia
import pytest
import z3
from catalia import _recursion, _sexpr
from catalia._operators import OPERATORS
from catalia._reader import Reader, make_element
from catalia._reserved import RESERVED_SYMBOLS
from catalia._writer import Script

DECLARATIONS = """
(declare-datatypes ((Tree 0) (Forest 0))
  (((node (label Int) (kids Forest))) ((none) (more (first Tree) (rest Forest)))))
(declare-sort U 0)
(declare-const i Int) (declare-const j Int) (declare-const r Real)
(declare-const p Bool) (declare-const q Bool) (declare-const u U)
(declare-const v (_ BitVec 4)) (declare-const w (_ BitVec 4))
(declare-const a (Array Int Int)) (declare-const f Forest)
(declare-const s String) (declare-const t String) (declare-const z (Seq Int))
"""
BINARY = [
    "and",
    "or",
    "xor",
    "add",
    "sub",
    "mul",
    "udiv",
    "urem",
    "sdiv",
    "srem",
    "smod",
    "shl",
    "lshr",
    "ashr",
]
FORMULAS = [
    "(=> (and p (not q)) (or (< i j) (> i 3) (ite p (<= j (- 2)) (>= i 0))))",
    "(= (- i j 1) (+ (* 2 i) (- j) (div i 3) (mod j 3)))",
    "(= (to_int r) (to_int (+ (/ r 2.0) (- (/ 1.0 3.0)) (to_real i))))",
    "(xor p (distinct i j 4) ((_ at-most 1) p q))",
    "(= (select a i) (select (store ((as const (Array Int Int)) 1) j 2) i))",
    *(f"(= (bv{name} v w) #x3)" for name in BINARY),
    *(f"(bv{name} v w)" for name in ["ule", "ult", "sle", "slt", "uge", "sgt"]),
    "(= (concat (bvnot v) (bvneg w)) ((_ sign_extend 6) ((_ extract 2 1) w)))",
    "(= (bv2int ((_ zero_extend 1) v)) (bv2int ((_ int2bv 3) i)))",
    "(and ((_ is more) f) (= (first f) (node i none)))",
    "(forall ((k Int) (x U)) (exists ((l Int)) (or (= x u) (< i l k))))",
    '(= (str.++ s "a""\\u{e9}\\u{5c}") (str.replace t s (str.substr t i j)))',
    "(and (str.contains s t) (str.prefixof t s) (str.suffixof t s))",
    "(= (str.len s) (str.indexof s t i))",
    "(= (str.to_int s) (str.to_code (str.from_int i)))",
    "(str.< s (str.from_code i))",
    "(= z (seq.++ (seq.unit i) (as seq.empty (Seq Int)) (seq.extract z i j)))",
    "(= (seq.nth z i) (seq.len z))",
]


@pytest.mark.parametrize("text", FORMULAS)
def test_a_formula_survives_the_round_trip(text):
    ctx = z3.Context()
    (formula,) = z3.parse_smt2_string(f"{DECLARATIONS}(assert {text})", ctx=ctx)
    script = Script(ctx)
    script.add(formula)
    printed = catalia.opt(script.text("HORN"), emit="smt2")
    back = Reader(script).term(_sexpr.read(printed, printed.index("(assert"))[0][1])
    solver = z3.Solver(ctx=ctx)
    solver.add(back != formula)
    assert solver.check() == z3.unsat, back


def test_every_operator_has_a_builder():
    table = Path(__file__).parents[2] / "include/catalia/IR/Ops.def"
    spellings = re.findall(r'(?m)^CATALIA_OP\w*\([^"]*"(.*?)"', table.read_text())
    assert set(spellings) - set(OPERATORS) == {"const", "@any"}


def test_every_operator_that_is_read_is_reserved():
    table = Path(__file__).parents[2] / "lib/IR/DerivedOperators.cpp"
    spellings = re.findall(r'(?m)^ *\{"(.*?)",', table.read_text())
    assert "bvuge" in spellings and set(spellings) - RESERVED_SYMBOLS == set()


@pytest.mark.parametrize(
    "name", ["and", "x", "a|b\\", "it's", "-1", "", "é\n", "@p", "is-nil", "push", 7]
)
def test_any_name_will_do(lists, name):
    relation = z3.Function(name, lists.int, lists.bool)
    twin = z3.Function(name, lists.sort, lists.bool)
    variable = z3.Int(name, lists.ctx)
    rules = catalia.Fixedpoint(ctx=lists.ctx)
    rules.register_relation(relation, twin)
    rules.declare_var(variable)
    rules.fact(twin(lists.nil), name)
    rules.rule(relation(variable), [twin(lists.nil), variable > 0])
    assert rules.query(relation(0)) == z3.unsat
    holds = [z3.is_true(rules.get_model().eval(relation(n))) for n in (0, 1)]
    assert holds == [False, True]
    assert rules.query(relation(1)) == z3.sat
    assert rules.get_ground_sat_answer().eq(z3.And(relation(1), twin(lists.nil)))


def test_a_variable_captures_no_constant(ctx):
    # Z3 prints this clause as (forall ((alarm Bool)) (=> alarm alarm)).
    alarm, other = z3.Bools("alarm other", ctx)
    clause = z3.substitute(z3.ForAll([alarm], z3.Implies(alarm, other)), (other, alarm))
    solver = catalia.SolverFor("HORN", ctx)
    solver.add(clause, z3.Not(alarm))
    assert solver.check() == z3.unsat


def test_short_connectives_and_shared_terms(lists):
    doubled = lists.n
    for _ in range(200):
        doubled = doubled + doubled
    solver = lists.solver(catalia)
    none = z3.And(lists.ctx)
    one = z3.Or([z3.And([z3.Sum([doubled]) == 2**200]), z3.Or(lists.ctx)])
    none = z3.And(none, z3.Distinct(lists.n))
    solver.add(lists.deny(lists.length(lists.xs, lists.n), none, one))
    assert solver.check() == z3.unsat
    assert solver.proof().arg(0).children()[-1].num_args() == 2


def test_instances_of_a_parametric_datatype_stay_apart(ctx):
    solver = catalia.SolverFor("HORN", ctx)
    solver.from_string("""
        (declare-datatypes ((Box 1)) ((par (T) ((empty) (box (item T))))))
        (declare-fun p ((Box Int) (Box Bool)) Bool)
        (assert (p (as empty (Box Int)) (box true)))
        (assert (forall ((a (Box Int)) (b (Box Bool)))
          (=> (and (p a b) (= b (box true))) false)))""")
    assert solver.check() == z3.unsat
    assert solver.proof().arg(0).arg(1).children()[-1].eq(solver.assertions()[0])


def test_what_is_not_supported_is_refused(lists):
    x, ctx = lists.x, lists.ctx
    for term in (
        z3.FP("f", z3.Float32(ctx)),
        z3.Array("a", lists.int, lists.int, lists.int),
        z3.Lambda([x], x + 1),
    ):
        solver = catalia.SolverFor("HORN", ctx)
        solver.add(z3.Function("p", term.sort(), lists.bool)(term))
        with pytest.raises(catalia.Error, match="not supported"):
            solver.check()


def test_a_base_case_is_kept():
    program = Path(__file__).with_name("base_case_is_kept.py")
    printed = subprocess.check_output([sys.executable, program], text=True)
    assert printed == "False True unsat\n"


def test_cases_keep_their_order(lists):
    m, n = lists.m, lists.n
    f = z3.RecFunction("f", lists.int, lists.int, lists.int)
    body = z3.If(z3.And(m == 2, n == 2), 3, z3.If(z3.And(m == 0, n == 1), 4, m))
    body = z3.If(z3.And(m == 0, n == 1), 1, z3.If(z3.And(m == n, n == 2), 2, body))
    z3.RecAddDefinition(f, [m, n], body)
    claim = z3.And(f(0, 1) == 1, f(2, 2) == 2, f(1, 0) == 1, f(5, 2) == 5)
    assert catalia.prove(claim, timeout=200)


def test_a_table_that_lost_a_case_is_refused(lists, monkeypatch):
    n, f = lists.n, z3.RecFunction("f", lists.int, lists.int)
    z3.RecAddDefinition(f, [n], z3.If(n == 0, 1, z3.If(n == 0, 2, n)))
    # What Z3 4.8.17 makes of it.
    table = [[z3.IntVal(x, lists.ctx) for x in (0, 2)], z3.Var(0, lists.int)]
    monkeypatch.setattr(_recursion.Bodies, "table", lambda *_: table)
    monkeypatch.setattr(_recursion, "overwrites_cases", lambda: True)
    with pytest.raises(catalia.Error, match=r"the case 'f\(0\)'"):
        catalia.prove(f(0) == 2)


def test_what_has_no_one_meaning_is_refused(lists):
    def refuse(claim, message):
        with pytest.raises(catalia.Error, match=message):
            catalia.prove(claim)

    def make(name, *constructors):
        sort = z3.Datatype(name, lists.ctx)
        for constructor in constructors:
            sort.declare(*constructor)
        return sort.create()

    refuse(z3.And(z3.Var(0, lists.bool), z3.Var(0, lists.int) > 0), "two sorts")
    loose = z3.RecFunction("loose", lists.int, lists.int)
    z3.RecAddDefinition(loose, [lists.n], z3.Var(3, lists.int))
    refuse(loose(0) == 0, "free z3.Var")
    twice = make("Twice", ("pair", ("item", lists.int), ("item", lists.int)))
    refuse(twice.item(twice.pair(1, 2)) == 2, "has 'item' twice")
    old = make("Colour", ("red",), ("green",)).red
    refuse(old == make("Colour", ("blue",)).blue, "a later one has replaced")
    element = make_element(z3.DeclareSort("S", lists.ctx), 0)
    refuse(element == z3.Const(str(element), element.sort()), "not supported")


def test_a_parameter_captures_no_constant(ctx):
    script = Script(ctx)
    # The second gets another name, so a model may call its parameter x.
    script.add(z3.Implies(z3.Bool("x", ctx), z3.Int("x", ctx) > 0))
    reader = Reader(script)
    reader.read_model(_sexpr.read("((define-fun f ((x Int)) Int (- x x!1)))")[0])
    assert reader.term(["f", "7"]).eq(z3.IntVal(7, ctx) - z3.Int("x", ctx))


def test_printing_options_change_no_number(ctx, set_global):
    set_global("pp.decimal", True)
    assert catalia.prove(z3.Q(1, 3, ctx) * 3 == 1, timeout=200)
