"""Time limits, interruptions and threads. No process may stay behind."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import catalia
import pytest
import z3

#: The derivation would have 10^12 steps.
ENDLESS = """(declare-fun p (Int) Bool) (assert (p 0))
(assert (forall ((n Int)) (=> (p n) (p (+ n 1)))))
(assert (not (p 1000000000000))) (check-sat)"""


@pytest.fixture
def solvers(monkeypatch, tmp_path):
    """Counts the live processes of the solver that this test has started."""
    monkeypatch.setenv("STARTED_BY", str(tmp_path))

    def is_ours(process):
        try:
            is_solver = (process / "exe").resolve().name == "catalia"
            return is_solver and bytes(tmp_path) in (process / "environ").read_bytes()
        except OSError:
            return False

    return lambda: sum(map(is_ours, Path("/proc").glob("[0-9]*")))


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def endless():
    solver = catalia.SolverFor("HORN", z3.Context())
    solver.from_string(ENDLESS)
    return solver


def test_timeouts(solvers, endless):
    result = catalia.solve(ENDLESS, timeout=0.1)
    assert (result.verdict, result.witness) == (z3.unknown, None)
    with pytest.raises(catalia.Error, match="no witness: timeout"):
        result.certificate()
    z3.set_param(timeout=100)
    try:
        assert endless.check() == z3.unknown
    finally:
        z3.reset_params()
    endless.set(timeout=100)
    assert endless.check() == z3.unknown
    assert endless.reason_unknown().startswith("timeout")
    assert solvers() == 0


def test_the_global_rlimit_is_the_default(endless, set_global):
    endless.set(timeout=100_000)
    set_global(rlimit=1000)
    assert endless.check() == z3.unknown
    assert endless.reason_unknown().startswith("max. resource limit exceeded")
    endless.set(rlimit=0, timeout=2500)
    assert endless.check() == z3.unknown
    assert endless.reason_unknown().startswith("timeout")


def test_another_thread_may_interrupt(solvers, endless):
    with ThreadPoolExecutor() as pool:
        verdict = pool.submit(endless.check)
        wait_until(lambda: solvers() > 1)
        endless.interrupt()
    assert (verdict.result(), endless.reason_unknown()) == (z3.unknown, "canceled")
    assert solvers() == 0
    assert endless.check(z3.BoolVal(False, endless.ctx)) == z3.unsat


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_solver_ends_with_python(solvers, ending):
    program = f"""if True:
        import catalia, signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            catalia.solve({ENDLESS!r}, timeout=200)
        except KeyboardInterrupt:
            print("interrupted", flush=True)
            input()"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as python:
        wait_until(lambda: solvers() > 1)
        python.send_signal(ending)
        if ending == signal.SIGINT:
            assert python.stdout.readline() == b"interrupted\n"
            assert solvers() == 0
            python.stdin.write(b"\n")
    wait_until(lambda: solvers() == 0)


def test_threads_solve_at_the_same_time(solvers, endless, make_lists):
    def reaches(target):
        lists = make_lists()
        rules = lists.fixedpoint(catalia)
        verdict = rules.query(lists.length(lists.xs, target))
        return str(verdict), z3.is_expr(rules.get_answer())

    with ThreadPoolExecutor(5) as pool:
        endless.set("catalia.jobs", 1)
        blocked = pool.submit(endless.check)
        wait_until(solvers)
        try:
            found = list(pool.map(reaches, [-1, 2, -3, 4]))
            assert not blocked.done()
        finally:
            endless.interrupt()
    assert found == [("unsat", True), ("sat", True)] * 2


def test_a_missing_or_broken_program_is_an_error(monkeypatch, tmp_path):
    program = tmp_path / "catalia"
    monkeypatch.setenv("CATALIA_EXECUTABLE", os.fspath(program))
    with pytest.raises(catalia.Error, match="cannot find the program"):
        catalia.solve("(check-sat)")
    program.write_text("#!/bin/sh\necho sat; kill -KILL $$")
    program.chmod(0o755)
    with pytest.raises(catalia.Error, match="ended with signal 9"):
        catalia.solve("(check-sat)")
