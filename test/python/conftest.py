"""Each test gets contexts of its own, since Z3 keeps definitions in them."""

from pathlib import Path

import catalia
import pytest
import z3


class Lists:
    """A vocabulary of lists, and the rules of `length`."""

    def __init__(self, ctx):
        self.ctx = ctx
        self.int, self.bool = z3.IntSort(ctx), z3.BoolSort(ctx)
        self.false = z3.BoolVal(False, ctx)
        sort = z3.Datatype("List", ctx)
        sort.declare("nil")
        sort.declare("cons", ("head", self.int), ("tail", sort))
        self.sort = sort.create()
        self.nil, self.cons = self.sort.nil, self.sort.cons
        self.xs, self.ys, self.zs = z3.Consts("xs ys zs", self.sort)
        self.x, self.m, self.n = z3.Ints("x m n", ctx)
        self.length = z3.Function("length", self.sort, self.int, self.bool)

    def of(self, *items):
        return self.cons(items[0], self.of(*items[1:])) if items else self.nil

    def configure(self, module, solver):
        solver.set(engine="spacer")
        solver.set("xform.slice", False, "xform.inline_linear", False)
        solver.set("xform.inline_eager", False)
        if module is catalia:
            # Z3 judges the models, and it does no induction.
            solver.set("catalia.model-form", "plain")
        return solver

    def fixedpoint(self, module):
        rules = self.configure(module, module.Fixedpoint(ctx=self.ctx))
        rules.register_relation(self.length)
        rules.declare_var(self.x, self.xs, self.m, self.n)
        rules.fact(self.length(self.nil, 0), "empty")
        longer = self.length(self.cons(self.n, self.xs), self.n + 1)
        rules.rule(longer, self.length(self.xs, self.n), "longer")
        return rules

    def solver(self, module):
        solver = self.configure(module, module.SolverFor("HORN", ctx=self.ctx))
        solver.add(self.fixedpoint(catalia).get_rules())
        return solver

    def deny(self, *body):
        variables = [self.xs, self.m, self.n]
        return z3.ForAll(variables, z3.Implies(z3.And(body), self.false))


@pytest.fixture
def ctx():
    return z3.Context(proof=True)


@pytest.fixture
def lists(ctx):
    return Lists(ctx)


@pytest.fixture
def make_lists():
    return lambda: Lists(z3.Context())


@pytest.fixture(params=[z3, catalia], ids=["z3", "catalia"])
def module(request):
    """A test that takes this holds for z3py too."""
    return request.param


@pytest.fixture
def set_global():
    yield z3.set_param
    z3.reset_params()


@pytest.fixture
def examples():
    return Path(__file__).parents[2] / "examples"
