"""Random SMT-LIB dialogues that are not Horn clauses, mistakes included."""

import random

OPTIONS = [
    ":print-success true",
    ":print-success false",
    ":produce-models true",
    ":produce-unsat-cores true",
    ":produce-unsat-assumptions true",
    ":produce-assignments true",
    ":produce-proofs true",
    ":interactive-mode true",
    ":global-declarations true",
    ":smtlib2_compliant true",
    ":smt.mbqi false",
    ":random-seed 7",
    ":rlimit 300",
    ":timeout soon",
    ":no-such-option 1",
    ':diagnostic-output-channel "stdout"',
    ':regular-output-channel "stdout"',
]
REQUESTS = [
    "get-model",
    "get-unsat-core",
    "get-unsat-assumptions",
    "get-assignment",
    "get-assertions",
    "get-proof",
    "get-objectives",
    "get-info :reason-unknown",
    "get-info :version",
    "get-info :name",
    "get-info :rlimit",
    "get-option :produce-models",
    'echo "unknown"',
    'echo "a ""(check-sat)"" ;"',
    "apply simplify",
]
DECLARATIONS = [
    "declare-const x Int",
    "declare-fun y () Int",
    "declare-const |a b;)| Int",
    "declare-const p Bool",
    "declare-const w (_ BitVec 4)",
    "declare-const s String",
    "declare-const m (Array Int Int)",
    "declare-fun f (Int) Int",
    "declare-sort U 0",
    "declare-datatype Pair ((pair (first Int) (second Int)))",
    "define-fun twice ((n Int)) Int (* 2 n)",
]
MISTAKES = [")", "stray", "()", "(nonsense 1)", "(assert)", "(pop 9)", "(push x)"]
MISTAKES += ["#| ( |#", "(assert 1)", "(assert (> x 01))", "(check-sat x)", "\\"]
GAPS = ["", " ", "\n", "\n", "\n", "\r\n", "\t", " ; ) (set-logic HORN)\n"]
FLAGS = ["-model", "-st", "-nw", "-t:60000", "-T:600", "smt.arith.solver=2"]
FLAGS += ["smtlib2_compliant=true", "unsat_core=true", "no_such_parameter=1"]


class Script:
    """One dialogue. No function is defined through itself, and no datatype is
    recursive, since Catalia may answer such a conjecture where z3 does not."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.flags = [flag for flag in FLAGS if self.random.random() < 0.07]
        # Some queries would keep z3 busy for ever.
        self.flags.append("rlimit=100000")
        self.names = 0

    def number(self, depth: int) -> str:
        if depth == 0:
            return self.random.choice(["x", "y", "x", "y", "|a b;)|", "0", "3"])
        form = self.random.choice(
            ["(+ {} {})", "(- {} {})", "(f {})", "(twice {})", "(select m {})"]
            + ["(mod {} 3)", "(first (pair {} {}))", "(str.len s)", "{}"]
        )
        return form.format(self.number(depth - 1), self.number(depth - 1))

    def formula(self, depth: int) -> str:
        if depth == 0:
            form = self.random.choice(
                ["(< {} {})", "(= {} {})", "(>= {} {})", "p", "(bvult w #x3)"]
                + ["(forall ((n Int)) (> (f n) n))", "(exists ((n Int)) (< {} n {}))"]
            )
            return form.format(self.number(1), self.number(self.random.randrange(3)))
        form = self.random.choice(["(and {} {})", "(or {} {})", "(not {})", "{}"])
        return form.format(self.formula(depth - 1), self.formula(depth - 1))

    def command(self) -> str:
        pick = self.random.choice
        self.names += 1
        formula = self.formula(self.random.randrange(3))
        weighted = [
            (8, f"(assert {formula})"),
            (3, f"(assert (! {formula} :named a{self.names}))"),
            (6, "(check-sat)"),
            (1, pick(["(check-sat-assuming (p))", "(check-sat-using smt)"])),
            (4, f"({pick(REQUESTS)})"),
            (2, f"({pick(['eval {}', 'get-value ({})', 'simplify {}'])})"),
            (4, pick(["(push)", "(push 1)", "(push 2)", "(pop)", "(pop 1)"])),
            (1, pick(["(reset)", "(reset-assertions)", "(reset-assertions)"])),
            (1, f"(set-option {pick(OPTIONS)})"),
            (1, f"({pick(DECLARATIONS)})"),
            (1, pick(MISTAKES)),
        ]
        weights, commands = zip(*weighted, strict=True)
        return str(self.random.choices(commands, weights)[0].format(self.number(1)))

    def text(self) -> str:
        draw = self.random
        parts = [f"(set-option {each})" for each in draw.sample(OPTIONS, 3)]
        parts = parts[: draw.randrange(4)]
        if draw.random() < 0.3:
            parts.append(f"(set-logic {draw.choice(['ALL', 'QF_LIA', 'UFLIA', 'X'])})")
        parts += [f"({each})" for each in DECLARATIONS if draw.random() < 0.95]
        parts += [self.command() for _ in range(draw.randrange(25))]
        parts.append(
            draw.choice(["", "", "", "(exit)", "(exit)(check-sat)", "(assert"])
        )
        return "".join(part + draw.choice(GAPS) for part in parts)
