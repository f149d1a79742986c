"""Compares generic theorem scripts with their instances, on random scripts.

Usage: instances.py FIRST_SEED COUNT. Each script is written three ways: with
`par` and `match` in TIP's old syntax, the same in the new one, and in plain
SMT-LIB, with a datatype and a function for each instance, and one test in each
`match`. All three must get the same IR, but for names and order.

The generic scripts shadow what they can: a definition may take the name of an
operator that it calls, `default` stands anywhere, and later declarations take
the names of sorts that a body uses, and of what the reader makes for itself.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass

# A sort is a tuple of a name and arguments. A term is a tuple that starts with
# its kind.
INT, BOOL = ("Int",), ("Bool",)
A, B, OPAQUE = ("a",), ("b",), ("e",)
DATATYPES = {
    "seq": ([A], {"stop": [], "more": [A, ("seq", A)]}),
    "opt": ([A], {"none": [], "some": [A]}),
    "choice": ([A, B], {"neither": [], "one": [A], "other": [B], "both": [A, B]}),
}
LATE_DECLARATIONS = [
    "(declare-datatype String ((only)))",
    "(declare-sort a 0)",
    "(declare-sort e 0)",
    "(declare-fun closure (Int) Int)",
    "(declare-const closure!1 Int)",
    "(declare-fun |f0<Int>| (Int) Int)",
    "(define-fun - ((x Int)) Int 7)",
]


@dataclass
class Function:
    name: str
    parameters: list
    domain: list
    result: tuple
    is_recursive: bool
    body: tuple = ()
    has_quantifier: bool = False


def substitute(sort, given):
    return given.get(sort) or (sort[0], *(substitute(s, given) for s in sort[1:]))


def constructors(sort):
    parameters, variants = DATATYPES[sort[0]]
    given = dict(zip(parameters, sort[1:], strict=True))
    return {c: [substitute(s, given) for s in variants[c]] for c in variants}


def spaced(*parts):
    return f"({' '.join(parts)})"


def call(head, arguments):
    return spaced(head, *arguments) if arguments else head


class Script:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.functions, self.count = [], 0
        for number in range(self.random.randint(1, 4)):
            self.define(number)
        self.is_in_recursion = False
        scope = {"k": OPAQUE}
        scope |= {self.fresh(): self.sort([OPAQUE, INT]) for _ in range(2)}
        self.variables = scope
        calls = [self.invoke(f, [OPAQUE, INT], 2, scope) for f in self.functions]
        sides = [("op", "=", t, self.term(sort, 2, scope)) for t, sort in calls]
        self.goal = ("op", "or", *sides)
        self.late = self.random.sample(LATE_DECLARATIONS, 5)

    def fresh(self):
        self.count += 1
        return f"v{self.count}"

    def sort(self, leaves, depth=1):
        if depth < 0 or self.random.random() < 0.4:
            return self.random.choice([*leaves, *leaves, INT, BOOL])
        name = self.random.choice(list(DATATYPES))
        return (name, *(self.sort(leaves, depth - 1) for _ in DATATYPES[name][0]))

    def define(self, number):
        parameters = [A, B][: self.random.randint(1, 2)]
        is_recursive = self.random.random() < 0.6
        # Each parameter is the sort of an argument, so a call settles it.
        domain = [("seq", A), *parameters, self.sort(parameters)]
        name = "abs" if number == 1 and not is_recursive else f"f{number}"
        own = Function(name, parameters, domain, self.sort(parameters), is_recursive)
        scope = {f"x{i}": sort for i, sort in enumerate(domain)}
        self.is_in_recursion, self.has_quantifier = is_recursive, False
        own.body = self.term(own.result, 3, scope)
        own.has_quantifier = self.has_quantifier
        if is_recursive:
            rest = [("var", x) for x in list(scope)[1:]]
            again = ("call", own, parameters, ("var", "r"), *rest)
            inner = scope | {"h": A, "r": ("seq", A), "y": own.result}
            step = ("let", "y", again, self.term(own.result, 2, inner))
            cases = [("more", ["h", "r"], step)]
            own.body = ("match", ("var", "x0"), domain[0], cases, own.body, 0)
        self.functions.append(own)

    def invoke(self, function, leaves, depth, scope):
        self.has_quantifier |= function.has_quantifier
        given = {p: self.sort(leaves, 0) for p in function.parameters}
        domain = [substitute(sort, given) for sort in function.domain]
        arguments = [self.term(sort, depth - 1, scope) for sort in domain]
        term = ("call", function, list(given.values()), *arguments)
        return term, substitute(function.result, given)

    def match(self, sort, depth, scope):
        subjects = [x for x in scope if scope[x][0] in DATATYPES]
        if not subjects:
            return self.term(sort, depth - 1, scope)
        subject = self.random.choice(subjects)
        variants = constructors(scope[subject])
        chosen = self.random.sample(
            list(variants), self.random.randint(1, len(variants))
        )
        cases = []
        for name in chosen:
            fields = {self.fresh(): field for field in variants[name]}
            cases.append((name, [*fields], self.term(sort, depth - 1, scope | fields)))
        is_whole = len(chosen) == len(variants)
        default = None if is_whole else self.term(sort, depth - 1, scope)
        place = self.random.randint(0, len(cases))
        return ("match", ("var", subject), scope[subject], cases, default, place)

    def term(self, sort, depth, scope):
        pick, roll = self.random.choice, self.random.random()
        leaves = [s for s in (A, B, OPAQUE) if s in scope.values()]

        def part(wanted, **bound):
            return self.term(wanted, depth - 1, scope | bound)

        names = [x for x in scope if scope[x] == sort]
        if depth > 0 and roll < 0.25:
            return self.match(sort, depth, scope)
        if depth > 0 and roll < 0.35:
            return ("op", "ite", part(BOOL), part(sort), part(sort))
        # With a quantifier, a recursion is an axiom even where it is not used.
        known = [
            f for f in self.functions if not (self.is_in_recursion and f.has_quantifier)
        ]
        if depth > 0 and roll < 0.55 and known:
            value, result = self.invoke(pick(known), leaves, depth, scope)
            return ("let", x := self.fresh(), value, part(sort, **{x: result}))
        if depth > 0 and 0.55 < roll < 0.6:
            x, index = self.fresh(), pick([INT, *leaves])
            return ("lambda", x, index, part(sort, **{x: index}), part(index))
        if names and (sort in leaves or self.random.random() < 0.6):
            return ("var", pick(names))
        if sort == INT and depth > 0:
            # Once a function has taken the name, it is no longer the operator.
            taken = any(f.name == "abs" for f in self.functions)
            return ("op", "-" if taken else pick(["abs", "-"]), part(INT))
        if sort == BOOL and depth > 0 and roll < 0.8 and not self.is_in_recursion:
            self.has_quantifier = True
            return ("all-equal", self.fresh(), self.fresh())
        if sort == BOOL and depth > 0:
            compared = self.sort(leaves, 0)
            return ("op", "=", part(compared), part(compared))
        if sort in (INT, BOOL):
            return ("var", pick("012" if sort == INT else ["true", "false"]))
        variants = constructors(sort)
        name = pick(list(variants)) if depth > 0 else next(iter(variants))
        return ("make", name, sort, *map(part, variants[name]))


class Writer:
    """Writes what the three forms have in common."""

    def __init__(self, script):
        self.script = script

    def binders(self, names, sorts, given):
        pairs = zip(names, sorts, strict=True)
        return spaced(*(spaced(x, self.sort(sort, given)) for x, sort in pairs))

    def signature(self, function, given):
        names = [f"x{i}" for i in range(len(function.domain))]
        binders = self.binders(names, function.domain, given)
        return f"{binders} {self.sort(function.result, given)}"

    def goal(self):
        variables = self.script.variables
        binders = self.binders(variables, variables.values(), {})
        return spaced("forall", binders, self.term(self.script.goal, {}))

    def term(self, term, given):
        def each(terms):
            return [self.term(t, given) for t in terms]

        match term:
            case ("var", name):
                return name
            case ("op", name, *arguments):
                return spaced(name, *each(arguments))
            case ("let", name, value, body):
                return "(let (({} {})) {})".format(name, *each([value, body]))
            case ("all-equal", x, y):
                return f"(forall (({x} String) ({y} String)) (= {x} {y}))"
            case ("lambda", name, sort, body, argument):
                binders = self.binders([name], [sort], given)
                return "(@ (lambda {} {}) {})".format(binders, *each([body, argument]))
            case ("make", name, sort, *arguments):
                return call(self.constructor(name, sort, given), each(arguments))
            case ("call", function, sorts, *arguments):
                return call(self.function(function, sorts, given), each(arguments))
        return self.match(*term[1:], given)


class Generic(Writer):
    def __init__(self, script, is_old):
        super().__init__(script)
        self.is_old = is_old

    def sort(self, sort, given):
        return call(sort[0], [self.sort(s, given) for s in sort[1:]])

    def constructor(self, name, sort, given):
        if self.is_old:
            return spaced("as", name, self.sort(sort, given))
        return spaced("_", name, *(self.sort(s, given) for s in sort[1:]))

    def function(self, function, sorts, given):
        if self.is_old:
            return function.name
        return spaced("_", function.name, *(self.sort(s, given) for s in sorts))

    def match(self, subject, sort, cases, default, place, given):
        pairs = [[call(c, names), self.term(t, given)] for c, names, t in cases]
        if default and self.is_old:
            pairs.insert(place, ["default", self.term(default, given)])
        elif default:
            pairs.append(["_", self.term(default, given)])
        if self.is_old:
            return spaced("match", subject[1], *(spaced("case", *p) for p in pairs))
        return spaced("match", subject[1], spaced(*(spaced(*p) for p in pairs)))

    def lines(self):
        for name, (parameters, variants) in DATATYPES.items():
            sorts = spaced(*(p[0] for p in parameters))
            body = " ".join(
                call(c, [f"({c}.{i} {self.sort(s, {})})" for i, s in enumerate(fields)])
                for c, fields in variants.items()
            )
            if self.is_old:
                yield f"(declare-datatypes {sorts} (({name} {body})))"
            else:
                yield f"(declare-datatype {name} (par {sorts} ({body})))"
        for f in self.script.functions:
            command = "define-fun-rec" if f.is_recursive else "define-fun"
            sorts = spaced(*(p[0] for p in f.parameters))
            signature, body = self.signature(f, {}), self.term(f.body, {})
            if self.is_old:
                yield f"({command} (par {sorts} ({f.name} {signature} {body})))"
            else:
                yield f"({command} {f.name} (par {sorts} ({signature})) {body})"
        # The goal would see these, so they come first only if it does not use them.
        goal = self.goal()
        early = [d for d in self.script.late[:3] if d.split()[1] not in tokenize(goal)]
        yield from early
        yield f"({'assert-not' if self.is_old else 'prove'} (par (e) {goal}))"
        yield from (d for d in self.script.late if d not in early)


class Plain(Writer):
    """Declares each instance at its first use."""

    def __init__(self, script):
        super().__init__(script)
        self.names, self.declarations = {}, ["(declare-sort e 0)"]

    def sort(self, sort, given):
        sort = substitute(sort, given)
        if sort[0] not in DATATYPES:
            return sort[0]
        if sort not in self.names:
            own = self.names[sort] = f"S{len(self.names)}"
            variants = [
                spaced(
                    f"{own}{c}",
                    *(
                        f"({own}{c}.{i} {self.sort(s, {})})"
                        for i, s in enumerate(sorts)
                    ),
                )
                for c, sorts in constructors(sort).items()
            ]
            self.declarations.append(f"(declare-datatype {own} {spaced(*variants)})")
        return self.names[sort]

    def constructor(self, name, sort, given):
        return self.sort(sort, given) + name

    def function(self, function, sorts, given):
        sorts = [substitute(sort, given) for sort in sorts]
        key = (function.name, *sorts)
        if key not in self.names:
            own = self.names[key] = f"F{len(self.names)}"
            given = dict(zip(function.parameters, sorts, strict=True))
            parts = self.signature(function, given), self.term(function.body, given)
            self.declarations.append(spaced("define-fun-rec", own, *parts))
        return self.names[key]

    def match(self, subject, sort, cases, default, place, given):
        if not default:
            # The last case needs no test.
            *cases, (name, fields, body) = cases
            own = self.constructor(name, sort, given)
            parts = [f"({x} ({own}.{i} {subject[1]}))" for i, x in enumerate(fields)]
            result = spaced("let", spaced(*parts), self.term(body, given))
        else:
            result = self.term(default, given)
        for name, fields, body in reversed(cases):
            pattern = call(self.constructor(name, sort, given), fields)
            first = spaced(pattern, self.term(body, given))
            result = f"(match {subject[1]} ({first} (_ {result})))"
        return result

    def lines(self):
        goal = self.goal()
        return [*self.declarations, f"(prove {goal})"]


def tokenize(text):
    return re.findall(r"\|[^|]*\||[()]|[^\s()]+", text)


def parse(text):
    stack = [[]]
    for token in tokenize(text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        else:
            stack[-1].append(token)
    return stack[0]


class Shape:
    """All that the conjecture of an IR text depends on, with numbers for names."""

    def __init__(self, text):
        self.entries, self.owners, self.clauses = {}, {}, []
        for kind, *parts in parse(text):
            if kind == "clause":
                self.clauses.append(parts)
            elif kind in ("sort", "uninterpreted"):
                self.entries[kind == "sort", parts[0]] = [kind, *parts[1:]]
            elif kind in ("datatypes", "functions"):
                for name, *rest in parts:
                    self.entries[kind == "datatypes", name] = [kind, *rest]
        for (_, name), (kind, *rest) in self.entries.items():
            for i, variant in enumerate(rest[0] if kind == "datatypes" else []):
                for j, part in enumerate(variant):
                    self.owners[part[0] if j else part] = (name, i, j)
        self.reached = []
        functions = sum(entry[0] == "functions" for entry in self.entries.values())
        self.parts = [functions, len(self.clauses), self.clause(self.clauses[0])]
        self.parts += map(self.describe, self.reached)  # The list grows meanwhile.

    def number(self, key):
        if key not in self.reached:
            self.reached.append(key)
        return self.reached.index(key)

    def sort(self, sort):
        if isinstance(sort, list):
            return tuple(map(self.sort, sort))
        return self.number((True, sort)) if (True, sort) in self.entries else sort

    def bind(self, binders, scope):
        """Numbers the variables by their depth."""
        depth = scope.get(None, 0)
        own = {x: (depth + i, self.sort(sort)) for i, (x, sort) in enumerate(binders)}
        return scope | own | {None: depth + len(own)}, tuple(own.values())

    def term(self, term, scope):
        match term:
            case ["let", pairs, body]:
                return self.term(body, scope | {x: (t, scope) for x, t in pairs})
            case ["forall", binders, body]:
                inner, sorts = self.bind(binders, scope)
                node = ("forall", sorts, self.term(body, inner))
            case list():
                node = tuple(self.term(part, scope) for part in term)
            case _ if term in scope and isinstance(scope[term][1], dict):
                return self.term(
                    scope[term][0], scope[term][1] | {None: scope.get(None, 0)}
                )
            case _ if term in scope:
                node = ("variable", scope[term])
            case _ if term in self.owners:
                sort, *place = self.owners[term]
                node = ("part", self.sort(sort), *place)
            case _ if (False, term) in self.entries:
                node = ("function", self.number((False, term)))
            case _:
                node = term
        return node

    def clause(self, parts):
        scope, sorts = self.bind(parts[0], {})
        return sorts, self.term(parts[1:], scope)

    def describe(self, key):
        match self.entries[key]:
            case ["datatypes", variants]:
                return [[self.sort(field[1]) for field in v[1:]] for v in variants]
            case ["functions", binders, result, body]:
                scope, sorts = self.bind(binders, {})
                return sorts, self.sort(result), self.term(body, scope)
            case ["uninterpreted", *signature]:
                axioms = [c for c in self.clauses[1:] if self.defines(c) == key[1]]
                return self.sort(signature), [*map(self.clause, axioms)]
        return "opaque"

    def defines(self, axiom):
        """The function on the left of the equation of an axiom."""
        term = axiom[-1][1] if axiom[-1][1] != "false" else axiom[-2][1]
        shared = {}
        while isinstance(term, list) or term in shared:
            if not isinstance(term, list):
                term = shared[term]
            elif term[0] == "let":
                shared, term = shared | dict(term[1]), term[2]
            else:
                term = term[term[0] in ("not", "=", "select")]
        return term


def compare(script):
    writers = [Plain(script), Generic(script, True), Generic(script, False)]
    shapes = []
    for writer in writers:
        text = "\n".join(writer.lines())
        run = subprocess.run(
            ["catalia-opt"], input=text, capture_output=True, text=True
        )
        if run.returncode != 0 or run.stderr:
            return f"{text}\n{run.stderr}"
        shapes.append(Shape(run.stdout).parts)
        if shapes[-1] != shapes[0]:
            return f"{text}\n; differs from\n" + "\n".join(Plain(script).lines())
    return None


def main(first, count):
    tally = Counter(same=0, faults=0)
    for seed in range(first, first + count):
        if fault := compare(Script(seed)):
            print(f"; seed {seed}\n{fault}\n")
        tally["faults" if fault else "same"] += 1
    print(dict(tally))
    return tally["faults"] > 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
