"""Talks to `catalia -in` as a verifier does: it waits for each answer."""

import signal
import subprocess

signal.alarm(300)
solver = subprocess.Popen(
    ["catalia", "-in", "-smt2"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
)
# No command ends with a newline, and one arrives in two pieces.
for command, answer in [
    ("(set-option :print-success true)", "success"),
    ("(declare-fun p (Int) Bool)(assert (p 1", "success"),
    ("0))", "success"),
    ("(check-sat)", "sat"),
    ('(echo "next")', "next"),
    ("(assert (not (p 10)))", "success"),
    ("(check-sat)", "unsat"),
    ("(exit)", "success"),
]:
    solver.stdin.write(command.encode())
    solver.stdin.flush()
    assert solver.stdout.readline().decode() == answer + "\n", command
assert solver.wait() == 0
