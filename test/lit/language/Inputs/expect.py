"""Runs each case of a test file as a user would, and compares the answers.

Cases are separated by `; -----`. Each has a line `; expect: X`, where X is one
answer for each query, or else `error`, `sat-or-error`, `unsat-or-error`,
`not-sat` or `not-unsat`. The last two allow `unknown` if the solver gives up by
itself; a timeout always fails. A first part without that line is put before
every case. Further arguments go to `catalia`.

A witness must also pass `--check`, and its certificate the pinned z3. The
clauses must come back unchanged from the IR's text form and from SMT-LIB.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path


def run(*command, text=None, status=0):
    result = subprocess.run(
        command, input=text, capture_output=True, text=True, check=False
    )
    assert result.returncode == status, f"{command}:\n{result.stdout}{result.stderr}"
    return result


def find_verdicts(output):
    return re.findall(r"^(?:sat|unsat|unknown)$", output, re.MULTILINE)


def check_error(script):
    result = run("catalia", script, status=1)
    assert re.search(r":\d+:\d+: error: ", result.stderr), result.stderr
    assert re.fullmatch(r'\(error ".*"\)\n', result.stdout), result.stdout


def is_refused(script, flags):
    command = ["catalia", "--timeout=60", *flags, script]
    return subprocess.run(command, capture_output=True, check=False).returncode == 1


def check_round_trips(script):
    is_tip = re.search(r"\((prove|assert-not)\b", script.read_text())
    for form in ("--emit=ir", "--emit=smt2"):
        printed = run("catalia-opt", form, script).stdout
        if is_tip and form == "--emit=smt2":
            # SMT-LIB has no `prove`, and expands a function that is not recursive.
            printed = run("catalia-opt", form, "-", text=printed).stdout
        again = run("catalia-opt", form, "-", text=printed).stdout
        assert again == printed, f"{printed}came back as\n{again}"


def check_answers(script, expected, z3, flags):
    certificate = script.with_suffix(".certificate")
    flags = ["--timeout=60", f"--certificate={certificate}", *flags]
    result = run("catalia", "--model", "--cex", *flags, script)
    assert "warning" not in result.stderr, result.stderr
    if expected[0].startswith("not-"):
        if find_verdicts(result.stdout) == ["unknown"]:
            assert "unknown: timeout" not in result.stderr, result.stderr
            return
        expected = [{"not-sat": "unsat", "not-unsat": "sat"}[expected[0]]]
    assert find_verdicts(result.stdout) == expected, result.stdout + result.stderr
    if Path(z3).is_file():
        answers = run(z3, certificate).stdout
        queries = certificate.read_text().count("(check-sat")
        assert find_verdicts(answers) == ["unsat"] * queries, answers
        # Only a model of no clauses has nothing to prove.
        asserts = re.search(r"\((assert|rule|query|prove)", script.read_text())
        assert queries > 0 or not asserts, "the certificate is empty"
    if len(expected) == 1 and "(get-" not in script.read_text():
        witness = result.stdout.partition("\n")[2]
        assert run("catalia", "--check=-", script, text=witness).stdout == "valid\n"


def main(path, z3, *flags):
    parts = Path(path).read_text().split("; -----\n")
    prelude = "" if "; expect:" in parts[0] else parts.pop(0)
    assert parts, "there is no case"
    failures = 0
    for case in parts:
        line = re.search(r"; expect: (.*)", case)[1].strip()
        expected = line.removesuffix("-or-error").replace(",", " ").split()
        with tempfile.TemporaryDirectory() as directory:
            script = Path(directory, "case.smt2")
            script.write_text(prelude + case)
            try:
                may_refuse = line.endswith("-or-error")
                if line == "error" or (may_refuse and is_refused(script, flags)):
                    check_error(script)
                    continue
                check_answers(script, expected, z3, flags)
                check_round_trips(script)
            except AssertionError as failure:
                print(f"FAILED:\n{case}{failure}\n")
                failures += 1
    return failures > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
