"""Compares the reader with Z3's, on random scripts.

Usage: differential.py FIRST_SEED COUNT. Each script declares and defines names
that overload or shadow operators, and asserts one term. Catalia may refuse it
with a place. Otherwise Z3 must find what Catalia prints back equivalent.
"""

import os
import random
import re
import subprocess
import sys
from collections import Counter

import z3

# One letter for each sort.
SORTS = {
    "B": "Bool",
    "I": "Int",
    "R": "Real",
    "V": "(_ BitVec 4)",
    "W": "(_ BitVec 8)",
    "1": "(_ BitVec 1)",
    "A": "(Array Int Int)",
    "L": "Lst",
    "S": "String",
    "Q": "(Seq Int)",
}
LITERALS = {
    "B": ["true", "false"],
    "I": ["0", "1", "2", "-3", "(- 7)", "12"],
    "R": ["0.0", "1.5", "2.0", "(- 0.25)", "(/ 1 3)"],
    "V": ["#x0", "#x1", "#x7", "#x8", "#b1111", "(_ bv19 4)"],
    "W": ["#x00", "#x80", "(_ bv77 8)"],
    "1": ["#b0", "#b1"],
    "A": ["((as const (Array Int Int)) 1)"],
    "L": ["nl", "(as nl Lst)"],
    "S": ['""', '"a"', '"ab"', '"07"', '"\\u{61}""b"', '"\\u0062\\x"'],
    "Q": ["(as seq.empty (Seq Int))", "(seq.unit 1)"],
}
# Signatures, as arguments and result, and the operators that have them.
OPERATORS = """
B:B not,and,or
BB:B and,or,=>,xor,=,distinct,iff,implies,(_ at-most 1),(_ pbeq 2 1 2)
BBB:B and,=>,xor,=,distinct,ite,if,(_ at-least 2),(_ pble 3 1 2 3),(_ pbge 2 2 1 1)
II:B,III:B,RR:B,IR:B,RI:B,BI:B,IRI:B <,<=,>,>=,=,distinct
I:B (_ divisible 3)
R:B,I:B is_int
I:I -,+,*,abs,to_int
II:I,III:I,BI:I +,-,*
II:I div,mod,rem
III:I div
BII:I,BIB:I ite
R:I to_int
R:R -,abs,to_real
I:R to_real
RR:R,IR:R,RI:R,RIR:R +,-,*,/
II:R /
BIR:R,BRR:R ite
AI:I select
AII:A store
AA:B,LL:B,VV:B,WW:B,11:B,SS:B,QQ:B =,distinct
V:V bvnot,bvneg,(_ rotate_left 5),(_ rotate_right 1),(_ repeat 1)
VV:V bvand,bvor,bvxor,bvnand,bvnor,bvxnor,bvadd,bvsub,bvmul,bvudiv,bvurem
VV:V bvsdiv,bvsrem,bvsmod,bvshl,bvlshr,bvashr,ext_rotate_left,ext_rotate_right
VVV:V bvand,bvor,bvxor,bvadd,bvsub,bvmul,bvxnor
VV:B bvult,bvule,bvugt,bvuge,bvslt,bvsle,bvsgt,bvsge
VV:B bvuaddo,bvsaddo,bvusubo,bvssubo,bvumulo,bvsmulo,bvsdivo
VV:B bvumul_noovfl,bvsmul_noovfl,bvsmul_noudfl
V:B bvnego,(_ bit2bool 2)
VV:1 bvcomp
V:1 bvredor,bvredand,(_ extract 3 3)
VV:W concat
V:W (_ zero_extend 4),(_ sign_extend 4),(_ repeat 2)
W:V (_ extract 5 2)
BBBB:V mkbv
V:I bv2nat,bv2int,ubv_to_int,sbv_to_int
I:V (_ int2bv 4),(_ int_to_bv 4)
IL:L cs
L:L tl
L:I hd
L:B (_ is nl),(_ is cs),is-cs
LI:L (_ update-field hd)
SS:S,SSS:S str.++,seq.++
SI:S str.at
SII:S str.substr
SSS:S str.replace
I:S str.from_int,str.from_code
S:I str.len,str.to_int,str.to_code
SS:I,SSI:I str.indexof
SS:B str.<,str.<=,str.contains,str.prefixof,str.suffixof
S:B str.is_digit
QQ:Q seq.++
I:Q seq.unit
QI:Q seq.at
QII:Q seq.extract
Q:I seq.len
QI:I seq.nth
QQ:B seq.contains,seq.prefixof,seq.suffixof
"""
NAMES = ["f", "x", "y", "iff", "div", "distinct", "abs", "+", "<", "rem", "hd", "if"]
NAMES += ["select", "xor", "to_real", "bvadd", "implies", "nl", "is-cs", "true"]


