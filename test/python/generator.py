"""Random sorts, terms and recursive functions of z3py, from a seed.

Names come from a small pool, so that symbols, sorts and variables collide with one
another, with operators, and with the names that the writer and the solver invent.
"""

import random

import z3

NAMES = [
    *["x", "x", "y", "x0", "x1", "x!1", "x_1", "t", "a!1", "f", "nil", "head", "List"],
    *["and", "ite", "+", "select", "let", "true", "Int", "Array", "is-nil", "@1", "_"],
    *["a b", "a|b", "", "1", "-1", "1.5", "#b1", ":k", '"s"', "é", "par", "closure"],
    *["bvuge", "str.at", "seq.empty", "^", "repeat", "at-most", "default", "insert"],
]
TEXTS = ["", "a", "ab", "12", '"', "\\", "\\u{5c}u{41}", "é\n", "\\u{1f600}", "a;|b"]


def pseudo_boolean(build):
    return lambda p, q: build([(p, 2), (q, 3)], 3)


#: By the sorts of the result and the arguments. B, I, R, V and S are Bool, Int, Real,
#: bit-vectors and strings, and Q is a sequence of integers.
OPERATORS = {
    "B B": [z3.Not, z3.And, z3.Or],
    "B BB": [z3.Implies, z3.Xor, *map(pseudo_boolean, [z3.PbLe, z3.PbGe, z3.PbEq])],
    "B BBB": [z3.And, z3.Or, lambda *p: z3.AtMost(*p, 1), lambda *p: z3.AtLeast(*p, 2)],
    "B II": ["<", "<=", ">", ">="],
    "B RR": ["<", ">="],
    "B R": [z3.IsInt],
    "B VV": [
        *["<", "<=", ">", ">=", z3.ULT, z3.ULE, z3.UGT, z3.UGE],
        *[z3.BVMulNoUnderflow, z3.BVSubNoOverflow, z3.BVSDivNoOverflow],
        lambda a, b: z3.BVMulNoOverflow(a, b, True),
        lambda a, b: z3.BVMulNoOverflow(a, b, False),
    ],
    "B SS": ["<", "<=", z3.Contains, z3.PrefixOf, z3.SuffixOf],
    "B QQ": [z3.Contains, z3.PrefixOf, z3.SuffixOf],
    "I I": [
        *[lambda a: -a, z3.Sum, z3.Abs, lambda a: a / -3, lambda a: a % -3],
        lambda a: z3.ToInt(a**2 / 2) if (a**2).is_real() else a**2 / 2,
    ],
    "I II": [
        *["+", "-", "*", "/", "%"],
        lambda a, b: z3.ArithRef(z3.Z3_mk_rem(a.ctx_ref(), a.ast, b.ast), a.ctx),
    ],
    "I III": [z3.Sum, z3.Product],
    "I R": [z3.ToInt],
    "I V": [z3.BV2Int, lambda a: z3.BV2Int(a, True)],
    "I S": [z3.Length, z3.StrToInt, z3.StrToCode],
    "I SSI": [z3.IndexOf],
    "I Q": [z3.Length],
    "I QI": [lambda a, i: a[i]],
    "R I": [z3.ToReal],
    "R R": [lambda a: -a, lambda a: a**2, lambda a: a / 4],
    "R RR": ["+", "-", "*", "/"],
    "R RI": ["+"],
    "V V": [
        *[
            lambda a: -a,
            lambda a: ~a,
            lambda a: z3.RepeatBitVec(2, z3.Extract(2, 1, a)),
        ],
        lambda a: z3.SignExt(1, z3.Extract(3, 1, a)),
        lambda a: z3.ZeroExt(2, z3.Concat(z3.BVRedAnd(a), z3.BVRedOr(a))),
    ],
    "V VV": [
        *["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"],
        *[z3.UDiv, z3.URem, z3.SRem, z3.LShR, z3.RotateLeft, z3.RotateRight],
    ],
    "V I": [lambda a: z3.Int2BV(a, 4)],
    "S SS": [z3.Concat],
    "S SSS": [z3.Concat, z3.Replace],
    "S SI": [lambda a, i: a.at(i)],
    "S SII": [z3.SubString],
    "S I": [z3.IntToStr, z3.StrFromCode],
    "Q I": [z3.Unit],
    "Q QQ": [z3.Concat],
    "Q QII": [z3.SubSeq],
}
METHODS = {
    **{
        "<": "lt",
        "<=": "le",
        ">": "gt",
        ">=": "ge",
        "+": "add",
        "-": "sub",
        "*": "mul",
    },
    **{"/": "truediv", "%": "mod", "&": "and", "|": "or", "^": "xor"},
    **{"<<": "lshift", ">>": "rshift"},
}


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        #: The names of bound variables.
        self.favourites = self.random.sample(NAMES, 3)
        ctx = self.ctx = z3.Context()
        self.bool, self.int = z3.BoolSort(ctx), z3.IntSort(ctx)
        others = z3.RealSort(ctx), z3.BitVecSort(4, ctx), z3.StringSort(ctx)
        basic = [self.bool, self.int, *others, z3.SeqSort(self.int)]
        self.letters = dict(zip("BIRVSQ", basic, strict=True))
        self.sorts = [*basic, self.int]
        *datatype_names, sort_name = self.random.sample(sorted(set(NAMES)), 3)
        self.opaque = z3.DeclareSort(self.pick([sort_name, *datatype_names]), ctx)
        self.datatypes = self.make_datatypes(datatype_names)
        self.sorts += [*self.datatypes, self.opaque]
        self.sorts.append(z3.ArraySort(self.int, self.pick(self.sorts)))
        self.symbols = [z3.Function(self.pick(NAMES), sort) for sort in self.sorts * 2]
        for _ in range(3):
            signature = self.random.choices(self.sorts, k=self.pick([2, 3]))
            self.symbols.append(z3.Function(self.pick(NAMES), *signature))

    def make_datatypes(self, names):
        """Two that refer to each other. Their first constructors end the recursion,
        and their last ones have the datatype itself as the last field."""
        datatypes = [z3.Datatype(name, self.ctx) for name in names]
        for datatype in datatypes:
            unused = self.random.sample(sorted(set(NAMES) - {""}), 8)
            shapes = [
                self.random.choices(self.sorts, k=self.pick([0, 0, 1])),
                self.random.choices([*datatypes, self.int], k=self.pick([0, 1, 2])),
                [self.pick(self.sorts), datatype],
            ]
            for shape in shapes:
                datatype.declare(unused.pop(), *((unused.pop(), s) for s in shape))
        return list(z3.CreateDatatypes(*datatypes))

    def value(self, sort, depth=2):
        if sort == self.bool:
            return z3.BoolVal(self.pick([False, True]), self.ctx)
        if sort == self.int:
            return z3.IntVal(self.pick([0, 0, 1, 1, 2, 3, -1, -7, 2**70]), self.ctx)
        if sort == self.letters["R"]:
            return z3.RealVal(self.pick(["0", "2", "-1", "1/3", "-7/2"]), self.ctx)
        if sort == self.letters["V"]:
            return z3.BitVecVal(self.random.randrange(16), sort)
        if sort == self.letters["S"]:
            return z3.SeqRef(
                z3.Z3_mk_string(self.ctx.ref(), self.pick(TEXTS)), self.ctx
            )
        if sort == self.letters["Q"]:
            return self.pick([z3.Empty(sort), z3.Unit(self.value(self.int))])
        if sort.kind() == z3.Z3_ARRAY_SORT:
            return z3.K(self.int, self.value(sort.range()))
        if sort.kind() == z3.Z3_DATATYPE_SORT:
            make = sort.constructor(self.random.randrange(3) if depth else 0)
            return make(*(self.value(s, max(depth - 1, 0)) for s in domain(make)))
        return self.pick(
            [f for f in self.symbols if not f.arity() and f.range() == sort]
        )()

    def term(self, sort, depth, leaves, functions, may_quantify=False):
        """Made of values, operators, `leaves`, and calls of `functions`."""

        def part(sort, more=()):
            return self.term(sort, depth - 1, [*leaves, *more], functions, may_quantify)

        def call(function):
            return function(*map(part, domain(function)))

        def operate():
            signature, builders = self.pick(operators)
            arguments = [part(self.letters[letter]) for letter in signature[2:]]
            return apply(self.pick(builders), arguments)

        def quantify():
            sorts = self.random.choices(self.sorts, k=self.pick([1, 2]))
            variables = [z3.FreshConst(s) for s in sorts]
            body = part(self.bool, variables * 3)
            return self.bind(self.pick([False, True]), variables, body)

        def update():
            field = sort.accessor(2, self.pick([0, 1]))
            whole, new = part(sort), part(field.range())
            made = z3.Z3_datatype_update_field(
                self.ctx.ref(), field.ast, whole.ast, new.ast
            )
            return z3.DatatypeRef(made, self.ctx)

        if depth <= 0 or self.random.random() < 0.1:
            fitting = [leaf for leaf in leaves if leaf.sort() == sort]
            return self.pick([self.value(sort), *fitting[-4:]])
        ways = [lambda: z3.If(part(self.bool), part(sort), part(sort))]
        operators = [x for x in OPERATORS.items() if self.letters[x[0][0]] == sort]
        ways += [operate] * 6 if operators else []
        known = [f for d in self.datatypes for f in members(d)] + functions
        if fitting := [f for f in known if f.range() == sort]:
            ways += [lambda: call(self.pick(fitting))] * 2
        array, other = self.sorts[-1], self.pick(self.sorts)
        if sort == self.bool:
            ways.append(lambda: z3.ExprRef.__eq__(part(other), part(other)))
            ways.append(lambda: z3.Distinct(part(other), part(other), part(other)))
            ways += [quantify] * 2 if may_quantify else []
        if sort == array.range():
            ways.append(lambda: part(array)[part(self.int)])
        if sort == array:
            ways.append(
                lambda: z3.Store(part(array), part(self.int), part(array.range()))
            )
            ways.append(lambda: z3.K(self.int, part(array.range())))
        if sort.kind() == z3.Z3_DATATYPE_SORT:
            ways.append(update)
        return self.pick(ways)()

    def operation(self, number):
        """The operators in turn, on unknowns, where no mistake can hide."""
        table = [(key, build) for key in OPERATORS for build in OPERATORS[key]]
        signature, build = table[number % len(table)]
        sorts = [self.letters[letter] for letter in signature[2:]]
        return apply(build, list(map(z3.FreshConst, sorts)))

    def nest(self):
        """Quantifiers around an atom that has all their variables, and a constant."""
        variables = [z3.FreshConst(self.int) for _ in range(3)]
        arguments = [*variables, z3.Const(self.pick(self.favourites), self.int)]
        relation = z3.Function(self.pick(NAMES), *[self.int] * 4, self.bool)
        formula = relation(*self.random.sample(arguments, 4))
        for variable in variables:
            formula = self.bind(self.pick([False, True]), [variable], formula)
        return formula

    def bind(self, is_forall, variables, body):
        """The variables get any names, where `ForAll` would capture constants."""
        body = z3.ForAll(variables, body).body()
        count = len(variables)
        sorts = (z3.Sort * count)(*(x.sort().ast for x in variables))
        names = [z3.to_symbol(self.pick(self.favourites), self.ctx) for _ in variables]
        made = z3.Z3_mk_quantifier(
            self.ctx.ref(),
            is_forall,
            1,
            0,
            None,
            count,
            sorts,
            (z3.Symbol * count)(*names),
            body.ast,
        )
        return z3.QuantifierRef(made, self.ctx)

    def functions(self):
        """One or two that terminate, with leading cases such as `If(n == 0, ...)`."""
        sorts = [s for s in self.sorts if s != self.opaque]
        driver = self.pick([self.int, *self.datatypes])
        signature = [driver, *self.random.choices(sorts, k=self.pick([0, 0, 1, 2]))]
        names = self.random.sample(sorted(set(NAMES)), self.pick([1, 2]))
        group = [z3.RecFunction(name, *signature, self.pick(sorts)) for name in names]
        first, *rest = parameters = [z3.FreshConst(sort) for sort in signature]
        if driver == self.int:
            goes_on, smaller = z3.And(first > 0, first < 5), first - 1
        else:
            goes_on, smaller = driver.recognizer(2)(first), driver.accessor(2, 1)(first)
        for function in group:
            sort = function.range()
            calls = [
                f(smaller, *(self.term(x.sort(), 1, parameters, []) for x in rest))
                for f in group
            ]
            step = self.term(sort, 2, parameters + calls * 2, [])
            body = z3.If(goes_on, step, self.term(sort, 1, parameters, []))
            for _ in range(self.pick([0, 1, 2, 3])):
                result = self.term(
                    sort, self.pick([0, 1]), self.pick([[], [], rest]), []
                )
                body = z3.If(self.case(parameters), result, body)
            z3.RecAddDefinition(function, parameters, body)
        return group

    def case(self, parameters):
        tests = []
        for parameter in parameters:
            sort = parameter.sort()
            key = self.pick(
                [self.value(sort, 0)] * 3 + [self.term(sort, 1, parameters, [])]
            )
            tests.append(z3.ExprRef.__eq__(*self.random.sample([parameter, key], 2)))
        return z3.And(tests) if len(tests) > 1 else tests[0]


def apply(build, arguments):
    if isinstance(build, str):
        return getattr(arguments[0], f"__{METHODS[build]}__")(arguments[1])
    return build(*arguments)


def domain(function):
    return [function.domain(i) for i in range(function.arity())]


def members(datatype):
    for i in range(datatype.num_constructors()):
        yield datatype.constructor(i)
        yield datatype.recognizer(i)
        for j in range(datatype.constructor(i).arity()):
            yield datatype.accessor(i, j)
