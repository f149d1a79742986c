"""Changes each number of a valid witness, and of its input, by a seeded amount.

If our checker accepts the mutant, Coq must accept its export. If not, there is
no export, so the same change is made in that of the original, which Coq must
then reject. For that, each number above 9 must have one meaning.
"""

import argparse
import random
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path


def export(directory, texts):
    """The Coq file, or None if our checker rejects the witness."""
    for name, text in zip(("input.smt2", "witness"), texts, strict=True):
        (directory / name).write_text(text)
    command = ["catalia", "--check=witness", "--coq=answer.v", "input.smt2"]
    run = subprocess.run(command, cwd=directory, capture_output=True, text=True)
    assert run.stdout in ("valid\n", "invalid\n", "unknown\n"), run
    return (directory / "answer.v").read_text() if run.returncode == 0 else None


def coq_accepts(directory, text):
    (directory / "answer.v").write_text(text)
    run = subprocess.run(
        ["coqc", "answer.v"], cwd=directory, capture_output=True, text=True
    )
    assert "Syntax error" not in run.stderr, run.stderr
    return run.returncode == 0 and run.stdout == "Closed under the global context\n"


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("files", type=Path, nargs=2)
    arguments = parser.parse_args()
    choose = random.Random(arguments.seed).choice
    texts = [file.read_text() for file in arguments.files]
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        original = export(directory, texts)
        assert coq_accepts(directory, original)
        for old in sorted(set(re.findall(r"\d\d+", "".join(texts)))):
            new = str(int(old) + choose([-20, -9, -1, 1, 9, 400]))
            pattern = re.compile(rf"(?<![\w']){old}\b")
            mutant = [pattern.sub(new, text) for text in texts]
            exported = export(directory, mutant)
            is_valid = exported is not None
            accepted = coq_accepts(directory, exported or pattern.sub(new, original))
            print(f"{old} -> {new}: checker {is_valid}, Coq {accepted}")
            assert accepted == is_valid
            outcomes[is_valid] += 1
    assert outcomes[False] >= 2 and outcomes[True] >= 1, outcomes


main()