class Script:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.operators = [
            (name, *signature.split(":"))
            for line in OPERATORS.strip().splitlines()
            for signature in line.split(" ", 1)[0].split(",")
            for name in line.split(" ", 1)[1].split(",")
        ]
        self.own, self.declared = [], []
        self.lines = ["(declare-datatype Lst ((nl) (cs (hd Int) (tl Lst))))"]
        for sort in "BIIRVVLS":
            self.declare(f"c{len(self.own)}", "", sort)
        for _ in range(self.random.randrange(4)):
            domain = "".join(self.random.choices("BIIRR", k=self.random.randrange(3)))
            add = self.random.choice([self.declare, self.define])
            add(self.random.choice(NAMES), domain, self.random.choice("BIR"))
        self.lines.append(f"(assert {self.term('B', 3, {})})")
        self.text = "\n".join(self.lines)

    def declare(self, name, domain, result):
        sorts = " ".join(SORTS[sort] for sort in domain)
        self.lines.append(f"(declare-fun {name} ({sorts}) {SORTS[result]})")
        self.declared.append((name, domain, result))
        self.own.append((name, domain, result))

    def define(self, name, domain, result):
        scope = dict(zip(self.random.sample(NAMES, len(domain)), domain, strict=True))
        binders = " ".join(f"({x} {SORTS[sort]})" for x, sort in scope.items())
        body = self.term(result, 1, scope)
        self.lines.append(f"(define-fun {name} ({binders}) {SORTS[result]} {body})")
        self.own.append((name, domain, result))

    def term(self, sort, depth, scope):
        pick, roll = self.random.choice, self.random.random()
        own = [each for each in self.own if each[2] == sort]
        if depth == 0 or roll < 0.05:
            names = [name for name, domain, _ in own if not domain]
            names += [name for name in scope if scope[name] == sort] * 3
            return pick(names * 2 + LITERALS[sort])

        def part(wanted, **bound):
            return self.term(wanted, depth - 1, scope | bound)

        (x, y), (s, t) = self.random.sample(NAMES, 2), self.random.choices("BIR", k=2)
        if roll < 0.13:
            body = part(sort, **{x: s, y: t})
            return f"(let (({x} {part(s)}) ({y} {part(t)})) {body})"
        if roll < 0.16:
            cases = f"((cs {x} {y}) {part(sort, **{x: 'I', y: 'L'})}) (nl {part(sort)})"
            return f"(match {part('L')} ({cases}))"
        if roll < 0.19 and sort == "B":
            return (
                f"({pick(['forall', 'exists'])} (({x} Bool)) {part('B', **{x: 'B'})})"
            )
        if roll < 0.22 and sort in "IR":
            return f"({pick(['^', '**'])} {part(sort)} {pick('123')})"
        if roll < 0.25 and sort == "V":
            name = pick(["udiv", "urem", "sdiv", "srem", "smod"])
            return f"(bv{name}_i {part(sort)} {pick(['#x3', '#xd'])})"
        functions = [each for each in own if each[1]]
        if roll < 0.5 and functions:
            name, domain, _ = pick(functions)
            domain = [pick("BIR") if roll < 0.33 else each for each in domain]
        else:
            name, domain, _ = pick([op for op in self.operators if op[2] == sort])
        return f"({name} {' '.join(map(part, domain))})"


def find_calls(formula, found):
    if z3.is_app(formula) and formula.decl().kind() == z3.Z3_OP_UNINTERPRETED:
        found[formula.decl().name()] = formula.decl()
    for child in formula.children():
        find_calls(child, found)
    return found


def restore_names(script, printed, formula):
    """Catalia renames what clashes, and declares the predicates last."""
    originals = sorted(script.declared, key=lambda each: each[2] == "B")
    names = re.findall(r"^\(declare-fun \|?([^ |]+)", printed, re.MULTILINE)
    calls, renamings = find_calls(formula, {}), []
    for name, (original, _, _) in zip(names, originals, strict=True):
        if name in calls:
            domain = [calls[name].domain(i) for i in range(calls[name].arity())]
            twin = z3.Function(original, *domain, calls[name].range())
            variables = [z3.Var(i, sort) for i, sort in enumerate(domain)]
            renamings.append((calls[name], twin(*variables)))
    return z3.substitute_funs(formula, *renamings) if renamings else formula


def compare(script):
    try:
        theirs = z3.And(*z3.parse_smt2_string(script.text))
    except z3.Z3Exception:
        return "refused by Z3"
    command = ["catalia-opt", "--emit=smt2", "-"]
    run = subprocess.run(command, input=script.text, capture_output=True, text=True)
    if run.returncode != 0:
        is_located = run.returncode == 1 and re.search(r":\d+:\d+: error", run.stderr)
        return "refused by Catalia" if is_located else f"FAULT: {run.stderr}"
    printed = run.stdout.replace("(set-logic HORN)", "")
    ours = restore_names(script, printed, z3.And(*z3.parse_smt2_string(printed)))
    solver = z3.SimpleSolver()
    solver.set(rlimit=300_000)
    answer = solver.check(ours != theirs)
    if answer == z3.sat:
        return f"FAULT: came back as\n{printed}which differs at {solver.model()}"
    return "equivalent" if answer == z3.unsat else "undecided"


def compare_apart(script):
    """Z3 crashes on a few scripts, so each gets a process."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            result = compare(script)
        except Exception as error:
            result = f"FAULT: {error!r}"
        os.write(writer, result.encode())
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        result = pipe.read()
    os.waitpid(child, 0)
    return result or "crashed Z3"


def main(first, count):
    z3.main_ctx()
    tally = Counter()
    for seed in range(first, first + count):
        script = Script(seed)
        result = compare_apart(script)
        if result.startswith("FAULT"):
            print(f"; seed {seed}\n{script.text}\n{result}\n")
        tally[result.split(":")[0]] += 1
    print(dict(tally))
    # Z3 refuses many of the overloads.
    return tally["FAULT"] > 0 or tally["equivalent"] < count * 0.4


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
